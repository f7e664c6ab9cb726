namespace MarkovGrove;

/// <summary>Shows that a contrast is small, by two one-sided tests at every point.</summary>
/// <remarks>
/// "Everywhere" is wrong only if the test at the contrast's largest point is, so it needs no correction for the number
/// of points. Any lesser claim picks its points, and is held to a simultaneous bound.
/// </remarks>
internal static class EquivalenceTest
{
    private const double TwoSidedLevel = 2 * TermTest.Level;

    // The samples that mislead are those that lack the rare large values, and they show only part of their skew.
    private const double HiddenSkew = 2;

    public static EquivalenceResult Of(PlainEstimate estimate, IReadOnlyList<double> locations, double? margin)
    {
        double freedom = estimate.Freedom();
        double ruledOut = Bounds(estimate, CriticalValues.Pointwise(TwoSidedLevel, freedom)).Max();
        if (margin is not { } limit)
        {
            return new EquivalenceResult(ruledOut, IsEquivalent: null, Within: []);
        }

        if (ruledOut < limit)
        {
            return new EquivalenceResult(
                ruledOut,
                IsEquivalent: true,
                [new LocationRange(locations[0], locations[^1])]
            );
        }

        double arcLength = ResidualCurves.ArcLengthOf(estimate.Errors);
        double[] bounds = Bounds(
            estimate,
            CriticalValues.Simultaneous(TwoSidedLevel, freedom, arcLength, locations.Count)
        );
        return new EquivalenceResult(ruledOut, IsEquivalent: false, RangesWhere(t => bounds[t] < limit, locations));
    }

    /// <summary>At each point, the end of the interval that lies further from zero.</summary>
    private static double[] Bounds(PlainEstimate estimate, double critical)
    {
        double[] skewness = estimate.Skewness();
        double[] bounds = new double[skewness.Length];
        for (int t = 0; t < bounds.Length; t++)
        {
            // Johnson's correction lengthens the interval on the side of the long tail. The other is left as it is.
            double shift = HiddenSkew * skewness[t] * ((2 * critical * critical) + 1) / 6;
            double error = Math.Sqrt(estimate.Variances[t]);
            double upper = estimate.Mean[t] + (error * (critical + Math.Max(shift, 0)));
            double lower = estimate.Mean[t] - (error * (critical + Math.Max(-shift, 0)));
            bounds[t] = Math.Max(upper, -lower);
        }

        return bounds;
    }

    private static List<LocationRange> RangesWhere(Func<int, bool> holds, IReadOnlyList<double> locations)
    {
        var ranges = new List<LocationRange>();
        foreach (int t in Enumerable.Range(0, locations.Count).Where(holds))
        {
            if (t > 0 && holds(t - 1))
            {
                ranges[^1] = ranges[^1] with { To = locations[t] };
            }
            else
            {
                ranges.Add(new LocationRange(locations[t], locations[t]));
            }
        }

        return ranges;
    }
}
