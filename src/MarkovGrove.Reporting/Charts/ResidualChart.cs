using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>The spread of the residuals by scale and by location, for judging the model of the noise.</summary>
internal static class ResidualChart
{
    private const int MostDecadesLabelled = 7;
    private const int MostLevelsLabelled = 12;

    private const string Caption =
        "Left: white noise would be flat; a falling line means smooth, correlated noise, which needs noise by scale. "
        + "Right: where the curves vary most around their fitted means.";

    public static Figure Of(CurveSet curves, Residuals residuals)
    {
        Panel[] panels =
        [
            new Panel("By scale", "level (0 is the coarsest)", "standard deviation (log scale)", plot =>
                DrawByLevel(plot, residuals.ByLevel)
            ),
            new Panel("By location", curves.LocationLabel, "standard deviation", plot =>
                DrawByLocation(plot, curves, residuals.ByLocation)
            ),
        ];
        return new Figure("residuals", "Residual spread", Caption, panels, key: [], plotHeight: 190);
    }

    private static void DrawByLocation(Plot plot, CurveSet curves, IReadOnlyList<double> deviations)
    {
        plot.Line(curves.Locations, deviations, Palette.Blue, Series.Thick);
        plot.Frame(curves, low: 0, high: deviations.Max());
    }

    private static void DrawByLevel(Plot plot, IReadOnlyList<double> deviations)
    {
        // A level with no spread at all still needs a place on the log scale.
        double floor = (1e-12 * deviations.Max()) + 1e-200;
        double[] logs = [.. deviations.Select(deviation => Math.Log10(Math.Max(deviation, floor)))];
        double[] levels = Steps(first: 0, last: logs.Length - 1, step: 1);
        plot.Line(levels, logs, Palette.Blue, Series.Thick);
        plot.Dots(levels.Zip(logs, (x, y) => new Coordinates(x, y)), Palette.Blue, size: 6);

        int lowPower = (int)Math.Floor(logs.Min());
        int highPower = (int)Math.Floor(logs.Max()) + 1;
        double[] powers = Steps(lowPower, highPower, step: 1 + ((highPower - lowPower) / MostDecadesLabelled));
        plot.Axes.Left.SetTicks(powers, [.. powers.Select(power => Words.Number(Math.Pow(10, power)))]);

        double[] labelled = Steps(first: 0, last: levels.Length - 1, step: levels.Length > MostLevelsLabelled ? 2 : 1);
        plot.Axes.Bottom.SetTicks(labelled, [.. labelled.Select(level => Words.Number(level))]);
        plot.Frame(left: -0.4, right: levels.Length - 0.6, lowPower, highPower);
    }

    private static double[] Steps(int first, int last, int step) =>
        [.. Enumerable.Range(0, ((last - first) / step) + 1).Select(i => (double)(first + (i * step)))];
}
