namespace MarkovGrove.Reporting;

/// <summary>A term's result in plain words, for the terminal and the page alike.</summary>
/// <param name="Headline">Whether it matters.</param>
/// <param name="Matters">The same, as a flag.</param>
/// <param name="Evidence">The numbers behind that.</param>
/// <param name="Details">Where, and by how much.</param>
internal sealed record Finding(string Headline, bool Matters, string Evidence, IReadOnlyList<string> Details)
{
    private const int MostStretches = 3;

    /// <summary>What must not be missed: a possible artefact, or a PJAP that should not be believed.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>What the bands and nodes add, for which the page has room.</summary>
    public IReadOnlyList<string> Background { get; init; } = [];

    /// <summary>One finding for each term, and one more for the custom contrasts.</summary>
    public static List<Finding> Of(SignalsResult result) =>
        result.Signals.AreNamed ? SignalFindings.Of(result) : Of(result.Fits[0]);

    /// <summary>The same for plain curves.</summary>
    public static List<Finding> Of(AnovaResult result)
    {
        List<Finding> findings = [.. result.Terms.Select((_, term) => OfTerm(result, term))];
        EffectCurve[] custom = [.. result.Effects.Where(effect => effect.Term is null)];
        if (custom.Length > 0)
        {
            string[] equivalence = result.Options.Equivalence is { } margin
                ? EquivalenceText.UnderMargin(result.Curves, ContrastBound.Of(result, custom), margin)
                : [];
            string[] details = [.. custom.Select(effect => CustomContrast(result, effect)), .. equivalence];
            findings.Add(new Finding("Your contrasts", Matters: false, Evidence: "", details));
        }

        return findings;
    }

    private static Finding OfTerm(AnovaResult result, int index)
    {
        TermResult term = result.Terms[index];
        EffectCurve[] effects = [.. result.Effects.Where(effect => effect.Term == term.Name)];
        string[] fromModel =
        [
            .. EstimateText.Regions(result.Curves, effects),
            .. EstimateText.CalledNodes(result, term),
        ];
        bool matters = Verdict.Matters(term);
        string[] where = term.Permutation is { } test ? FromTest(result, index, test) : fromModel;
        string[] details = [.. where, .. EquivalenceText.OfTerm(result, index, matters)];
        Question question = Question.Of(result, term.Name);
        string? artefacts = StretchText.Artefacts(result.Curves, term.Stretches);
        string?[] cautions = [artefacts, Verdict.Disagreement(question, term)];
        return new Finding(Verdict.Headline(question, term), matters, Verdict.Evidence(question, term), details)
        {
            Cautions = [.. cautions.OfType<string>()],
            Background = [.. fromModel.Except(details)],
        };
    }

    private static string[] FromTest(AnovaResult result, int index, PermutationResult test)
    {
        TermResult term = result.Terms[index];
        if (!Verdict.Matters(term))
        {
            return Leads(result, index);
        }

        string[] postHoc = PostHocText.Lines(result.Contrasts, term.Name, test, result);
        return [.. StretchText.Sentences(result, term, MostStretches), .. postHoc];
    }

    /// <summary>The regions that the bands show of a term without a finding.</summary>
    private static string[] Leads(AnovaResult result, int term)
    {
        const string Doubt = "The test does not bear these regions out, so treat them as leads.";
        EffectCurve[] describing = TermContrasts.Describing(result, term);
        bool hasRegions = describing.Any(effect => effect.Regions.Count > 0);
        return hasRegions ? [.. EstimateText.Regions(result.Curves, describing), Doubt] : [];
    }

    private static string CustomContrast(AnovaResult result, EffectCurve effect)
    {
        string estimate = EstimateText.Describe(result.Curves, effect);
        ContrastTest test = result.Contrasts.First(candidate => candidate.Name == effect.Name);
        return test is { PValue: { } raw, AdjustedPValue: { } adjusted }
            ? $"{estimate} p = {Numbers.PValue(raw)}, adjusted {Numbers.PValue(adjusted)}{Sides.Remark(result, test)}."
            : estimate;
    }
}
