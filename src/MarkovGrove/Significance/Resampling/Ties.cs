namespace MarkovGrove;

/// <summary>Notices values that tie too often for rotations, as counts and coarsely rounded values do.</summary>
/// <remarks>
/// Where a few units tie within their groups, a term fits without any error. Normal values never do that, so rotations
/// would take it for a sure finding.
/// </remarks>
internal static class Ties
{
    // The chance of such a fit anywhere in a study that is still put up with.
    private const double Tolerated = 1e-3;

    // The windows add about as many chances as the points have.
    private const double ChancesForPoint = 2;

    // Counts are small if this share of them is 1, as it is up to a mean of about 3.5.
    private const double ShareOfOnes = 0.1;

    /// <summary>Whether such a fit may well come by chance. It takes a tie for each degree of freedom.</summary>
    public static bool MayFitExactly(CurveSet curves, double residualFreedom) =>
        ChancesForPoint * curves.Length * Math.Pow(Rate(curves), residualFreedom) > Tolerated
        || AreSmallCounts(curves.Values);

    /// <summary>The share of the pairs of curves that tie, at the points where not all do.</summary>
    private static double Rate(CurveSet curves)
    {
        Matrix values = SparseCounts.FloorOf(curves.Values) is null ? WithoutCopies(curves.Values) : curves.Values;
        double pairsAtPoint = Pairs(values.Rows);
        double tied = 0;
        double pairs = 0;
        for (int point = 0; point < values.Columns; point++)
        {
            double own = values.Column(point).CountBy(value => value).Sum(alike => Pairs(alike.Value));
            if (own < pairsAtPoint)
            {
                tied += own;
                pairs += pairsAtPoint;
            }
        }

        return pairs > 0 ? tied / pairs : 0;
    }

    /// <summary>Scaled for their depths, these no longer tie between curves, but come nearly as close.</summary>
    private static bool AreSmallCounts(Matrix values)
    {
        int RepeatsOfSecondLeast(int row)
        {
            double[] curve = values.Row(row).ToArray();
            double least = curve.Min();
            double second = curve.Where(value => value > least).DefaultIfEmpty(double.NaN).Min();
            return Math.Max(0, curve.Count(value => value == second) - 1);
        }

        return Enumerable.Range(0, values.Rows).Average(RepeatsOfSecondLeast) >= ShareOfOnes * values.Columns;
    }

    private static double Pairs(int count) => count * (count - 1.0) / 2;

    /// <summary>Unless they are sparse, curves that agree throughout are copies, and say nothing of chance.</summary>
    private static Matrix WithoutCopies(Matrix values)
    {
        bool IsFirstOfItsKind(int row) =>
            !Enumerable.Range(0, row).Any(earlier => values.Row(earlier).SequenceEqual(values.Row(row)));
        return values.SelectRows([.. Enumerable.Range(0, values.Rows).Where(IsFirstOfItsKind)]);
    }
}
