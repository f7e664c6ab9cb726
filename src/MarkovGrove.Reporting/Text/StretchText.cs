using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>Stretches in the user's terms: which to mention, where they lie, and how large they are.</summary>
internal static class StretchText
{
    public const string Caveat = "A stretch shows that a difference is there, not that there is none elsewhere.";

    /// <summary>How to read the sentences below.</summary>
    public const string Legend = Caveat + " SD is the spread between curves there.";

    private const int MostArtefactPlaces = 3;
    private const int MostOtherPlaces = 4;

    // Artefacts no more steps apart than this are given as one place.
    private const double ArtefactGap = 2.5;

    // A peak is mentioned if it is this many times its stretch's mean.
    private const double NotablePeak = 1.15;

    /// <summary>The stretches that say most first: those that are large against the spread, and long.</summary>
    public static IEnumerable<Stretch> ByImportance(IEnumerable<Stretch> stretches, CurveSet curves) =>
        stretches.OrderByDescending(stretch => Importance(stretch, curves));

    /// <summary>The same for a region of a scan, which has at least one stretch.</summary>
    public static IEnumerable<Stretch> ByImportance(Stretch[] stretches, GenomicRange? range)
    {
        // Off a genome a scan does not keep its locations, so the stretches' span stands in, with a hundred steps.
        double[] ends = [.. stretches.SelectMany(stretch => (double[])[stretch.From, stretch.To])];
        Extent axis = range is null ? new Extent(ends.Min(), ends.Max()) : new Extent(range.Start + 1, range.End);
        double step = range?.Bin ?? axis.Width / 100;
        return stretches.OrderByDescending(stretch => Importance(stretch, axis, step));
    }

    public static double Importance(Stretch stretch, CurveSet curves) =>
        Importance(stretch, Extent.AxisOf(curves), Places.Step(curves));

    /// <summary>A sentence for each of a term's most important stretches, and a count of the rest.</summary>
    public static IEnumerable<string> Sentences(AnovaResult result, TermResult term, int most)
    {
        Mention[] shown = Main(result.Curves, term.Stretches, most);
        return [.. shown.Select(mention => Sentence(result, mention)), .. Rest(term.Stretches, shown)];
    }

    /// <summary>The most important stretches that are no artefacts, gathered by what they have to say.</summary>
    public static Mention[] Main(CurveSet curves, IEnumerable<Stretch> stretches, int most)
    {
        IEnumerable<Stretch> real = stretches.Where(stretch => !stretch.IsPossibleArtefact);
        return [.. ByImportance(real, curves).GroupBy(FindingShown).Take(most).Select(Mention.Of)];
    }

    /// <summary>A count of the stretches that got no sentence, if there are any.</summary>
    public static string[] Rest(IEnumerable<Stretch> stretches, IEnumerable<Mention> shown)
    {
        int mentioned = shown.Sum(mention => 1 + mention.Others.Count);
        int rest = stretches.Count(stretch => !stretch.IsPossibleArtefact) - mentioned;
        return rest > 0 ? [$"{rest} more in stretches.csv."] : [];
    }

    /// <summary>The place and size of a term's possible artefacts; null if it has none.</summary>
    public static string? Artefacts(CurveSet curves, IEnumerable<Stretch> stretches)
    {
        Stretch[] slight = [.. stretches.Where(stretch => stretch.IsPossibleArtefact)];
        if (slight.Length == 0)
        {
            return null;
        }

        Stretch largest = slight.MaxBy(stretch => Math.Abs(stretch.RelativeSize))!;
        double gap = ArtefactGap * Places.Step(curves);
        List<Extent> joined = Extent.JoinedAround([.. slight.Select(Extent.Of)], gap, Extent.AxisOf(curves));
        string places = Places.List(curves, joined, MostArtefactPlaces);
        return $"Possible artefact {places}: {largest.Contrast} differs by just {Amount(largest)}, over a few points.";
    }

