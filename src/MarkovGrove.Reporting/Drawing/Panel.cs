using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>One plot of a figure.</summary>
/// <param name="Title">What stands above it.</param>
/// <param name="XLabel">The label below it.</param>
/// <param name="YLabel">The label beside it.</param>
/// <param name="Draw">Adds its content and sets its limits.</param>
internal sealed record Panel(string Title, string XLabel, string YLabel, Action<Plot> Draw)
{
    /// <summary>For a plot of equal rows, the text on either side of them; otherwise null.</summary>
    public RowLabels? Rows { get; init; }

    /// <summary>Draws over the finished plot whatever must know its pixels; null if nothing does.</summary>
    public Action<SKCanvas, PlotArea>? Marks { get; init; }

    /// <summary>The plot, with round ticks as far apart as their labels need in an area of the given size.</summary>
    public Plot Build(float width, float height)
    {
        Plot plot = BarePlot();
        Draw(plot);
        AddTicks(plot.Axes.Bottom, width);
        AddTicks(plot.Axes.Left, height);
        return plot;
    }

    private static Plot BarePlot()
    {
        var plot = new Plot();
        plot.HideGrid();
        plot.FigureBackground.Color = Colors.Transparent;
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.Axes.Top.FrameLineStyle.Width = 0;
        plot.Axes.Right.FrameLineStyle.Width = 0;
        return plot;
    }

    private static void AddTicks(IAxis axis, float room)
    {
        axis.TickLabelStyle.FontName = Fonts.PlainFamily;
        axis.TickLabelStyle.FontSize = Ticks.LabelSize;
        axis.TickLabelStyle.ForeColor = Palette.Ink;
        bool hasOwnTicks = axis.TickGenerator is NumericManual;
        if (!hasOwnTicks)
        {
            axis.TickGenerator = new NumericManual(Ticks.Round(axis, room));
        }

        using Paint paint = Paint.NewDisposablePaint();
        axis.RegenerateTicks(new PixelLength(room), paint);
    }
}
