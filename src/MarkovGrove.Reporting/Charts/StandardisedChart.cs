using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>Contrasts in standard deviations of the curves, with their pointwise bands, all on one scale.</summary>
internal static class StandardisedChart
{
    private const int MostPanels = 6;
    private const int Buckets = 150;

    // Points at which the curves hardly vary must not flatten the rest.
    private const double OffScale = 1000;

    private static readonly Key Estimate = EstimateStyle.Estimate with { Text = "d" };

    /// <summary>The figure, if there are contrasts and replicates.</summary>
    public static Figure[] Of(AnovaResult result)
    {
        IEnumerable<Source> sources = ContrastChart
            .Foremost(result, MostPanels)
            .Select(effect => new Source(ContrastChart.TitleOf(effect), result, effect));
        return Of([.. sources], result.Effects.Count);
    }

    /// <summary>The figure of several signals, the clearest first.</summary>
    public static Figure[] Of(SignalsResult result)
    {
        int[] clearest = SignalFindings.ClearestFirst(result, Vectors.Range(0, result.Terms.Count));
        int ofEach = Math.Max(1, MostPanels / result.Fits.Count);
        IEnumerable<Source> SourcesOf(int signal)
        {
            AnovaResult fit = result.Fits[signal];
            string name = SignalFindings.NameOf(result.Signals, signal);
            return ContrastChart
                .Foremost(fit, ofEach)
                .Select(effect => new Source($"{name}: {effect.Name}", fit, effect));
        }

        return Of([.. clearest.Take(MostPanels).SelectMany(SourcesOf)], result.Fits.Sum(fit => fit.Effects.Count));
    }

    private static Figure[] Of(Source[] sources, int count)
    {
        StandardisedEffect[] sizes =
        [
            .. sources.Select(source => source.Fit.Standardised(source.Effect.Name)).OfType<StandardisedEffect>(),
        ];
        if (sizes.Length == 0 || sizes.Length < sources.Length)
        {
            return [];
        }

        AnovaResult fit = sources[0].Fit;
        CurveSet curves = fit.Curves;
        IEnumerable<double> edges = sizes.SelectMany(size => size.Band.Lower.Concat(size.Band.Upper));
        double[] onScale = [0, .. edges.Where(edge => Math.Abs(edge) < OffScale)];
        void Draw(Plot plot, StandardisedEffect size)
        {
            plot.Frame(curves, onScale.Min(), onScale.Max());
            plot.Fill(curves.Locations, size.Band, EstimateStyle.PointwiseColour, Buckets);
            ContrastChart.DrawEstimate(plot, curves, size.D, Buckets);
        }

        Panel PanelOf(Source source, StandardisedEffect size) =>
            new Panel(source.Title, curves.LocationLabel, "d (standard deviations)", plot => Draw(plot, size));

        string caption = MethodsText.Join([
            StandardisedText.Definition(fit.Design),
            "The band holds at each location taken alone, so the largest d along a curve runs high.",
            sources.Length < count ? $"{sources.Length} of {count} are drawn; effects.csv has them all." : null,
        ]);
        var figure = new Figure(
            "standardised",
            "How large, in standard deviations",
            caption,
            [.. sources.Zip(sizes, PanelOf)],
            [Estimate, EstimateStyle.Pointwise(fit.Options)],
            mostColumns: sources.Length is 2 or 4 ? 2 : 3,
            plotHeight: sources.Length == 1 ? 220 : 170
        );
        return [figure];
    }

    private sealed record Source(string Title, AnovaResult Fit, EffectCurve Effect);
}
