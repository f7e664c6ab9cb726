using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>One of several signals: its fitted means, and its contrasts with their bands and stretches.</summary>
internal static class SignalChart
{
    public const int MostSignals = 64;

    // These two are shared among all the signals' figures, and bound the size of the page.
    private const int ContrastBudget = 192;
    private const int BucketBudget = 12_000;

    private const int MostContrasts = 11;
    private const int MostBuckets = 250;
    private const int MostUncolouredMeans = 12;

    /// <summary>A figure for each signal, or for the clearest, in the order of the signals.</summary>
    public static IEnumerable<Figure> Of(SignalsResult result)
    {
        int[] ranked = SignalFindings.ClearestFirst(result, Vectors.Range(0, result.Terms.Count));
        int[] shown = [.. ranked.Take(MostSignals).Order()];
        int contrasts = Math.Min(result.Fits[0].Effects.Count, Math.Min(MostContrasts, ContrastBudget / shown.Length));
        int buckets = Math.Min(MostBuckets, BucketBudget / (shown.Length * (1 + contrasts)));
        return shown.Select(signal => Of(result, signal, contrasts, buckets));
    }

    private static Figure Of(SignalsResult result, int signal, int contrasts, int buckets)
    {
        AnovaResult fit = result.Fits[signal];
        CurveSet curves = fit.Curves;
        MeanLine[] means = [.. MeansOf(fit), .. ReferenceOf(fit)];
        EffectCurve[] effects = ContrastChart.Foremost(fit, contrasts);
        Stretch[] StretchesOf(EffectCurve effect) =>
            [.. fit.Stretches.Where(stretch => stretch.Contrast == effect.Name)];
        Panel PanelOf(EffectCurve effect) =>
            new Panel(ContrastChart.TitleOf(effect), curves.LocationLabel, curves.ValueLabel, plot =>
                DrawContrast(plot, fit, effect, StretchesOf(effect), buckets)
            );

        var ofMeans = new Panel("Fitted means", curves.LocationLabel, curves.ValueLabel, plot =>
            DrawMeans(plot, curves, means, buckets)
        );
        Key[] band = effects.Any(effect => effect.Simultaneous is not null)
            ? [EstimateStyle.Simultaneous(fit.Options)]
            : [];
        return new Figure(
            $"signal-{signal + 1}",
            $"{result.Signals.Label} {result.Signals.Names[signal]}",
            CaptionOf(fit, effects.Length),
            [ofMeans, .. effects.Select(PanelOf)],
            [
                .. means.Select(mean => mean.Key).Distinct(),
                .. band,
                .. MarginMarks.KeyOf(fit.Options),
                .. StretchChart.KeyOfShades(effects.SelectMany(StretchesOf)),
            ],
            mostColumns: 4,
            plotHeight: 130
        );
    }

    /// <summary>The most means of one term that colours can tell apart, or else some in grey.</summary>
    private static MeanLine[] MeansOf(AnovaResult fit)
    {
        EffectCurve[][] byTerm = [.. fit.Means.GroupBy(mean => mean.Term).Select(means => means.ToArray())];
        EffectCurve[] coloured = byTerm
            .Where(means => means.Length <= Palette.Groups.Length)
            .MaxBy(means => means.Length)!;
        if (coloured.Length > 1 || byTerm.FirstOrDefault(means => means.Length > 1) is not { } many)
        {
            return [.. coloured.Select((mean, i) => new MeanLine(mean.Mean, new Key(mean.Name, Palette.Groups[i])))];
        }

        string which = many.Length > MostUncolouredMeans ? $"the first {MostUncolouredMeans} levels" : "each level";
        var grey = new Key($"{which} of {many[0].Term}", Palette.Grey);
        return [.. many.Take(MostUncolouredMeans).Select(mean => new MeanLine(mean.Mean, grey))];
    }

    private static MeanLine[] ReferenceOf(AnovaResult fit) =>
        MeanChart.ReferenceOf(fit) is { } reference ? [new MeanLine(reference, MeanChart.Reference)] : [];

    private static string CaptionOf(AnovaResult fit, int drawn)
    {
        TermResult[] tested = [.. fit.Terms.Where(term => term.PValue is not null)];
        IEnumerable<string> pValues = tested.Select(term => $"{Numbers.PValue(term.PValue!.Value)} for {term.Name}");
        return MethodsText.Join([
            tested.Length > 0 ? $"Adjusted p = {Words.List(pValues)}." : null,
            drawn < fit.Effects.Count ? $"{drawn} of {fit.Effects.Count} contrasts; effects.csv has them all." : null,
        ]);
    }

    private static void DrawMeans(Plot plot, CurveSet curves, MeanLine[] means, int buckets)
    {
        // Many lines share the room of a few.
        int bucketsOfEach = Math.Min(buckets, buckets * Palette.Groups.Length / means.Length);
        foreach (MeanLine mean in means)
        {
            plot.Line(curves.Locations, mean.Values, mean.Key.Colour, Series.Thick, bucketsOfEach);
        }

        plot.Frame(curves, means.Min(mean => mean.Values.Min()), means.Max(mean => mean.Values.Max()));
    }

    private static void DrawContrast(Plot plot, AnovaResult fit, EffectCurve effect, Stretch[] stretches, int buckets)
    {
        CurveSet curves = fit.Curves;
        Band band = effect.Simultaneous ?? new Band(effect.Mean, effect.Mean);
        MarginMarks.Frame(plot, fit, band.Lower.Min(), band.Upper.Max());
        StretchChart.Shade(plot, curves, stretches, buckets);
        plot.Fill(curves.Locations, band, EstimateStyle.SimultaneousColour, buckets);
        MarginMarks.Draw(plot, fit, effect, buckets);
        ContrastChart.DrawEstimate(plot, curves, effect.Mean, buckets);
    }

    private sealed record MeanLine(IReadOnlyList<double> Values, Key Key);
}
