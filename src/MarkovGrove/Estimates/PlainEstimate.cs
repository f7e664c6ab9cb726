namespace MarkovGrove;

/// <summary>A contrast by least squares, with an error that holds whatever each unit's spread.</summary>
/// <param name="Mean">The estimate at each point.</param>
/// <param name="Errors">Each unit's part in its error, as a row.</param>
/// <param name="UnseenVariances">The variance due to units that show no error, taken to vary like the rest.</param>
/// <param name="MostFreedom">The degrees of freedom between units.</param>
/// <param name="Items">The part of crossed items in its error, if there are any.</param>
internal sealed record PlainEstimate(
    double[] Mean,
    Matrix Errors,
    double[] UnseenVariances,
    int MostFreedom,
    ItemShare? Items = null
)
{
    public double[] Variances { get; } = Sum(Errors.ColumnSquares(), UnseenVariances, Items?.Variances());

    /// <summary>
    /// Satterthwaite's degrees of freedom, from each unit's mean share of the variance along the curve.
    /// </summary>
    public double Freedom()
    {
        double[] precisions = [.. Variances.Select(variance => variance > 0 ? 1 / variance : 0)];
        double ofItems = Items is null ? 0 : Vectors.Dot(Items.Variances(), precisions);
        double[] shares =
        [
            .. Enumerable
                .Range(0, Errors.Rows)
                .Select(unit => Vectors.Dot(Errors.Row(unit), Errors.Row(unit), precisions)),
        ];
        double squares = Vectors.Dot(shares, shares) + (ofItems * ofItems / (Items?.Freedom ?? 1));
        return squares > 0
            ? Math.Clamp(Math.Pow(Vectors.Sum(shares) + ofItems, 2) / squares, 1, MostFreedom)
            : MostFreedom;
    }

    /// <summary>The estimate's skewness at each point.</summary>
    public double[] Skewness()
    {
        double[] cubes = new double[Mean.Length];
        for (int unit = 0; unit < Errors.Rows; unit++)
        {
            Vectors.AddCubes(cubes, Errors.Row(unit));
        }

        return
        [
            .. cubes.Zip(Variances, (cube, variance) =>
                Math.Pow(variance, 1.5) is > 0 and var scale ? cube / scale : 0
            ),
        ];
    }

    private static double[] Sum(double[] own, double[] unseen, double[]? ofItems) =>
        [.. own.Select((variance, t) => variance + unseen[t] + (ofItems?[t] ?? 0))];
}
