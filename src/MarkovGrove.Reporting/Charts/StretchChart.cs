using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>The contrasts in which the tests show a difference, with their stretches shaded by what differs.</summary>
internal static class StretchChart
{
    private const int MostPanels = 12;

    private static readonly Key Level = new("level differs", Palette.Orange.Tint(0.4), KeyShape.Patch);
    private static readonly Key Shape = new(
        "slope, peak or shape differs",
        Palette.Groups[2].Tint(0.35),
        KeyShape.Patch
    );
    private static readonly Key Artefact = new("possible artefact", Palette.Groups[3].Tint(0.8), KeyShape.Patch);

    /// <summary>The figure, if there is a stretch to show.</summary>
    public static IEnumerable<Figure> Of(AnovaResult result)
    {
        Dictionary<string, EffectCurve> effects = result.Effects.ToDictionary(effect => effect.Name);
        IGrouping<string, Stretch>[] contrasts =
        [
            .. StretchText
                .ByImportance(result.Stretches, Places.Step(result.Curves))
                .Where(stretch => effects.ContainsKey(stretch.Contrast))
                .GroupBy(stretch => stretch.Contrast),
        ];
        if (contrasts.Length == 0)
        {
            yield break;
        }

        Panel PanelOf(IGrouping<string, Stretch> stretches)
        {
            EffectCurve effect = effects[stretches.Key];
            void Draw(Plot plot) => DrawContrast(plot, result.Curves, effect, stretches);
            return new Panel(
                EstimateCharts.TitleOf(effect),
                result.Curves.LocationLabel,
                EstimateCharts.UnitOf(effect, result.Curves),
                Draw
            );
        }

        IGrouping<string, Stretch>[] shown = [.. contrasts.Take(MostPanels)];
        Key[] shades =
        [
            .. new[] { Level, Shape, Artefact }.Intersect(shown.SelectMany(stretches => stretches).Select(KeyOf)),
        ];
        string rest =
            contrasts.Length > MostPanels ? $" The first {MostPanels} of {contrasts.Length} contrasts are drawn." : "";
        yield return new Figure(
            "stretches",
            "Where the test shows a difference",
            $"Each stretch is shaded on the contrast that shows it best, the largest first. {StretchText.Caveat}{rest}",
            [.. shown.Select(PanelOf)],
            [new Key("estimate", EstimateCharts.Estimate), .. shades],
            mostColumns: shown.Length > 4 ? 3 : 2,
            plotHeight: shown.Length == 1 ? 220 : 150
        );
    }

    private static Key KeyOf(Stretch stretch) =>
        stretch.IsPossibleArtefact ? Artefact
        : stretch.Kind is StretchKind.Level or StretchKind.Offset ? Level
        : Shape;

    private static void DrawContrast(Plot plot, CurveSet curves, EffectCurve effect, IEnumerable<Stretch> stretches)
    {
        plot.Frame(curves, Math.Min(0, effect.Mean.Min()), Math.Max(0, effect.Mean.Max()));
        foreach (Key key in (Key[])[Shape, Level, Artefact])
        {
            plot.Shade(
                curves,
                stretches.Where(stretch => KeyOf(stretch) == key).Select(stretch => (stretch.From, stretch.To)),
                key.Colour
            );
        }

        plot.Add.HorizontalLine(0, 0.8f, Palette.Ink);
        plot.Line(curves.Locations, effect.Mean, EstimateCharts.Estimate, 1.8f, 250);
    }
}
