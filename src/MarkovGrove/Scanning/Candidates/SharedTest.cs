namespace MarkovGrove;

/// <summary>What the test says of a candidate.</summary>
/// <param name="PValue">Its p-value, against the best of its region's in every arrangement.</param>
/// <param name="IsExtrapolated">Whether that comes from a <see cref="FittedTail"/>.</param>
/// <param name="Choice">Its resampling.</param>
/// <param name="Spread">How it depends on single curves.</param>
internal sealed record CandidateOutcome(double PValue, bool IsExtrapolated, TestChoice Choice, TermSpread Spread);

/// <summary>Tests a region's candidates together, doubling the arrangements while few reach the data.</summary>
/// <remarks>
/// As in <see cref="StagedTest"/>, each significance level is decided by just one stage, so the p-values are valid.
/// That needs no independence, so a stage reuses the arrangements of the one before.
/// </remarks>
internal static class SharedTest
{
    // A stage settles the p-values above this many over its size. Fewer would be faster, but a stage's scales are
    // rough, and it would then stop regions that the next one finds significant.
    private const double MostExtreme = 24;

    public static CandidateOutcome[] Run(SharedRegion region, Work work)
    {
        using var resamples = new CandidateResamples(region, work);
        int most = region.Settings.Permutations + 1;
        double[]? pValues = null;
        double settledAbove = 1;
        for (int size = Math.Min(CandidateStatistics.Batch, most); ; size = Next(size, most))
        {
            BestScores scores = resamples.Score(size);
            double[] counted = [.. Enumerable.Range(0, scores.Observed.Length).Select(scores.PValue)];
            pValues = StagedTest.Refine(pValues, counted, settledAbove);
            settledAbove = MostExtreme / size;
            if (size == most || pValues.Min() > settledAbove)
            {
                return Outcomes(resamples.Candidates, pValues, scores);
            }
        }
    }

    /// <summary>A last stage that would add less than half is joined to the one before.</summary>
    private static int Next(int size, int most) => 3 * size >= most ? most : 2 * size;

    private static CandidateOutcome[] Outcomes(WeightedCandidate[] candidates, double[] pValues, BestScores scores)
    {
        double smallestCounted = 1.0 / scores.Best.Length;
        FittedTail? tail = pValues.Min() <= smallestCounted ? scores.Tail() : null;
        CandidateOutcome OutcomeOf(WeightedCandidate candidate, int c)
        {
            double fitted = candidate.PValueIn(tail, scores.Observed[c]);
            bool isExtrapolated = pValues[c] <= smallestCounted && fitted < smallestCounted;
            double pValue = isExtrapolated ? fitted : pValues[c];
            return new CandidateOutcome(pValue, isExtrapolated, candidate.Choice, candidate.Spread);
        }

        return [.. candidates.Select(OutcomeOf)];
    }
}
