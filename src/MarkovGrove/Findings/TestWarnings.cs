namespace MarkovGrove;

/// <summary>The reasons, if any, to read a p-value with care. Each is one line, and names what holds instead.</summary>
internal static class TestWarnings
{
    /// <summary>The warnings about a fit's terms. Terms that share a reason share a line.</summary>
    public static IEnumerable<string> Of(TestedStudy study, IReadOnlyList<TermTest?> tests)
    {
        var reasons = new List<(string Term, string Reason)>();
        for (int term = 0; term < tests.Count; term++)
        {
            if (
                tests[term] is { } test
                && (Unreachable(test.Result) ?? Assumption(study, term, test.Choice)) is { } reason
            )
            {
                reasons.Add((study.Layout.Design.Terms[term].Name, reason));
            }
        }

        return reasons
            .GroupBy(pair => pair.Reason, pair => pair.Term)
            .Select(terms => $"{Words.List(terms, 4)}: {terms.Key}");
    }

    /// <summary>What a term's test has to assume, where the design is too small or the spread is not as it was said to be.</summary>
    public static string? Assumption(TestedStudy study, int term, TestChoice choice)
    {
        if (study.Options.ChosenVariances == Variances.Equal)
        {
            return study.Spreads[term].Inflation > TermSpread.NotableInflation
                ? "the spread differs, so the permutation p-value may be too small. Use --variances unequal."
                : null;
        }

        string units = study.Layout.Design.Subject is null ? "curves" : "subjects";
        string tooFew = $"the test rests on fewer than {TestChoice.EnoughUnits} {units}";
        return choice switch
        {
            { IsSmall: false } => null,
            { Resampling: Resampling.Rotations } =>
                $"{choice.Units} {units} are too few for sign flips, so the p-value assumes that they vary normally.",
            { Resampling: Resampling.Permutations } =>
                $"{tooFew}, so it shuffles labels, which is exact if the spread is equal.",
            _ => $"{tooFew}, so the p-value is rough, and often too large.",
        };
    }

    /// <summary>Warns of terms with so many contrasts that none could be significant once adjusted.</summary>
    public static IEnumerable<string> OfContrasts(
        IReadOnlyList<ContrastTest> contrasts,
        IReadOnlyList<TermResult> terms
    )
    {
        foreach (TermResult term in terms)
        {
            int count = contrasts.Count(contrast => contrast.Term == term.Name);
            bool anyShows = contrasts.Any(contrast =>
                contrast.Term == term.Name && contrast.AdjustedPValue <= TermTest.Level
            );
            if (
                !anyShows
                && term.Permutation is { PValue: <= TermTest.Level } test
                && count * test.SmallestPValue > TermTest.Level
            )
            {
                string remedy = test.IsExhaustive ? "More subjects are needed." : "Raise --permutations.";
                yield return $"{term.Name}: the adjusted p-values of its {count} contrasts cannot reach 0.05. {remedy}";
            }
        }
    }

    private static string? Unreachable(PermutationResult test) =>
        test.SmallestPValue <= TermTest.Level
            ? null
            : $"the p-value cannot reach 0.05; the smallest possible is {Words.Number(test.SmallestPValue)}. "
                + (test.IsExhaustive ? "More curves or subjects are needed." : "Raise --permutations.");
}
