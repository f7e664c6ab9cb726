namespace MarkovGrove.Reporting;

/// <summary>The figures of a result, as the report shows them.</summary>
public static class Figures
{
    private const int MostContrasts = 36;
    private const int MostDenoised = 24;

    /// <summary>
    /// The curves, each term's PMAPs, the contrasts, the checks, the stretches, the groups' spread, the mean
    /// against its reference, the standardised differences, and the variance components. Of more than 36 contrasts,
    /// custom ones and those with regions come first.
    /// </summary>
    public static IReadOnlyList<Figure> Of(AnovaResult result) =>
        [
            CurvesChart.Of(result),
            .. DrawnContrasts(result.Effects).Select(contrast => ContrastChart.Of(result, contrast)),
            .. Enumerable.Range(0, result.Terms.Count).Select(term => PmapChart.Of(result, term)),
            .. ResidualChecks(result),
            .. NullChart.Of(result),
            .. StretchChart.Of(result),
            .. SpreadChart.Of(result),
            .. MeanChart.Of(result),
            .. StandardisedChart.Of(result),
            .. ComponentsChart.Of(result),
        ];

    /// <summary>
    /// For each term a map of signals by location, then each signal's means and contrasts, then standardised
    /// differences. Of more than 64 signals, the clearest are drawn.
    /// </summary>
    public static IReadOnlyList<Figure> Of(SignalsResult result) => Of(result, new Work(result.Options.Threads));

    /// <summary>The data, estimate and band of the first 24 curves.</summary>
    public static IReadOnlyList<Figure> Of(DenoiseResult result)
    {
        int count = Math.Min(result.Curves.Count, MostDenoised);
        return [.. Enumerable.Range(0, count).Select(curve => DenoisedChart.Of(result, curve))];
    }

    internal static IReadOnlyList<Figure> Of(SignalsResult result, Work work) =>
        result.Signals.AreNamed
            ? [.. SignalMapChart.Of(result, work), .. SignalChart.Of(result), .. StandardisedChart.Of(result)]
            : Of(result.Fits[0]);

    private static IEnumerable<int> DrawnContrasts(IReadOnlyList<EffectCurve> effects)
    {
        bool IsCustom(int contrast) => effects[contrast].Term is null;
        bool HasRegions(int contrast) => effects[contrast].Regions.Count > 0;

        IEnumerable<int> all = Enumerable.Range(0, effects.Count);
        return all.OrderByDescending(IsCustom).ThenByDescending(HasRegions).Take(MostContrasts).Order();
    }

    private static Figure[] ResidualChecks(AnovaResult result)
    {
        CurveSet curves = result.Curves;
        AnovaOptions options = result.Options;
        var transform = WaveletTransform.For(curves.Length, options.ChosenWavelet, options.ChosenBoundary);
        Residuals residuals = Residuals.Of(curves, result.Design, transform, new Work(options.Threads));
        return residuals.Freedom > 0 ? [ResidualChart.Of(curves, residuals), OutlierChart.Of(curves, residuals)] : [];
    }
}
