using ScottPlot;
using ScottPlot.TickGenerators;

namespace MarkovGrove.Reporting;

/// <summary>One plot of a figure.</summary>
/// <param name="Title">What stands above it.</param>
/// <param name="XLabel">The label below it.</param>
/// <param name="YLabel">The label beside it.</param>
/// <param name="Draw">Adds its content and sets its limits.</param>
internal sealed record Panel(string Title, string XLabel, string YLabel, Action<Plot> Draw)
{
    public const float TickSize = 12;

    /// <summary>The plot, with round ticks as far apart as their labels need in an area of the given size.</summary>
    public Plot Build(float width, float height)
    {
        var plot = new Plot();
        plot.HideGrid();
        plot.FigureBackground.Color = Colors.Transparent;
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.Axes.Top.FrameLineStyle.Width = plot.Axes.Right.FrameLineStyle.Width = 0;
        Draw(plot);
        foreach ((IAxis axis, float room) in ((IAxis, float)[])[(plot.Axes.Bottom, width), (plot.Axes.Left, height)])
        {
            (axis.TickLabelStyle.FontName, axis.TickLabelStyle.FontSize, axis.TickLabelStyle.ForeColor) = (
                Lettering.Family,
                TickSize,
                Palette.Ink
            );
            if (axis.TickGenerator is not NumericManual)
                axis.TickGenerator = RoundTicks(axis, room);
            using Paint paint = Paint.NewDisposablePaint();
            axis.RegenerateTicks(new(room), paint);
        }

        return plot;
    }

    // The library's own labels follow the machine's locale, and run into each other on narrow panels.
    private static NumericManual RoundTicks(IAxis axis, float room)
    {
        double range = axis.Max - axis.Min,
            unit = Math.Pow(10, Math.Floor(Math.Log10(range)) - 1);
        Tick[] Ticks(double step)
        {
            double first = Math.Ceiling((axis.Min / step) - 1e-9);
            return
            [
                .. Enumerable
                    .Range(0, (int)Math.Max(0, Math.Floor((axis.Max / step) + 1e-9) - first + 1))
                    .Select(i => (first + i) * step)
                    .Select(at => new Tick(at, Words.Number(at, 13))),
            ];
        }

        bool Fits(double step) =>
            step / range * room
            >= (
                axis is IYAxis
                    ? 30
                    : Math.Max(
                        50,
                        16 + Ticks(step).Select(tick => Lettering.Width(tick.Label, TickSize)).DefaultIfEmpty().Max()
                    )
            );
        return new(
            Ticks(
                ((double[])[1, 2, 5, 10, 20, 50]).Select(multiple => multiple * unit).FirstOrDefault(Fits, 100 * unit)
            )
        );
    }
}

/// <summary>An entry of a figure's key.</summary>
internal sealed record Key(string Text, Color Colour, KeyShape Shape = KeyShape.Line);

internal enum KeyShape
{
    Line,
    Patch,
    Dot,
}
