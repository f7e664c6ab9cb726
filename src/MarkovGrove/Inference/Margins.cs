namespace MarkovGrove;

/// <summary>How far a curve's bands lie from its estimate at each location.</summary>
internal sealed record Margins(
    double[] Below,
    double[] Above,
    double[] Simultaneous,
    double[] ShapeBelow,
    double[] ShapeAbove
)
{
    /// <summary>The margins of a sum of two independent errors.</summary>
    public Margins With(Margins other) =>
        new(
            Combine(Below, other.Below),
            Combine(Above, other.Above),
            Combine(Simultaneous, other.Simultaneous),
            Combine(ShapeBelow, other.ShapeBelow),
            Combine(ShapeAbove, other.ShapeAbove)
        );

    private static double[] Combine(double[] a, double[] b)
    {
        double[] sum = new double[a.Length];
        for (int t = 0; t < sum.Length; t++)
            sum[t] = Math.Sqrt((a[t] * a[t]) + (b[t] * b[t]));
        return sum;
    }
}
