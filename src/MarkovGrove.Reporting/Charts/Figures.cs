namespace MarkovGrove.Reporting;

/// <summary>The figures of a result, as the report shows them.</summary>
public static class Figures
{
    internal const int MostContrasts = 36,
        MostDenoised = 24;

    /// <summary>The curves, each term's PMAPs, the contrasts, the checks, the stretches and the groups' spread. Of more than 36 contrasts, custom ones and those with regions come first.</summary>
    public static IReadOnlyList<Figure> Of(AnovaResult result)
    {
        IEnumerable<int> contrasts = Enumerable
            .Range(0, result.Effects.Count)
            .OrderBy(i => (result.Effects[i].Term is not null, result.Effects[i].Regions.Count == 0))
            .Take(MostContrasts)
            .Order();
        var residuals = new Residuals(
            result.Curves,
            result.Design,
            WaveletTransform.For(result.Curves.Length, result.Options.ChosenWavelet, result.Options.ChosenBoundary),
            new(result.Options.Threads)
        );
        List<Figure> figures =
        [
            CurvesChart.Of(result),
            .. contrasts.Select(i => EstimateCharts.Contrast(result, i)),
            .. result.Terms.Select((_, term) => PmapChart.Of(result, term)),
        ];
        if (residuals.Freedom > 0)
            figures.AddRange(
                CheckCharts.Spread(result.Curves, residuals),
                CheckCharts.Outliers(result.Curves, residuals)
            );
        if (result.Terms.Where(term => term.Permutation is not null).ToArray() is { Length: > 0 } tested)
            figures.Add(CheckCharts.Permutations(tested));
        return [.. figures, .. StretchChart.Of(result), .. SpreadChart.Of(result)];
    }

    /// <summary>The data, estimate and band of the first 24 curves.</summary>
    public static IReadOnlyList<Figure> Of(DenoiseResult result) =>
        [
            .. Enumerable
                .Range(0, Math.Min(result.Curves.Count, MostDenoised))
                .Select(i => EstimateCharts.Denoised(result, i)),
        ];
}
