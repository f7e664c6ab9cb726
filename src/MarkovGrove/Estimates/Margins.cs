namespace MarkovGrove;

/// <summary>How far a curve's bands lie from its estimate at each location.</summary>
/// <param name="Below">To the pointwise band's lower edge.</param>
/// <param name="Above">To its upper edge.</param>
/// <param name="Simultaneous">To either edge of the simultaneous band.</param>
/// <param name="ShapeBelow">To the lower edge of the pointwise band without the father.</param>
/// <param name="ShapeAbove">To that band's upper edge.</param>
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
        new Margins(
            RootSumOfSquares(Below, other.Below),
            RootSumOfSquares(Above, other.Above),
            RootSumOfSquares(Simultaneous, other.Simultaneous),
            RootSumOfSquares(ShapeBelow, other.ShapeBelow),
            RootSumOfSquares(ShapeAbove, other.ShapeAbove)
        );

    private static double[] RootSumOfSquares(double[] a, double[] b)
    {
        double[] sum = new double[a.Length];
        for (int t = 0; t < sum.Length; t++)
        {
            sum[t] = Math.Sqrt((a[t] * a[t]) + (b[t] * b[t]));
        }

        return sum;
    }
}
