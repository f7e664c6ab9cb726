namespace MarkovGrove.Reporting;

/// <summary>A term's result in plain words, for the terminal and the page alike.</summary>
/// <param name="Headline">Whether it matters.</param>
/// <param name="Matters">The same, as a flag.</param>
/// <param name="Evidence">The numbers behind that.</param>
/// <param name="Details">Where, and by how much.</param>
/// <param name="Caution">Why the p-value and PJAP disagree, if they do.</param>
internal sealed record Finding(string Headline, bool Matters, string Evidence, IReadOnlyList<string> Details, string? Caution)
{
    private const double Significance = 0.05, Convincing = 0.95;
    private const int MostContrasts = 6, MostRegions = 3;

    /// <summary>One finding for each term, and one more for the custom contrasts.</summary>
    public static List<Finding> Of(AnovaResult result)
    {
        List<Finding> findings = [.. result.Terms.Select(term => Of(result, term))];
        string[] custom = [.. result.Effects.Where(effect => effect.Term is null).Select(effect => Describe(result, effect))];
        if (custom.Length > 0) findings.Add(new("Your contrasts", false, "", custom, null));
        return findings;
    }

    /// <summary>A probability that never rounds to a certainty.</summary>
    public static string Probability(double value) => value > 0.999 ? "> 0.999" : value < 0.001 ? "< 0.001" : $"= {Words.Number(Math.Round(value, 3))}";

    /// <summary>A location, with enough digits to tell it from its neighbours.</summary>
    public static string Place(CurveSet curves, double location)
    {
        double step = (curves.Locations[^1] - curves.Locations[0]) / (curves.Length - 1);
        int decimals = Math.Max(0, (int)Math.Ceiling(-Math.Log10(step) + (curves.Locations.Take(3).All(double.IsInteger) ? -1 : 0.3)));
        return Words.Number(decimals > 15 ? location : Math.Round(location, decimals), 12);
    }

    private static Finding Of(AnovaResult result, TermResult term)
    {
        bool matters = term.PValue is { } p ? p <= Significance : term.Pjap > Convincing || term.OffsetProbability > Convincing;
        string headline = matters ? (term.PValue is null ? $"The model finds an effect of {term.Name}" : $"{term.Name} matters")
            : term.Permutation is { SmallestPValue: > Significance } ? $"Too few arrangements to tell whether {term.Name} matters"
            : $"No clear evidence that {term.Name} matters";
        string evidence = $"{(term.PValue is { } value ? $"p = {Words.Number(value, value is > 0.045 and < 0.055 ? 3 : 2)}" : "no permutation test")}; "
            + $"PJAP {Probability(term.Pjap)} for a change of shape; probability {Probability(term.OffsetProbability)} for a constant offset";
        return new(headline, matters, evidence, [.. Sizes(result, term, matters), .. Called(result, term)], Disagreement(term));
    }

    private static string? Disagreement(TermResult term) => term.Permutation switch
    {
        { PValue: <= Significance } when term.Pjap < 0.5 => "The p-value and PJAP disagree. PJAP sees only localised changes of shape, and this effect is "
            + (term.OffsetProbability > 0.5 ? "mostly a shift of whole curves." : "weak or spread thinly along the curve.") + " The p-value covers both.",
        { PValue: > Significance, SmallestPValue: > Significance } when term.Pjap > 0.8 => "The p-value and PJAP disagree, because the test cannot reach 0.05 here. PJAP rests on the model's assumptions alone.",
        { PValue: > Significance } when term.Pjap > 0.8 => "The p-value and PJAP disagree. PJAP assumes that nodes are independent and normal, which real curves often are not; rely on the p-value.",
        _ => null,
    };

    private static IEnumerable<string> Sizes(AnovaResult result, TermResult term, bool matters)
    {
        EffectCurve[] effects = [.. result.Effects.Where(effect => effect.Term == term.Name)], clear = [.. effects.Where(effect => effect.Regions.Count > 0)];
        if (clear.Length == 0 && effects.Length > 0) yield return Describe(result, effects.MaxBy(effect => effect.Mean.Max(Math.Abs))!);
        IEnumerable<EffectCurve> shown = clear.Length <= MostContrasts ? clear : clear.OrderByDescending(effect => effect.Regions.Max(region => Math.Abs(region.Peak))).Take(MostContrasts);
        foreach (EffectCurve effect in shown) yield return Describe(result, effect);
        if (clear.Length > MostContrasts) yield return $"{clear.Length - MostContrasts} more contrasts have regions; see regions.csv.";
        if (clear.Length > 0 && !matters) yield return "The overall test does not bear these regions out, so treat them as leads.";
    }

    private static string Describe(AnovaResult result, EffectCurve effect)
    {
        CurveSet curves = result.Curves;
        if (effect.Regions.Count == 0)
        {
            int peak = Enumerable.Range(0, curves.Length).MaxBy(t => Math.Abs(effect.Mean[t]));
            string largest = $"the largest estimate is {Signed(effect.Mean[peak])} at {Place(curves, curves.Locations[peak])}";
            return effect.Simultaneous is { } band
                ? $"{effect.Name}: no stretch is clear of zero; {largest} (simultaneous band {Words.Number(band.Lower[peak])} to {Words.Number(band.Upper[peak])})."
                : $"{effect.Name}: {largest}.";
        }

        IEnumerable<string> stretches = effect.Regions.OrderByDescending(region => Math.Abs(region.Peak)).Take(MostRegions).OrderBy(region => region.From).Select(region =>
            $"{(region.Sign > 0 ? "positive" : "negative")} {Stretch(curves, region.From, region.To)} (peak {Signed(region.Peak)} at {Place(curves, region.PeakLocation)})");
        return $"{effect.Name}: {string.Join("; ", stretches)}{(effect.Regions.Count > MostRegions ? $"; and {effect.Regions.Count - MostRegions} more" : "")}.";
    }

    /// <summary>Where the called nodes are, going by the narrowest: a wide node says little about place.</summary>
    private static IEnumerable<string> Called(AnovaResult result, TermResult term)
    {
        if (term.CalledNodes.Count == 0) yield break;
        Node[] nodes = [.. term.CalledNodes.Select(index => result.Nodes[index])];
        var stretches = new List<(double From, double To)>();
        foreach (Node node in nodes.Where(node => node.Level >= nodes[^1].Level - (nodes[^1].Level > 4 ? 1 : 0)).OrderBy(node => node.From))
        {
            if (stretches.Count > 0 && node.From <= stretches[^1].To + (node.To - node.From)) stretches[^1] = (stretches[^1].From, Math.Max(stretches[^1].To, node.To));
            else stretches.Add((node.From, node.To));
        }

        yield return $"Shape differs at {Words.Count(nodes.Length, "node")} ({Words.Number(Math.Round(term.ExpectedFalsePositives, 2), 2)} expected to be false), "
            + $"{(nodes[0].Level < nodes[^1].Level ? "the finest of them " : "")}{Words.List(stretches.Select(stretch => Stretch(result.Curves, stretch.From, stretch.To)), 4)}.";
    }

    private static string Stretch(CurveSet curves, double from, double to) =>
        Place(curves, from) == Place(curves, to) ? $"at {Place(curves, from)}" : $"from {Place(curves, from)} to {Place(curves, to)}";

    private static string Signed(double value) => (value > 0 ? "+" : "") + Words.Number(value);
}
