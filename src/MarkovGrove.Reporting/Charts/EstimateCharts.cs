using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>Estimated curves with their bands.</summary>
internal static class EstimateCharts
{
    private static readonly Color Pointwise = Palette.Blue.Tint(0.42),
        Simultaneous = Palette.Blue.Tint(0.18),
        Shade = Palette.Orange.Tint(0.25);

    public static Color Estimate { get; } = new("#08306B");

    /// <summary>A contrast's name, with its term if the name does not show it.</summary>
    public static string TitleOf(EffectCurve effect) =>
        effect.Term is { } term && !term.Split(':').Any(part => effect.Name.Contains(part, StringComparison.Ordinal))
            ? $"{term}: {effect.Name}"
            : effect.Name;

    public static string UnitOf(EffectCurve effect, CurveSet curves) =>
        effect.Term?.Contains("num(", StringComparison.Ordinal) == true
            ? $"slope of {curves.ValueLabel}"
            : $"contrast in {curves.ValueLabel}";

    public static Figure Contrast(AnovaResult result, int index)
    {
        (EffectCurve effect, CurveSet curves) = (result.Effects[index], result.Curves);
        double low = Math.Min(
            0,
            Math.Min(
                (effect.Simultaneous?.Lower ?? effect.Mean).Min(),
                (effect.ShapePointwise?.Lower ?? effect.ShapeMean).Min()
            )
        );
        double high = Math.Max(
            0,
            Math.Max(
                (effect.Simultaneous?.Upper ?? effect.Mean).Max(),
                (effect.ShapePointwise?.Upper ?? effect.ShapeMean).Max()
            )
        );
        void Draw(Plot plot, IReadOnlyList<double> mean, Band? pointwise, Band? simultaneous)
        {
            plot.Frame(curves, low, high);
            if (simultaneous is not null)
                plot.Shade(curves, effect.Regions.Select(region => (region.From, region.To)), Shade);
            if (simultaneous is not null)
                plot.Fill(curves.Locations, simultaneous, Simultaneous, 250);
            if (pointwise is not null)
                plot.Fill(curves.Locations, pointwise, Pointwise, 250);
            plot.Add.HorizontalLine(0, 0.8f, Palette.Ink);
            plot.Line(curves.Locations, mean, Estimate, 1.8f, 250);
        }

        string level = MethodsText.Percent(result.Options),
            unit = UnitOf(effect, curves);
        return new(
            $"contrast-{index + 1}",
            TitleOf(effect),
            effect.Pointwise is null ? "No bands were asked for."
                : effect.Regions.Count == 0 ? "The simultaneous band includes zero everywhere."
                : $"The simultaneous band excludes zero in {Words.Count(effect.Regions.Count, "shaded region")}.",
            [
                new("Whole contrast (with the father)", curves.LocationLabel, unit, plot =>
                    Draw(plot, effect.Mean, effect.Pointwise, effect.Simultaneous)
                ),
                new("Shape only (without the father)", curves.LocationLabel, unit, plot =>
                    Draw(plot, effect.ShapeMean, effect.ShapePointwise, null)
                ),
            ],
            effect.Pointwise is null
                ? []
                :
                [
                    new("estimate", Estimate),
                    new($"pointwise {level}", Pointwise, KeyShape.Patch),
                    new($"simultaneous {level}", Simultaneous, KeyShape.Patch),
                    new("clear of zero", Shade, KeyShape.Patch),
                ],
            plotHeight: 200
        );
    }

    public static Figure Denoised(DenoiseResult result, int index)
    {
        (DenoisedCurve estimate, CurveSet curves) = (result.Estimates[index], result.Curves);
        double[] observed = curves[index].ToArray();
        void Draw(Plot plot)
        {
            plot.Line(curves.Locations, observed, Palette.Grey.Tint(0.6), 0.7f, 800);
            if (estimate.Pointwise is { } band)
                plot.Fill(curves.Locations, band, Palette.Blue.WithOpacity(0.4), 800);
            plot.Line(curves.Locations, estimate.Mean, Estimate, 1.5f, 800);
            plot.Frame(
                curves,
                Math.Min(observed.Min(), (estimate.Pointwise?.Lower ?? observed).Min()),
                Math.Max(observed.Max(), (estimate.Pointwise?.Upper ?? observed).Max())
            );
        }

        Key[] key =
        [
            new("data", Palette.Grey.Tint(0.6)),
            new("estimate", Estimate),
            new($"pointwise {MethodsText.Percent(result.Options)}", Pointwise, KeyShape.Patch),
        ];
        return new(
            $"denoised-{index + 1}",
            $"Curve {curves.Names[index]}",
            "The data and the denoised estimate.",
            [new("", curves.LocationLabel, curves.ValueLabel, Draw)],
            key[..(estimate.Pointwise is null ? 2 : 3)],
            plotHeight: 300
        );
    }
}
