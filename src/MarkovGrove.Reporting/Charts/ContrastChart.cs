using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>A contrast's estimate with its bands: whole on the left, and without the father on the right.</summary>
internal static class ContrastChart
{
    private const int Buckets = 250;

    private const string OfMargin =
        "The bar at the foot marks where tests of the unsmoothed contrast, not these bands, put it within the margin. "
        + EquivalenceText.Caveat;

    private static readonly Key ClearOfZero = new("clear of zero", Palette.Orange.Tint(0.25), KeyShape.Patch);

    public static Figure Of(AnovaResult result, int index)
    {
        EffectCurve effect = result.Effects[index];
        CurveSet curves = result.Curves;
        string unit = UnitOf(effect, curves);
        Panel[] panels =
        [
            new Panel("Whole contrast (with the father)", curves.LocationLabel, unit, plot =>
                DrawWhole(plot, result, effect)
            ),
            new Panel("Shape only (without the father)", curves.LocationLabel, unit, plot =>
                DrawShape(plot, result, effect)
            ),
        ];
        Key[] ofBands = effect.Pointwise is null ? [] : KeyOfBands(result.Options);
        Key[] key = [.. ofBands, .. MarginMarks.KeyOf(result.Options)];
        string caption = MethodsText.Join([CaptionOf(effect), result.Options.Equivalence is null ? null : OfMargin]);
        return new Figure($"contrast-{index + 1}", TitleOf(effect), caption, panels, key, plotHeight: 200);
    }

    /// <summary>The contrasts with stretches and the custom ones before any others, in their own order.</summary>
    public static EffectCurve[] Foremost(AnovaResult fit, int most)
    {
        IEnumerable<Stretch> ranked = StretchText.ByImportance(fit.Stretches, fit.Curves);
        IEnumerable<string> preferred =
        [
            .. ranked.DistinctBy(stretch => stretch.Term).Select(stretch => stretch.Contrast),
            .. fit.Effects.Where(effect => effect.Term is null).Select(effect => effect.Name),
            .. ranked.Select(stretch => stretch.Contrast),
            .. fit.Effects.DistinctBy(effect => effect.Term).Select(effect => effect.Name),
            .. fit.Effects.Select(effect => effect.Name),
        ];
        HashSet<string> drawn = [.. preferred.Intersect(fit.Effects.Select(effect => effect.Name)).Take(most)];
        return [.. fit.Effects.Where(effect => drawn.Contains(effect.Name))];
    }

    /// <summary>A contrast's name, with its term if the name does not show it.</summary>
    public static string TitleOf(EffectCurve effect)
    {
        bool IsInName(string variable) => effect.Name.Contains(variable, StringComparison.Ordinal);
        return effect.Term is { } term && !term.Split(':').Any(IsInName) ? $"{term}: {effect.Name}" : effect.Name;
    }

    public static string UnitOf(EffectCurve effect, CurveSet curves) =>
        TermContrasts.IsSlope(effect) ? $"slope of {curves.ValueLabel}" : $"contrast in {curves.ValueLabel}";

    /// <summary>Draws a contrast's estimate over a line at zero.</summary>
    public static void DrawEstimate(Plot plot, CurveSet curves, IReadOnlyList<double> estimate, int buckets = Buckets)
    {
        plot.ZeroLine();
        plot.Line(curves.Locations, estimate, EstimateStyle.Estimate.Colour, Series.Thick, buckets);
    }

    private static Key[] KeyOfBands(AnovaOptions options) =>
        [EstimateStyle.Estimate, EstimateStyle.Pointwise(options), EstimateStyle.Simultaneous(options), ClearOfZero];

    private static string CaptionOf(EffectCurve effect)
    {
        if (effect.Pointwise is null)
        {
            return "No bands were asked for.";
        }

        return effect.Regions.Count == 0
            ? "The simultaneous band includes zero everywhere."
            : $"The simultaneous band excludes zero in {Words.Count(effect.Regions.Count, "shaded region")}.";
    }

    private static void DrawWhole(Plot plot, AnovaResult result, EffectCurve effect)
    {
        CurveSet curves = result.Curves;
        FrameAlike(plot, result, effect);
        if (effect.Simultaneous is { } simultaneous)
        {
            plot.Shade(curves, effect.Regions.Select(Extent.Of), ClearOfZero.Colour);
            plot.Fill(curves.Locations, simultaneous, EstimateStyle.SimultaneousColour, Buckets);
        }

        if (effect.Pointwise is { } pointwise)
        {
            plot.Fill(curves.Locations, pointwise, EstimateStyle.PointwiseColour, Buckets);
        }

        MarginMarks.Draw(plot, result, effect, Buckets);
        DrawEstimate(plot, curves, effect.Mean);
    }

    private static void DrawShape(Plot plot, AnovaResult result, EffectCurve effect)
    {
        CurveSet curves = result.Curves;
        FrameAlike(plot, result, effect);
        if (effect.ShapePointwise is { } pointwise)
        {
            plot.Fill(curves.Locations, pointwise, EstimateStyle.PointwiseColour, Buckets);
        }

        DrawEstimate(plot, curves, effect.ShapeMean);
    }

    /// <summary>Gives both panels the same limits, which hold zero and all that either of them shows.</summary>
    private static void FrameAlike(Plot plot, AnovaResult result, EffectCurve effect)
    {
        Band whole = effect.Simultaneous ?? new Band(effect.Mean, effect.Mean);
        Band shape = effect.ShapePointwise ?? new Band(effect.ShapeMean, effect.ShapeMean);
        double low = Math.Min(whole.Lower.Min(), shape.Lower.Min());
        double high = Math.Max(whole.Upper.Max(), shape.Upper.Max());
        MarginMarks.Frame(plot, result, low, high);
    }
}
