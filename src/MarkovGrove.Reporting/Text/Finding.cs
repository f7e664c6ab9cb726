namespace MarkovGrove.Reporting;

/// <summary>A term's result in plain words, for the terminal and the page alike.</summary>
/// <param name="Headline">Whether it matters.</param>
/// <param name="Matters">The same, as a flag.</param>
/// <param name="Evidence">The numbers behind that.</param>
/// <param name="Details">Where, and by how much.</param>
internal sealed record Finding(string Headline, bool Matters, string Evidence, IReadOnlyList<string> Details)
{
    private const int MostStretches = 3;
    private const int MostContrasts = 4;

    /// <summary>What must not be missed: a possible artefact, or a PJAP that should not be believed.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>What the bands and nodes add, for which the page has room.</summary>
    public IReadOnlyList<string> Background { get; init; } = [];

    /// <summary>One finding for each term, and one more for the custom contrasts.</summary>
    public static List<Finding> Of(AnovaResult result)
    {
        List<Finding> findings = [.. result.Terms.Select(term => OfTerm(result, term))];
        EffectCurve[] custom = [.. result.Effects.Where(effect => effect.Term is null)];
        if (custom.Length > 0)
        {
            string[] details = [.. custom.Select(effect => CustomContrast(result, effect))];
            findings.Add(new Finding("Your contrasts", Matters: false, Evidence: "", details));
        }

        return findings;
    }

    /// <summary>Which of a term's several contrasts differ.</summary>
    public static string[] PostHoc(IEnumerable<ContrastTest> contrasts, string term)
    {
        ContrastTest[] tests = [.. contrasts.Where(test => test.Term == term)];
        if (tests.Length < 2)
        {
            return [];
        }

        ContrastTest[] differing = [.. tests.Where(test => test.AdjustedPValue <= TermTest.Level)];
        if (differing.Length == 0)
        {
            return [$"None of its {tests.Length} contrasts differs clearly on its own."];
        }

        string WithPValue(ContrastTest test) => $"{test.Name} ({Numbers.PValue(test.AdjustedPValue!.Value)})";
        string names = Words.List(differing.Select(WithPValue), MostContrasts);
        return [$"Adjusted p ≤ 0.05 for {differing.Length} of {tests.Length} contrasts: {names}."];
    }

    private static Finding OfTerm(AnovaResult result, TermResult term)
    {
        EffectCurve[] effects = [.. result.Effects.Where(effect => effect.Term == term.Name)];
        string[] fromModel =
        [
            .. EstimateText.Regions(result.Curves, effects),
            .. EstimateText.CalledNodes(result, term),
        ];
        IReadOnlyList<string> details = term.PValue is null ? fromModel : FromTest(result, term, effects);
        string?[] cautions = [StretchText.Artefacts(result.Curves, term.Stretches), Verdict.Disagreement(term)];
        return new Finding(Verdict.Headline(term), Verdict.Matters(term), Verdict.Evidence(term), details)
        {
            Cautions = [.. cautions.OfType<string>()],
            Background = [.. fromModel.Except(details)],
        };
    }

    private static List<string> FromTest(AnovaResult result, TermResult term, EffectCurve[] effects) =>
        Verdict.Matters(term)
            ? [.. StretchText.Sentences(result, term, MostStretches), .. PostHoc(result.Contrasts, term.Name)]
            : Leads(result, term, effects);

    /// <summary>How large a term without a finding could be, going by the contrasts that are zero when it is.</summary>
    private static List<string> Leads(AnovaResult result, TermResult term, EffectCurve[] effects)
    {
        HashSet<string> names = DescribingContrasts(result, term);
        EffectCurve[] describing = [.. effects.Where(effect => names.Contains(effect.Name))];
        List<string> lines = EstimateText.Regions(result.Curves, describing);
        if (describing.Any(effect => effect.Regions.Count > 0))
        {
            lines.Add("The test does not bear these regions out, so treat them as leads.");
        }

        return lines;
    }

    private static HashSet<string> DescribingContrasts(AnovaResult result, TermResult term)
    {
        Layout layout = Layout.Of(result.Design, result.Options.ChosenCoding, result.Curves.Count);
        int index = result.Terms.ToList().IndexOf(term);
        bool allPairs = !result.Options.IsPaper;
        return [.. StandardContrasts.Describing(layout, index, allPairs).Select(contrast => contrast.Name)];
    }

    private static string CustomContrast(AnovaResult result, EffectCurve effect)
    {
        string estimate = EstimateText.Describe(result.Curves, effect);
        ContrastTest test = result.Contrasts.First(candidate => candidate.Name == effect.Name);
        return test is { PValue: { } raw, AdjustedPValue: { } adjusted }
            ? $"{estimate} p = {Numbers.PValue(raw)}, adjusted {Numbers.PValue(adjusted)}."
            : estimate;
    }
}
