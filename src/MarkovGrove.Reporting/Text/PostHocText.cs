namespace MarkovGrove.Reporting;

/// <summary>Which of a term's several contrasts differ.</summary>
internal static class PostHocText
{
    private const int MostContrasts = 4;

    /// <summary>One line, or none for a term with a single contrast.</summary>
    public static string[] Lines(
        IEnumerable<ContrastTest> contrasts,
        string term,
        PermutationResult termTest,
        AnovaResult fit
    )
    {
        ContrastTest[] tests = [.. contrasts.Where(test => test.Term == term)];
        if (tests.Length < 2)
        {
            return [];
        }

        ContrastTest[] differing = [.. tests.Where(test => test.AdjustedPValue <= TermTest.Level)];
        if (differing.Length == 0)
        {
            return [WhyNone(tests, termTest, fit.Options.ChosenPermutations)];
        }

        string WithPValue(ContrastTest test) =>
            $"{test.Name} ({Numbers.PValue(test.AdjustedPValue!.Value)}{Sides.Remark(fit, test)})";
        string names = Words.List(differing.Select(WithPValue), MostContrasts);
        return [$"Adjusted p ≤ 0.05 for {differing.Length} of {tests.Length} contrasts: {names}."];
    }

    /// <summary>Holm's method multiplies the smallest p-value by the count, which can put 0.05 out of reach.</summary>
    private static string WhyNone(ContrastTest[] tests, PermutationResult termTest, int resamples)
    {
        string which = $"to tell which of its {tests.Length} contrasts differ";

        // Where the term used up the sign flips of its units, so did its contrasts, unless one went below that floor.
        bool flipsAreUsedUp =
            termTest is { IsExhaustive: true, Resampling: Resampling.SignFlips }
            && tests.All(test => test.PValue >= termTest.SmallestPValue);
        if (flipsAreUsedUp && tests.Length * termTest.SmallestPValue > TermTest.Level)
        {
            return $"Too few arrangements {which}.";
        }

        int needed = (int)Math.Round(tests.Length / TermTest.Level) - 1;
        return resamples < needed
            ? $"Too few resamples {which}: that takes at least {needed}."
            : $"None of its {tests.Length} contrasts differs clearly on its own.";
    }
}
