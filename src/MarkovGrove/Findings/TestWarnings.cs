namespace MarkovGrove;

/// <summary>The reasons, if any, to read a p-value with care. Each is one line, and names what holds instead.</summary>
internal static class TestWarnings
{
    private const int MostTermsNamed = 4;

    /// <summary>The warnings about a fit's terms. Terms that share a reason share a line.</summary>
    public static IEnumerable<string> Of(TestedStudy study, IReadOnlyList<TermTest?> tests)
    {
        var termsByReason = new OrderedDictionary<string, List<string>>();
        for (int term = 0; term < tests.Count; term++)
        {
            if (tests[term] is not { } test)
            {
                continue;
            }

            string? unreachable = test.Choice.AvoidsRotations ? null : Unreachable(test.Result);
            string? reason = unreachable ?? Assumption(study, term, test.Choice);
            if (reason is not null)
            {
                termsByReason.TryAdd(reason, []);
                termsByReason[reason].Add(study.Layout.Design.Terms[term].Name);
            }
        }

        return termsByReason.Select(shared => $"{Words.List(shared.Value, MostTermsNamed)}: {shared.Key}");
    }

    /// <summary>What a term's test has to assume, if the design is too small or the spread is not as said.</summary>
    public static string? Assumption(TestedStudy study, int term, TestChoice choice)
    {
        if (study.Settings.Variances == Variances.Equal && choice.Resampling == Resampling.Permutations)
        {
            return study.Spreads[term].Inflation > TermSpread.NotableInflation ? SpreadDiffers() : null;
        }

        return Assumption(choice, units: study.Layout.Design.Subject is null ? "curves" : "subjects");
    }

    /// <summary>What the default test had to assume, given the word for its units.</summary>
    public static string? Assumption(TestChoice choice, string units)
    {
        string tooFew = $"the test rests on fewer than {TestChoice.EnoughUnits} {units}";
        return choice switch
        {
            { IsSmall: false } => null,
            { AvoidsRotations: true } => $"the values of the {choice.Units} {units} tie too often to pass for normal, "
                + "and so few arrangements may not let the p-value reach 0.05. "
                + $"Add {units}, keep more digits, or sum counts in wider bins.",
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
            if (term.Permutation is not { PValue: <= TermTest.Level } test)
            {
                continue;
            }

            ContrastTest[] own = [.. contrasts.Where(contrast => contrast.Term == term.Name)];
            bool anyShows = own.Any(contrast => contrast.AdjustedPValue <= TermTest.Level);
            if (!anyShows && own.Length * test.SmallestPValue > TermTest.Level)
            {
                string remedy = test.IsExhaustive ? "More subjects are needed." : RaisePermutations();
                yield return $"{term.Name}: the adjusted p-values of its {own.Length} contrasts "
                    + $"cannot reach 0.05. {remedy}";
            }
        }
    }

    private static string? Unreachable(PermutationResult test)
    {
        if (test.SmallestPValue <= TermTest.Level)
        {
            return null;
        }

        string remedy = test.IsExhaustive ? "More curves or subjects are needed." : RaisePermutations();
        return $"the p-value cannot reach 0.05; the smallest possible is {Words.Number(test.SmallestPValue)}. {remedy}";
    }

    private static string SpreadDiffers() =>
        "the spread differs, so the permutation p-value may be too small. "
        + $"Use {Spelling.Setting(nameof(AnovaOptions.Variances), Variances.Unequal)}.";

    private static string RaisePermutations() => $"Raise {Spelling.Name(nameof(AnovaOptions.Permutations))}.";
}
