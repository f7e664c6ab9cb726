namespace MarkovGrove;

/// <summary>Resamples in stages of 99, 999, 9,999 and so on, while at most ten are as extreme as the data.</summary>
/// <remarks>
/// A stage of N arrangements settles every p-value above 10 / N, and a later stage may report none above that. Each
/// significance level is therefore decided by just one stage, a valid test, so the p-values are valid as they stand.
/// </remarks>
internal static class StagedTest
{
    private const int FirstSize = 100;
    private const int Growth = 10;
    private const double MostExtreme = 10;

    // A hundred resamples give candidates only rough scales, so their first stage is lenient.
    private const double MostExtremeAmongCandidatesAtFirst = 30;

    /// <summary>The p-value of each test, judged against the best of them all.</summary>
    /// <param name="tests">A term's test, or one for each candidate. They are enumerated once for each stage.</param>
    /// <param name="settings">The settings, with the most resamples.</param>
    /// <param name="mayEnumerate">Whether the tests share their arrangements, so that those can be enumerated.</param>
    /// <param name="region">The region's name, which chooses the resamples.</param>
    /// <param name="work">Cancellation.</param>
    public static double[] PValues(
        IEnumerable<PreparedTest> tests,
        ModelSettings settings,
        bool mayEnumerate,
        string region,
        Work work
    )
    {
        PermutationResult[] Stage(ResampleBudget budget, string stream) =>
            TermTest.Judge(tests.Select(test => test.Resample(budget, stream, work)), settings.Variances);
        return PValues(Stage, settings, mayEnumerate, region);
    }

    /// <summary>The same for any tests, which <paramref name="runStage"/> judges by a budget and a stream.</summary>
    public static double[] PValues(
        Func<ResampleBudget, string, PermutationResult[]> runStage,
        ModelSettings settings,
        bool mayEnumerate,
        string region
    )
    {
        double[]? pValues = null;
        double settledAbove = 1;
        for (long size = FirstSize; ; size *= Growth)
        {
            var budget = new ResampleBudget((int)Math.Min(size - 1, settings.Permutations), mayEnumerate);
            PermutationResult[] stage = runStage(budget, $"{region} {size}");
            pValues = Refine(pValues, [.. stage.Select(result => result.PValue)], settledAbove);

            bool isLenient = size == FirstSize && stage.Length > 1;
            settledAbove = (isLenient ? MostExtremeAmongCandidatesAtFirst : MostExtreme) / size;
            if (stage[0].IsExhaustive || size > settings.Permutations || pValues.Min() > settledAbove)
            {
                return pValues;
            }
        }
    }

    /// <summary>Keeps the p-values that earlier stages settled, and takes the rest from the new stage.</summary>
    public static double[] Refine(double[]? earlier, double[] stage, double settledAbove)
    {
        double[] pValues = new double[stage.Length];
        for (int i = 0; i < pValues.Length; i++)
        {
            bool isSettled = earlier?[i] > settledAbove;
            pValues[i] = isSettled ? earlier![i] : Math.Min(stage[i], settledAbove);
        }

        return pValues;
    }
}
