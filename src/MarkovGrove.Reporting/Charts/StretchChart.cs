using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>The contrasts in which the tests show a difference, with their stretches shaded by what differs.</summary>
internal static class StretchChart
{
    private const int MostPanels = 12;

    private static readonly Key Level = new("level differs", Palette.Orange.Tint(0.4), KeyShape.Patch);
    private static readonly Key Shape = new("slope, peak or shape differs", Palette.Green.Tint(0.35), KeyShape.Patch);
    private static readonly Key Artefact = new("possible artefact", Palette.Purple.Tint(0.8), KeyShape.Patch);
    private static readonly Key[] InKeyOrder = [Level, Shape, Artefact];
    private static readonly Key[] BackToFront = [Shape, Level, Artefact];

    /// <summary>The figure, if there is a stretch to show.</summary>
    public static Figure[] Of(AnovaResult result)
    {
        List<ShadedContrast> contrasts = ContrastsByImportance(result);
        if (contrasts.Count == 0)
        {
            return [];
        }

        ShadedContrast[] shown = [.. contrasts.Take(MostPanels)];
        string rest =
            contrasts.Count > MostPanels ? $" The first {MostPanels} of {contrasts.Count} contrasts are drawn." : "";
        var figure = new Figure(
            "stretches",
            "Where the test shows a difference",
            $"Each stretch is shaded on the contrast that shows it best, the largest first. {StretchText.Caveat}{rest}",
            [.. shown.Select(contrast => PanelOf(contrast, result.Curves))],
            [EstimateStyle.Estimate, .. KeyOfShades(shown.SelectMany(contrast => contrast.Stretches))],
            mostColumns: shown.Length > 4 ? 3 : 2,
            plotHeight: shown.Length == 1 ? 220 : 150
        );
        return [figure];
    }

    /// <summary>The entries of the key that some stretches need.</summary>
    public static IEnumerable<Key> KeyOfShades(IEnumerable<Stretch> stretches) =>
        InKeyOrder.Intersect(stretches.Select(KeyOf));

    /// <summary>Shades stretches on a framed plot.</summary>
    public static void Shade(Plot plot, CurveSet curves, IReadOnlyList<Stretch> stretches, int buckets)
    {
        foreach (Key shade in BackToFront)
        {
            IEnumerable<Stretch> alike = stretches.Where(stretch => KeyOf(stretch) == shade);
            plot.Shade(curves, alike.Select(Extent.Of), shade.Colour, buckets);
        }
    }

    private static List<ShadedContrast> ContrastsByImportance(AnovaResult result)
    {
        Dictionary<string, EffectCurve> effects = result.Effects.ToDictionary(effect => effect.Name);
        IEnumerable<Stretch> ranked = StretchText.ByImportance(result.Stretches, result.Curves);
        var contrasts = new List<ShadedContrast>();
        foreach (IGrouping<string, Stretch> stretches in ranked.GroupBy(stretch => stretch.Contrast))
        {
            if (effects.TryGetValue(stretches.Key, out EffectCurve? effect))
            {
                contrasts.Add(new ShadedContrast(effect, [.. stretches]));
            }
        }

        return contrasts;
    }

    private static Key KeyOf(Stretch stretch) =>
        stretch switch
        {
            { IsPossibleArtefact: true } => Artefact,
            { Kind: StretchKind.Level or StretchKind.Offset } => Level,
            _ => Shape,
        };

    private static Panel PanelOf(ShadedContrast contrast, CurveSet curves) =>
        new Panel(
            ContrastChart.TitleOf(contrast.Effect),
            curves.LocationLabel,
            ContrastChart.UnitOf(contrast.Effect, curves),
            plot => Draw(plot, curves, contrast)
        );

    private static void Draw(Plot plot, CurveSet curves, ShadedContrast contrast)
    {
        IReadOnlyList<double> estimate = contrast.Effect.Mean;
        plot.Frame(curves, Math.Min(0, estimate.Min()), Math.Max(0, estimate.Max()));
        Shade(plot, curves, contrast.Stretches, Series.DefaultBuckets);
        ContrastChart.DrawEstimate(plot, curves, estimate);
    }

    private sealed record ShadedContrast(EffectCurve Effect, Stretch[] Stretches);
}
