using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>One curve's data, with its denoised estimate and band.</summary>
internal static class DenoisedChart
{
    private const int Buckets = 800;

    private static readonly Key Data = new("data", Palette.Grey.Tint(0.6));

    public static Figure Of(DenoiseResult result, int index)
    {
        DenoisedCurve estimate = result.Estimates[index];
        CurveSet curves = result.Curves;
        double[] observed = curves[index].ToArray();
        List<Key> key = [Data, EstimateStyle.Estimate];
        if (estimate.Pointwise is not null)
        {
            key.Add(EstimateStyle.Pointwise(result.Options));
        }

        return new Figure(
            $"denoised-{index + 1}",
            $"Curve {curves.Names[index]}",
            "The data and the denoised estimate.",
            [new Panel("", curves.LocationLabel, curves.ValueLabel, plot => Draw(plot, curves, observed, estimate))],
            key,
            plotHeight: 300
        );
    }

    private static void Draw(Plot plot, CurveSet curves, double[] observed, DenoisedCurve estimate)
    {
        double low = observed.Min();
        double high = observed.Max();
        plot.Line(curves.Locations, observed, Data.Colour, width: 0.7f, Buckets);
        if (estimate.Pointwise is { } band)
        {
            plot.Fill(curves.Locations, band, Palette.Blue.WithOpacity(0.4), Buckets);
            low = Math.Min(low, band.Lower.Min());
            high = Math.Max(high, band.Upper.Max());
        }

        plot.Line(curves.Locations, estimate.Mean, EstimateStyle.Estimate.Colour, width: 1.5f, Buckets);
        plot.Frame(curves, low, high);
    }
}
