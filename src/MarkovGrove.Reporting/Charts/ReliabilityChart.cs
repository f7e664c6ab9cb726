using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>The ICC, the errors of measurement and the limits of agreement, along the curve.</summary>
internal static class ReliabilityChart
{
    private const int Buckets = 250;

    public static IEnumerable<Figure> Of(ReliabilityResult result)
    {
        string level = Numbers.Percent(result.Options.Level);
        Key interval = new($"{level} interval", Palette.Blue.Tint(0.25), KeyShape.Patch);
        Key icc = new("ICC", Palette.Blue);
        Key sem = new("SEM", Palette.Grey);
        Key mdc = new("minimal detectable change", Palette.Red);
        Panel[] panels =
        [
            new("", result.LocationLabel, "ICC", plot => DrawBand(plot, result, result.Icc, result.IccBand, least: 1)),
            new("", result.LocationLabel, result.ValueLabel, plot => DrawErrors(plot, result, sem, mdc)),
        ];
        const string Caption =
            "The ICC is the share of the variance that lies between subjects. "
            + "The SEM is the standard deviation of one subject's measurements.";
        yield return new Figure(
            "reliability",
            "Reliability",
            Caption,
            panels,
            [icc, interval, sem, mdc],
            plotHeight: 200
        );

        if (result.Agreement is { } agreement)
        {
            void Draw(Plot plot) => DrawBand(plot, result, agreement.Bias, agreement.Limits, least: 0);
            yield return new Figure(
                "agreement",
                $"Agreement: {agreement.Contrast}",
                $"At each location, {level} of the differences between single measurements lie within the limits.",
                [new Panel("", result.LocationLabel, $"difference in {result.ValueLabel}", Draw)],
                [
                    new Key("bias", Palette.Blue),
                    new Key($"{level} limits of agreement", interval.Colour, KeyShape.Patch),
                ],
                plotHeight: 240
            );
        }
    }

    /// <summary>Draws a line in its band, on an axis from at most 0 to at least some value.</summary>
    private static void DrawBand(
        Plot plot,
        ReliabilityResult result,
        IReadOnlyList<double> line,
        Band band,
        double least
    )
    {
        plot.Fill(result.Locations, band, Palette.Blue.Tint(0.25), Buckets);
        plot.Add.HorizontalLine(0, Series.Thin, Palette.Grey);
        plot.Line(result.Locations, line, Palette.Blue, Series.Thick, Buckets);
        plot.Frame(
            result.Locations[0],
            result.Locations[^1],
            Math.Min(0, band.Lower.Min()),
            Math.Max(least, band.Upper.Max())
        );
    }

    private static void DrawErrors(Plot plot, ReliabilityResult result, Key sem, Key mdc)
    {
        plot.Line(result.Locations, result.Sem, sem.Colour, Series.Thick, Buckets);
        plot.Line(result.Locations, result.Mdc, mdc.Colour, Series.Thick, Buckets);
        plot.Frame(
            result.Locations[0],
            result.Locations[^1],
            low: 0,
            high: Math.Max(result.Sem.Max(), result.Mdc.Max())
        );
    }
}
