namespace MarkovGrove.Reporting;

/// <summary>What the bands and the called nodes say of a term, in words.</summary>
internal static class EstimateText
{
    private const int MostContrasts = 6;
    private const int MostRegions = 3;
    private const int MostPlaces = 4;

    // Beyond this level, the nodes one level up are still narrow enough to say where an effect is.
    private const int LastCoarseLevel = 4;

    /// <summary>The regions of a term's contrasts; without any, its largest estimate.</summary>
    public static List<string> Regions(CurveSet curves, IReadOnlyList<EffectCurve> effects)
    {
        if (effects.Count == 0)
        {
            return [];
        }

        EffectCurve[] withRegions = [.. effects.Where(effect => effect.Regions.Count > 0)];
        if (withRegions.Length == 0)
        {
            EffectCurve largest = effects.MaxBy(effect => effect.Mean.Max(Math.Abs))!;
            return [Describe(curves, largest)];
        }

        if (withRegions.Length <= MostContrasts)
        {
            return [.. withRegions.Select(effect => Describe(curves, effect))];
        }

        IEnumerable<EffectCurve> shown = withRegions.OrderByDescending(HighestPeak).Take(MostContrasts);
        string rest = $"{withRegions.Length - MostContrasts} more contrasts have regions; see regions.csv.";
        return [.. shown.Select(effect => Describe(curves, effect)), rest];
    }

    public static string Describe(CurveSet curves, EffectCurve effect)
    {
        string description = effect.Regions.Count == 0 ? LargestEstimate(curves, effect) : MainRegions(curves, effect);
        return $"{effect.Name}: {description}.";
    }

    /// <summary>Where the called nodes are, going by the narrowest: a wide node says little about place.</summary>
    public static IEnumerable<string> CalledNodes(AnovaResult result, TermResult term)
    {
        if (term.CalledNodes.Count == 0)
        {
            yield break;
        }

        // The nodes run from coarse to fine.
        Node[] nodes = [.. term.CalledNodes.Select(index => result.Nodes[index])];
        int finestLevel = nodes[^1].Level;
        int firstNarrowLevel = finestLevel > LastCoarseLevel ? finestLevel - 1 : finestLevel;
        Extent[] narrow = [.. nodes.Where(node => node.Level >= firstNarrowLevel).Select(Extent.Of)];
        List<Extent> joined = Extent.Joined(narrow, gap: narrow.Max(extent => extent.Width));

        string expectedFalse = Words.Number(Math.Round(term.ExpectedFalsePositives, digits: 2), digits: 2);
        string which = nodes[0].Level < finestLevel ? "the finest of them " : "";
        yield return $"Shape differs at {Words.Count(nodes.Length, "node")} ({expectedFalse} expected to be false), "
            + $"{which}{Places.List(result.Curves, joined, MostPlaces)}.";
    }

    private static double HighestPeak(EffectCurve effect) => effect.Regions.Max(region => Math.Abs(region.Peak));

    private static string LargestEstimate(CurveSet curves, EffectCurve effect)
    {
        int peak = Enumerable.Range(0, curves.Length).MaxBy(t => Math.Abs(effect.Mean[t]));
        string place = Places.At(curves, curves.Locations[peak]);
        string largest = $"the largest estimate is {Numbers.Signed(effect.Mean[peak])} at {place}";
        return effect.Simultaneous is { } band
            ? $"{largest} (simultaneous band {Words.Number(band.Lower[peak])} to {Words.Number(band.Upper[peak])})"
            : largest;
    }

    /// <summary>The regions with the highest peaks, from left to right, and a count of the rest.</summary>
    private static string MainRegions(CurveSet curves, EffectCurve effect)
    {
        IEnumerable<Region> shown = effect.Regions.OrderByDescending(region => Math.Abs(region.Peak)).Take(MostRegions);
        List<string> phrases = [.. shown.OrderBy(region => region.From).Select(region => Phrase(curves, region))];
        if (effect.Regions.Count > MostRegions)
        {
            phrases.Add($"and {effect.Regions.Count - MostRegions} more");
        }

        return string.Join("; ", phrases);
    }

    private static string Phrase(CurveSet curves, Region region)
    {
        string sign = region.Sign > 0 ? "positive" : "negative";
        string peak = $"peak {Numbers.Signed(region.Peak)} at {Places.At(curves, region.PeakLocation)}";
        return $"{sign} {Places.Between(curves, Extent.Of(region))} ({peak})";
    }
}
