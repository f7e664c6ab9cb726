namespace MarkovGrove.Reporting;

/// <summary>A term's result in plain words, for the terminal and the page alike.</summary>
/// <param name="Headline">Whether it matters.</param>
/// <param name="Matters">The same, as a flag.</param>
/// <param name="Evidence">The numbers behind that.</param>
/// <param name="Details">Where, and by how much.</param>
internal sealed record Finding(string Headline, bool Matters, string Evidence, IReadOnlyList<string> Details)
{
    private const double Convincing = 0.95;

    // Below this variance ratio, PJAP is noticeably too low.
    private const double Deflated = 0.7;
    private const int MostStretches = 3;
    private const int MostContrasts = 4;

    /// <summary>What must not be missed: a possible artefact, or a PJAP that should not be believed.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>What the bands and nodes add, for which the page has room.</summary>
    public IReadOnlyList<string> Background { get; init; } = [];

    /// <summary>One finding for each term, and one more for the custom contrasts.</summary>
    public static List<Finding> Of(AnovaResult result)
    {
        List<Finding> findings = [.. result.Terms.Select(term => Of(result, term))];
        string[] custom =
        [
            .. result.Effects.Where(effect => effect.Term is null).Select(effect => Custom(result, effect)),
        ];
        if (custom.Length > 0)
        {
            findings.Add(new Finding("Your contrasts", Matters: false, Evidence: "", custom));
        }

        return findings;
    }

    private static Finding Of(AnovaResult result, TermResult term)
    {
        bool matters = term.PValue is { } p
            ? p <= TermTest.Level
            : term.Pjap > Convincing || term.OffsetProbability > Convincing;
        EffectCurve[] effects = [.. result.Effects.Where(effect => effect.Term == term.Name)];
        string[] estimates = [.. EstimateText.Regions(result, effects), .. EstimateText.CalledNodes(result, term)];
        string[] details =
            term.PValue is null ? estimates
            : matters ? [.. StretchText.Sentences(result, term, MostStretches), .. PostHoc(result, term)]
            : [.. Leads(result, term, effects)];
        string?[] cautions = [StretchText.Artefacts(result, term), Disagreement(term)];
        return new Finding(HeadlineOf(term, matters), matters, EvidenceOf(term), details)
        {
            Cautions = [.. cautions.OfType<string>()],
            Background = [.. estimates.Except(details)],
        };
    }

    private static string HeadlineOf(TermResult term, bool matters) =>
        (matters, term.Permutation) switch
        {
            (true, null) => $"The model finds an effect of {term.Name}",
            (true, _) when term.Stretches.All(stretch => stretch.IsPossibleArtefact) =>
                $"{term.Name} shows only in a possible artefact",
            (true, _) => $"{term.Name} matters",
            (_, { SmallestPValue: > TermTest.Level }) => $"Too few arrangements to tell whether {term.Name} matters",
            _ => $"No clear evidence that {term.Name} matters",
        };

    private static string EvidenceOf(TermResult term)
    {
        string test = term.Permutation is { } result
            ? $"p = {Numbers.PValue(result.PValue)} ({MethodsText.NameOf(result.Resampling)})"
            : "no test";
        string doubt = term.VarianceRatio switch
        {
            > TermSpread.NotableInflation => " (unreliable: unequal spread inflates it)",
            < Deflated => " (unreliable: unequal spread deflates it)",
            _ => "",
        };
        return $"{test}; PJAP {Numbers.Probability(term.Pjap)}{doubt} for a change of shape; "
            + $"probability {Numbers.Probability(term.OffsetProbability)} for a constant offset";
    }

    /// <summary>Which of a term's several contrasts differ.</summary>
    private static IEnumerable<string> PostHoc(AnovaResult result, TermResult term)
    {
        ContrastTest[] tests = [.. result.Contrasts.Where(test => test.Term == term.Name)];
        if (tests.Length < 2)
        {
            yield break;
        }

        string[] differing =
        [
            .. tests
                .Where(test => test.AdjustedPValue <= TermTest.Level)
                .Select(test => $"{test.Name} ({Numbers.PValue(test.AdjustedPValue!.Value)})"),
        ];
        yield return differing.Length == 0
            ? $"None of its {tests.Length} contrasts differs clearly on its own."
            : $"Adjusted p ≤ 0.05 for {differing.Length} of {tests.Length} contrasts: {Words.List(differing, MostContrasts)}.";
    }

    /// <summary>How large a term without a finding could be, going by the contrasts that are zero when it is.</summary>
    private static IEnumerable<string> Leads(AnovaResult result, TermResult term, EffectCurve[] effects)
    {
        var layout = new Layout(result.Design, result.Options.ChosenCoding, result.Curves.Count);
        int index = result.Terms.ToList().IndexOf(term);
        HashSet<string> names =
        [
            .. StandardContrasts.Describing(layout, index, !result.Options.IsPaper).Select(contrast => contrast.Name),
        ];
        EffectCurve[] own = [.. effects.Where(effect => names.Contains(effect.Name))];
        IEnumerable<string> lines = EstimateText.Regions(result, own);
        bool hasRegions = own.Any(effect => effect.Regions.Count > 0);
        return hasRegions ? lines.Append("The test does not bear these regions out, so treat them as leads.") : lines;
    }

    private static string Custom(AnovaResult result, EffectCurve effect)
    {
        string estimate = EstimateText.Describe(result.Curves, effect);
        return
            result.Contrasts.First(test => test.Name == effect.Name)
                is { PValue: { } raw, AdjustedPValue: { } adjusted }
            ? $"{estimate} p = {Numbers.PValue(raw)}, adjusted {Numbers.PValue(adjusted)}."
            : estimate;
    }

    private static string? Disagreement(TermResult term) =>
        term.Permutation switch
        {
            { PValue: <= TermTest.Level } when term.Pjap < 0.5 =>
                "The p-value and PJAP disagree: PJAP sees only local changes of shape, and this effect is "
                    + (term.OffsetProbability > 0.5 ? "mostly a shift of whole curves." : "weak or spread thinly."),
            { SmallestPValue: > TermTest.Level } when term.Pjap > 0.8 =>
                "The p-value and PJAP disagree, because the test cannot reach 0.05 here. PJAP rests on the model alone.",
            { PValue: > TermTest.Level } when term.Pjap > 0.8 =>
                "The p-value and PJAP disagree. Real curves often break PJAP's assumptions; rely on the p-value.",
            _ => null,
        };
}