    /// <summary>A stretch in a few words, for a table of a scan. On a genome its place is as in a browser.</summary>
    public static string Brief(Stretch stretch, GenomicRange? range)
    {
        string InBrowser(Bases bases) => $"{range!.Chromosome}:{bases.Start + 1}-{bases.End}";
        string place = range is null
            ? $"{Words.Number(stretch.From, digits: 10)} to {Words.Number(stretch.To, digits: 10)}"
            : string.Join(" and ", range.PiecesOf(stretch).Select(InBrowser));
        string size = $"{Numbers.Signed(stretch.Size)} ({InDeviations(stretch)})";
        string doubt = stretch.IsPossibleArtefact ? ", possible artefact" : "";
        return $"{place}{Places.Crossing(Extent.Of(stretch))}: {OptionNames.Of(stretch.Kind)} {size}{doubt}";
    }

    public static string Sentence(AnovaResult result, Mention mention)
    {
        EffectCurve? effect = result.Effects.FirstOrDefault(effect => effect.Name == mention.Strongest.Contrast);
        string claim = StretchClaim.Of(result.Design, mention.Strongest, MeanText.Reference(result.Options));
        return Sentence(result.Curves, claim, mention, effect?.Mean);
    }

    /// <summary>A claim with its place and size. Given the contrast's estimate, it also names a notable peak.</summary>
    public static string Sentence(CurveSet curves, string claim, Mention mention, IReadOnlyList<double>? estimate)
    {
        Stretch stretch = mention.Strongest;
        bool isWhole = curves.Locations.All(Extent.Of(stretch).Contains);
        string place = isWhole ? "over the whole curve" : Places.Between(curves, Extent.Of(stretch));
        string amount = Amount(stretch);
        string others = Places.List(curves, mention.Others.Select(Extent.Of), MostOtherPlaces);
        string also = mention.Others.Count > 0 ? $", and also {others}" : "";
        return stretch.Kind switch
        {
            StretchKind.Offset when isWhole => $"{claim} {place}: an offset of {amount}.",
            StretchKind.Offset => $"{claim} {place}, by {amount}{also}. It looks like an offset of the whole curve.",
            StretchKind.Level when isWhole => $"{claim} in its mean {place}, by {amount}.",
            StretchKind.Level => $"{claim} {place}, by {amount}{PeakWithin(curves, stretch, estimate)}.",
            StretchKind.Shape => $"{claim}, by up to {amount}; only the whole curve shows it.",
            _ => $"{claim} {place}, by {amount}.",
        };
    }

    private static double Importance(Stretch stretch, Extent axis, double step) =>
        Math.Abs(stretch.RelativeSize) * Math.Sqrt(Extent.Of(stretch).LengthOn(axis, step));

    /// <summary>Equal for stretches that show the same thing: an offset is one finding, in however many.</summary>
    private static object FindingShown(Stretch stretch) =>
        stretch.Kind == StretchKind.Offset ? (stretch.Contrast, stretch.Sign) : stretch;

    /// <summary>Words that add the largest difference in a stretch, where that is well above its mean.</summary>
    private static string PeakWithin(CurveSet curves, Stretch stretch, IReadOnlyList<double>? estimate)
    {
        if (estimate is null)
        {
            return "";
        }

        bool IsInside(int t) => Extent.Of(stretch).Contains(curves.Locations[t]);
        int peak = Enumerable.Range(0, curves.Length).Where(IsInside).MaxBy(t => stretch.Sign * estimate[t]);
        bool isNotable = estimate[peak] / stretch.Size > NotablePeak && stretch.From != stretch.To;
        if (!isNotable)
        {
            return "";
        }

        string height = Words.Number(Math.Abs(estimate[peak]));
        return $" on average and {height} at {Places.At(curves, curves.Locations[peak])}";
    }

    private static string Amount(Stretch stretch) =>
        $"{Words.Number(Math.Abs(stretch.Size))} ({InDeviations(stretch)})";

    private static string InDeviations(Stretch stretch) =>
        $"{Words.Number(Math.Abs(stretch.RelativeSize), digits: 2)} SD";
}
