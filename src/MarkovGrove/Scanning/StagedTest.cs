namespace MarkovGrove;

/// <summary>Resamples in stages of 99, 999, 9,999 and so on, while fewer than eleven are as extreme as the data.</summary>
/// <remarks>
/// A stage of N arrangements settles every p-value above 10 / N, and a later stage may report none above that.
/// Each significance level is therefore decided by just one stage, a valid test, so the p-values are valid as they stand.
/// </remarks>
internal static class StagedTest
{
    /// <summary>The p-value of each test, judged against the best of them all.</summary>
    /// <param name="tests">A term's test, or one for each candidate. They are enumerated once for each stage.</param>
    /// <param name="options">The options, with the most resamples.</param>
    /// <param name="mayEnumerate">Whether all the tests have the same arrangements, so that those can be enumerated.</param>
    /// <param name="region">The region's name, which chooses the resamples.</param>
    /// <param name="work">Cancellation.</param>
    public static double[] PValues(
        IEnumerable<PreparedTest> tests,
        AnovaOptions options,
        bool mayEnumerate,
        string region,
        Work work
    )
    {
        int most = options.ChosenPermutations;
        double[]? values = null;
        double ceiling = 1;
        for (long size = 100; ; size *= 10)
        {
            var budget = new ResampleBudget((int)Math.Min(size - 1, most), mayEnumerate);
            string stream = $"{region} {size}";
            IEnumerable<Resamples> resamples = tests.Select(test => test.Resample(budget, stream, work));
            PermutationResult[] stage = TermTest.Judge(resamples, options.ChosenVariances);
            double Settled(PermutationResult result, int c) =>
                values is not null && values[c] > ceiling ? values[c] : Math.Min(result.PValue, ceiling);
            values = [.. stage.Select(Settled)];

            // A hundred resamples give candidates only rough scales, so their first stage is lenient.
            ceiling = (size == 100 && stage.Length > 1 ? 30.0 : 10.0) / size;
            if (stage[0].IsExhaustive || size > most || values.Min() > ceiling)
            {
                return values;
            }
        }
    }
}
