using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>Chooses and labels the ticks of an axis.</summary>
/// <remarks>The library's own labels follow the machine's locale, and run into each other on narrow panels.</remarks>
internal static class Ticks
{
    public const float LabelSize = 12;

    // In pixels.
    private const float LeastVerticalSpacing = 30;
    private const float LeastHorizontalSpacing = 50;
    private const float GapBetweenLabels = 16;

    // In steps: a tick on the very end of an axis must survive rounding.
    private const double Slack = 1e-9;

    private static readonly double[] RoundMultiples = [1, 2, 5, 10, 20, 50];
    private static readonly Lettering Labels = new(LabelSize);

    /// <summary>The closest round ticks whose labels stay apart on an axis of so many pixels.</summary>
    public static Tick[] Round(IAxis axis, float room)
    {
        double range = axis.Max - axis.Min;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(range)) - 1);
        foreach (double multiple in RoundMultiples)
        {
            double step = multiple * unit;
            double spacing = step / range * room;
            if (spacing >= SpacingNeeded(axis, step))
            {
                return Every(step, axis);
            }
        }

        return Every(100 * unit, axis);
    }

    public static float WidestLabel(IEnumerable<Tick> ticks) =>
        ticks.Select(tick => Labels.Width(tick.Label)).DefaultIfEmpty().Max();

    private static float SpacingNeeded(IAxis axis, double step) =>
        axis is IYAxis
            ? LeastVerticalSpacing
            : Math.Max(LeastHorizontalSpacing, GapBetweenLabels + WidestLabel(Every(step, axis)));

    private static Tick[] Every(double step, IAxis axis)
    {
        double first = Math.Ceiling((axis.Min / step) - Slack);
        double last = Math.Floor((axis.Max / step) + Slack);
        var ticks = new Tick[(int)Math.Max(0, last - first + 1)];
        for (int i = 0; i < ticks.Length; i++)
        {
            double position = (first + i) * step;
            ticks[i] = new Tick(position, Words.Number(position, digits: 13));
        }

        return ticks;
    }
}
