namespace MarkovGrove.Reporting;

/// <summary>What the bands and the called nodes say of a term, in words.</summary>
internal static class EstimateText
{
    private const int MostContrasts = 6;
    private const int MostRegions = 3;

    /// <summary>The regions of a term's contrasts; without any, its largest estimate.</summary>
    public static IEnumerable<string> Regions(AnovaResult result, IReadOnlyList<EffectCurve> effects)
    {
        EffectCurve[] clear = [.. effects.Where(effect => effect.Regions.Count > 0)];
        if (clear.Length == 0 && effects.Count > 0)
        {
            yield return Describe(result.Curves, effects.MaxBy(effect => effect.Mean.Max(Math.Abs))!);
        }

        IEnumerable<EffectCurve> largestFirst = clear.OrderByDescending(effect =>
            effect.Regions.Max(region => Math.Abs(region.Peak))
        );
        foreach (EffectCurve effect in clear.Length <= MostContrasts ? clear : largestFirst.Take(MostContrasts))
        {
            yield return Describe(result.Curves, effect);
        }

        if (clear.Length > MostContrasts)
        {
            yield return $"{clear.Length - MostContrasts} more contrasts have regions; see regions.csv.";
        }
    }

    public static string Describe(CurveSet curves, EffectCurve effect)
    {
        if (effect.Regions.Count == 0)
        {
            int peak = Enumerable.Range(0, curves.Length).MaxBy(t => Math.Abs(effect.Mean[t]));
            string largest =
                $"the largest estimate is {Numbers.Signed(effect.Mean[peak])} at {Places.At(curves, curves.Locations[peak])}";
            return effect.Simultaneous is { } band
                ? $"{effect.Name}: {largest} (simultaneous band {Words.Number(band.Lower[peak])} to {Words.Number(band.Upper[peak])})."
                : $"{effect.Name}: {largest}.";
        }

        string Phrase(Region region) =>
            $"{(region.Sign > 0 ? "positive" : "negative")} {Places.Between(curves, region.From, region.To)} "
            + $"(peak {Numbers.Signed(region.Peak)} at {Places.At(curves, region.PeakLocation)})";
        IEnumerable<Region> shown = effect.Regions.OrderByDescending(region => Math.Abs(region.Peak)).Take(MostRegions);
        string rest = effect.Regions.Count > MostRegions ? $"; and {effect.Regions.Count - MostRegions} more" : "";
        return $"{effect.Name}: {string.Join("; ", shown.OrderBy(region => region.From).Select(Phrase))}{rest}.";
    }

    /// <summary>Where the called nodes are, going by the narrowest: a wide node says little about place.</summary>
    public static IEnumerable<string> CalledNodes(AnovaResult result, TermResult term)
    {
        if (term.CalledNodes.Count == 0)
        {
            yield break;
        }

        Node[] nodes = [.. term.CalledNodes.Select(index => result.Nodes[index])];
        Node finest = nodes[^1];
        Node[] narrow = [.. nodes.Where(node => node.Level >= finest.Level - (finest.Level > 4 ? 1 : 0))];
        var spans = Places.Joined(narrow.Select(node => (node.From, node.To)), narrow.Max(node => node.To - node.From));
        string places = Words.List(spans.Select(span => Places.Between(result.Curves, span.From, span.To)), 4);
        string expectedFalse = Words.Number(Math.Round(term.ExpectedFalsePositives, 2), 2);
        yield return $"Shape differs at {Words.Count(nodes.Length, "node")} ({expectedFalse} expected to be false), "
            + $"{(nodes[0].Level < finest.Level ? "the finest of them " : "")}{places}.";
    }
}
