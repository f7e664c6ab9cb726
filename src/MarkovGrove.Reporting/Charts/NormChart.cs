using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>An individual's curves over the norm's prediction band.</summary>
internal static class NormChart
{
    private const int MostFigures = 24;
    private const int MostSignals = 6;
    private const int MostPanels = 48;

    private static readonly Key NormMean = new("mean of the norm", Palette.DarkBlue);
    private static readonly Key Flagged = new("departs (p ≤ 0.05)", Palette.Orange.WithOpacity(0.25), KeyShape.Patch);

    /// <summary>A figure for each of the most unusual individuals.</summary>
    public static Figure[] Of(NormResult result)
    {
        int count = Math.Min(MostFigures, MostPanels / Math.Min(MostSignals, result.Norm.Count));
        return [.. NormText.Ranked(result).Take(count).Select(individual => Of(result, individual))];
    }

    private static Figure Of(NormResult result, int individual)
    {
        ComparedCurve compared = result.Compared[individual];
        IEnumerable<int> drawn = Enumerable
            .Range(0, result.Norm.Count)
            .OrderBy(signal => compared.Departures[signal].PValue)
            .ThenByDescending(signal => Math.Abs(compared.Departures[signal].LargestDeviation))
            .Take(MostSignals)
            .Order();
        var band = new Key(NormText.BandName(result), EstimateStyle.SimultaneousColour, KeyShape.Patch);
        List<Key> key = [new Key("this individual", Palette.Red), NormMean, band];
        if (compared.Stretches.Count > 0)
        {
            key.Add(Flagged);
        }

        string some = result.Norm.Count > MostSignals ? $" These are the {MostSignals} most unusual signals." : "";
        return new Figure(
            $"compared-{individual + 1}",
            $"{compared.Name} against a norm of {result.NormSize}: p = {Numbers.PValue(compared.PValue)}",
            $"The band is for the whole of one new individual, not for the mean.{some}",
            [.. drawn.Select(signal => PanelOf(result, individual, signal))],
            key,
            plotHeight: result.Norm.Count == 1 ? 300 : 200
        );
    }

    private static Panel PanelOf(NormResult result, int individual, int signal)
    {
        ComparedCurve compared = result.Compared[individual];
        CurveSet curves = result.Individuals.Curves[signal];
        NormCurve norm = result.Norm[signal];
        string? name = result.Individuals.Signals.ElementAtOrDefault(signal);
        void Draw(Plot plot)
        {
            double[] own = curves[individual].ToArray();
            Band band = norm.Prediction;
            plot.Frame(curves, Math.Min(own.Min(), band.Lower.Min()), Math.Max(own.Max(), band.Upper.Max()));
            plot.Fill(curves.Locations, band, EstimateStyle.SimultaneousColour);

            // An offset spans the whole curve, and would drown the places.
            Stretch[] stretches = [.. compared.Stretches.Where(stretch => stretch.Signal == name)];
            bool IsShaded(Stretch stretch) => stretch.Kind != StretchKind.Offset || stretches.Length == 1;
            plot.Shade(curves, stretches.Where(IsShaded).Select(Extent.Of), Flagged.Colour);
            plot.Line(curves.Locations, norm.Mean, NormMean.Colour, Series.Thin);
            plot.Line(curves.Locations, own, Palette.Red, Series.Thick);
        }

        string title = name is null ? "" : $"{name}: p = {Numbers.PValue(compared.Departures[signal].PValue)}";
        return new Panel(title, curves.LocationLabel, curves.ValueLabel, Draw);
    }
}
