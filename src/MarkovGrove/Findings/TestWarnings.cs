namespace MarkovGrove;

/// <summary>The reasons, if any, to read a p-value with care. Each is one line, and names what holds instead.</summary>
internal static class TestWarnings
{
    private const int MostTermsNamed = 4;
    private const int VeryFewUnits = 2;

    /// <summary>The warnings about a fit's terms. Terms that share a reason share a line.</summary>
    public static IEnumerable<string> Of(TestedStudy study, IReadOnlyList<TermTest?> tests)
    {
        string? ReasonOf(TermTest? test, int term) =>
            test is null ? null : Unreachable(test.Result) ?? Assumption(study, term, test.Choice);
        return tests
            .Select((test, term) => (study.Layout.Design.Terms[term].Name, Reason: ReasonOf(test, term)))
            .Where(term => term.Reason is not null)
            .GroupBy(term => term.Reason, term => term.Name)
            .Select(terms => $"{Words.List(terms, MostTermsNamed)}: {terms.Key}");
    }

    /// <summary>What a term's test has to assume, if the design is small or the spread is not as said.</summary>
    public static string? Assumption(TestedStudy study, int term, TestChoice choice)
    {
        bool SpreadDiffers(int signal) => study.Signals[signal].VarianceRatios[term] > VarianceRatio.Notable;
        if (study.Settings.AssumesEqualSpread && choice.Resampling == Resampling.Permutations)
        {
            return study.Distinct.Any(SpreadDiffers)
                ? "the spread differs, so the permutation p-value may be too small. "
                    + $"Use {Spelling.Setting(nameof(AnovaOptions.Variances), Variances.Unequal)}."
                : null;
        }

        return Assumption(choice, UnitsOf(study.Layout), study.Settings.Constants);
    }

    /// <summary>What the default test had to assume, given the word for its units.</summary>
    public static string? Assumption(TestChoice choice, string units, TestConstants constants)
    {
        if (choice.FewestUnits >= constants.FewestUnits)
        {
            return null;
        }

        string few =
            choice.FewestUnits == choice.Units ? $"there are only {choice.Units} {units}"
            : choice.FewestUnits == choice.SmallestGroup
                ? $"the smallest group has {choice.SmallestGroup} of the {units}"
            : choice.FewestUnits <= VeryFewUnits ? $"only one or two {units} carry most of the estimate"
            : $"fewer than {constants.FewestUnits} {units} carry most of the estimate";
        return choice.Resampling switch
        {
            Resampling.Rotations => $"{few}, so the p-value assumes that the {units} vary normally.",
            Resampling.Permutations => $"{few}, so the p-value assumes that all {units} vary alike.",
            _ => $"{few}, so the p-value is rough, and often too large.",
        };
    }

    /// <summary>Says what the contrasts of a term assume beyond it, and if none of them could be significant.</summary>
    /// <param name="layout">The design.</param>
    /// <param name="tests">The adjusted tests of all contrasts.</param>
    /// <param name="outcomes">The outcomes of the last of them.</param>
    /// <param name="terms">The terms' results.</param>
    public static IEnumerable<string> OfContrasts(
        Layout layout,
        IReadOnlyList<ContrastTest> tests,
        IReadOnlyList<ContrastOutcome> outcomes,
        IReadOnlyList<JointTermResult> terms
    )
    {
        IEnumerable<(ContrastTest Test, ContrastOutcome Outcome)> tested = tests.TakeLast(outcomes.Count).Zip(outcomes);
        string[] thin = [.. tested.Where(own => own.Outcome.FewestUnits <= VeryFewUnits).Select(own => own.Test.Name)];
        if (thin.Length > 0)
        {
            yield return $"Only one or two {UnitsOf(layout)} carry {Words.QuotedList(thin, MostTermsNamed)}. "
                + "Such a contrast describes them, and says little of others.";
        }

        foreach (var family in tested.GroupBy(own => own.Test.Term, own => own.Outcome))
        {
            PermutationResult? ofTerm = terms.FirstOrDefault(term => term.Name == family.Key)?.Permutation;
            string subject = family.Key ?? "Custom contrasts";
            if (ofTerm?.Resampling != Resampling.Rotations && family.Any(own => own.Resampling == Resampling.Rotations))
            {
                yield return $"{subject}: some contrasts compare so few {UnitsOf(layout)} that their p-values "
                    + "assume normal variation.";
            }

            int count = tests.Count(test => test.Term == family.Key);
            bool anyShows = tests.Any(test => test.Term == family.Key && test.AdjustedPValue <= TermTest.Level);
            ContrastOutcome finest = family.MinBy(own => own.SmallestPValue)!;
            if (ofTerm?.PValue <= TermTest.Level && !anyShows && count * finest.SmallestPValue > TermTest.Level)
            {
                yield return $"{subject}: the adjusted p-values of its {count} contrasts cannot reach 0.05. "
                    + Remedy(finest.IsExhaustive);
            }
        }
    }

    /// <summary>Names the terms that stay two-sided, and refuses a direction that nothing can take.</summary>
    public static IEnumerable<string> OfAlternative(Layout layout, AnovaOptions options)
    {
        string[] undirected =
        [
            .. layout
                .Design.Terms.Where((_, term) => layout.Model.ColumnsOf(term).Length > 1)
                .Select(term => term.Name),
        ];
        if (options.Alternative == Alternative.TwoSided || undirected.Length == 0)
        {
            return [];
        }

        string option = Spelling.Name(nameof(options.Alternative));
        string names = Words.List(undirected, MostTermsNamed);
        InputException.Require(
            undirected.Length < layout.Design.Terms.Count || options.Contrasts.Count > 0 || options.HasReference,
            $"{option} needs a term with one direction, and {names} compares more than two levels. "
                + $"Keep two of them, or name the comparison with {Spelling.Name(nameof(options.Contrasts))}."
        );
        return [$"{names}: more than two levels have no one direction, so the p-value is two-sided despite {option}."];
    }

    private static string UnitsOf(Layout layout) => layout.Design.Subject is null ? "curves" : "subjects";

    private static string? Unreachable(PermutationResult test) =>
        test.SmallestPValue > TermTest.Level
            ? $"the p-value cannot reach 0.05; the smallest possible is {Words.Number(test.SmallestPValue)}. "
                + Remedy(test.IsExhaustive)
            : null;

    private static string Remedy(bool isExhaustive) =>
        isExhaustive
            ? "More curves or subjects are needed."
            : $"Raise {Spelling.Name(nameof(AnovaOptions.Permutations))}.";
}
