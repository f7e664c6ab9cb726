namespace MarkovGrove;

/// <summary>Permutations in stages of 99, 999, 9,999 and so on, which go on only while fewer than eleven shuffles are as extreme as the data.</summary>
/// <remarks>
/// A stage of N arrangements settles every p-value above 10 / N, and a later stage may report none above that.
/// Each significance level is therefore decided by just one stage, a valid test, so the p-values are valid as they stand.
/// </remarks>
internal static class StagedTest
{
    public static double[] PValues(PermutationTest test, int mostPermutations, string region, Work work)
    {
        double[]? values = null;
        double ceiling = 1;
        for (long size = 100; ; size *= 10)
        {
            PermutationResult[] stage = test.Run((int)Math.Min(size - 1, mostPermutations), $"{region} {size}", work);
            values = [.. stage.Select((result, c) => values is not null && values[c] > ceiling ? values[c] : Math.Min(result.PValue, ceiling))];

            // A hundred shuffles give candidates only rough scales, so their first stage is lenient.
            ceiling = (size == 100 && stage.Length > 1 ? 30.0 : 10.0) / size;
            if (stage[0].IsExhaustive || size > mostPermutations || values.Min() > ceiling) return values;
        }
    }
}
