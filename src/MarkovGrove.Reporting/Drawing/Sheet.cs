using ScottPlot;
using SkiaSharp;
using static MarkovGrove.Reporting.SheetLayout;

namespace MarkovGrove.Reporting;

/// <summary>Draws a figure's title, key and panels in the places that its layout gives them.</summary>
internal sealed class Sheet(string title, IReadOnlyList<Panel> panels, SheetLayout layout)
{
    private const float TitleBaseline = 22;
    private const float SwatchWidth = 18;
    private const float LeastOverhang = 14;

    // Ticks are chosen before the true padding is known, since that depends on their labels.
    private const float AssumedPadding = 80;

    private static readonly Lettering Heading = new(size: 15, bold: true);
    private static readonly Lettering SmallLabels = new(size: 12);

    public int Height => layout.Height;

    public void Draw(SKCanvas canvas)
    {
        using var paint = new SKPaint { Color = SKColors.White, IsAntialias = true };
        canvas.DrawRect(0, 0, Width, Height, paint);
        Heading.Draw(canvas, title, Margin, TitleBaseline, room: Width - (2 * Margin));
        foreach (PlacedKey entry in layout.Keys)
        {
            DrawKey(canvas, entry);
        }

        Plot[] plots = [.. panels.Select(panel => panel.Build(layout.CellWidth - AssumedPadding, layout.PlotHeight))];
        PixelPadding padding = CommonPadding(plots);
        for (int index = 0; index < plots.Length; index++)
        {
            using Plot plot = plots[index];
            DrawPlot(canvas, plot, index, padding);
            panels[index].Marks?.Invoke(canvas, new PlotArea(AreaOf(index, padding), plot.Axes.GetLimits()));
            DrawOwnLabels(canvas, index, padding);
        }

        DrawSharedLabels(canvas, padding);
    }

    private static void DrawKey(SKCanvas canvas, PlacedKey entry)
    {
        using var paint = new SKPaint { Color = entry.Key.Colour.ToSKColor(), IsAntialias = true };
        switch (entry.Key.Shape)
        {
            case KeyShape.Dot:
                canvas.DrawCircle(entry.Left + 12, entry.Baseline - 4.5f, radius: 4, paint);
                break;
            case KeyShape.Line:
                canvas.DrawRect(entry.Left, entry.Baseline - 6, SwatchWidth, h: 3, paint);
                break;
            case KeyShape.Patch:
                canvas.DrawRect(entry.Left, entry.Baseline - 11, SwatchWidth, h: 13, paint);
                break;
        }

        Labels.Draw(canvas, entry.Key.Text, entry.Left + SwatchRoom, entry.Baseline, entry.TextRoom);
    }

    /// <summary>One padding that holds the tick labels of every plot, so that the plots line up.</summary>
    private PixelPadding CommonPadding(Plot[] plots)
    {
        float widestBelow = Ticks.WidestLabel(plots.SelectMany(plot => plot.Axes.Bottom.TickGenerator.Ticks));
        float widestBeside = Ticks.WidestLabel(plots.SelectMany(plot => plot.Axes.Left.TickGenerator.Ticks));

        // A label at the end of the horizontal axis sticks out by half its width.
        float overhang = Math.Max(LeastOverhang, (widestBelow / 2) + 3);
        float left = Math.Max(widestBeside + 12, panels.Max(panel => panel.Rows?.LeftRoom ?? 0));
        return new PixelPadding(
            left: Math.Max(left, overhang) + (layout.SharesYLabel ? 0 : LabelRoom),
            right: Math.Max(overhang, panels.Max(panel => panel.Rows?.RightRoom ?? 0)),
            bottom: layout.CellHeight - layout.Headroom - layout.PlotHeight,
            top: layout.Headroom
        );
    }

    private void DrawPlot(SKCanvas canvas, Plot plot, int index, PixelPadding padding)
    {
        float left = layout.LeftOf(index);
        float top = layout.TopOf(index);
        var cell = new PixelRect(left, left + layout.CellWidth, top + layout.CellHeight, top);
        plot.Layout.Fixed(padding);

        // The library draws a plot twice the first time, which would double the SVG and darken transparent lines.
        using (var nowhere = new SKNoDrawCanvas(Width, Height))
        {
            plot.Render(nowhere, cell);
        }

        int saved = canvas.Save();
        plot.Render(canvas, cell);
        canvas.RestoreToCount(saved);
    }

    /// <summary>The pixels within a plot's axes.</summary>
    private SKRect AreaOf(int index, PixelPadding padding) =>
        SKRect.Create(
            layout.LeftOf(index) + padding.Left,
            layout.TopOf(index) + padding.Top,
            layout.CellWidth - padding.Left - padding.Right,
            layout.PlotHeight
        );

    private void DrawOwnLabels(SKCanvas canvas, int index, PixelPadding padding)
    {
        Panel panel = panels[index];
        float left = layout.LeftOf(index);
        float top = layout.TopOf(index);
        float centre = left + ((padding.Left + layout.CellWidth - padding.Right) / 2);
        float room = layout.CellWidth - padding.Left;

        Lettering titles = layout.Columns > 3 ? SmallLabels : Labels;
        titles.DrawCentred(canvas, panel.Title, centre, top + 18, room + padding.Right - 4);
        panel.Rows?.Draw(canvas, AreaOf(index, padding));
        if (!layout.SharesXLabel)
        {
            Labels.DrawCentred(canvas, panel.XLabel, centre, top + layout.CellHeight - 6, room);
        }

        if (!layout.SharesYLabel)
        {
            float middle = top + layout.Headroom + (layout.PlotHeight / 2);
            Labels.DrawUpright(canvas, panel.YLabel, left + 12, middle, room: layout.PlotHeight + 30);
        }
    }

    private void DrawSharedLabels(SKCanvas canvas, PixelPadding padding)
    {
        if (layout.SharesXLabel)
        {
            float centre = (layout.GridLeft + padding.Left + Width - padding.Right) / 2;
            Labels.DrawCentred(canvas, panels[0].XLabel, centre, Height - 10, room: Width - 120);
        }

        if (layout.SharesYLabel)
        {
            float middle = (layout.GridTop + layout.Headroom + Height - TickRoom - LabelRoom) / 2;
            float room = Height - layout.GridTop - LabelRoom;
            Labels.DrawUpright(canvas, panels[0].YLabel, Margin + 10, middle, room);
        }
    }
}
