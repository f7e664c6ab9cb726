using ScottPlot;
using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>Lays panels out in a grid under a title and a key. Every piece of text has a place of its own, so none can overlap.</summary>
internal sealed class Sheet
{
    public const int Width = 900;

    private const float Margin = 12,
        TextSize = 13,
        LineHeight = 20,
        Swatch = 24,
        LabelRoom = 22,
        TickRoom = 26;

    private readonly string title;
    private readonly IReadOnlyList<Panel> panels;
    private readonly List<(Key Key, float X, float Y, float Room)> keys = [];
    private readonly int columns;
    private readonly float top,
        plotHeight,
        titleRoom;

    // Panels that share their labels have them once, along the edges of the grid.
    private readonly bool sharesX,
        sharesY;

    public Sheet(string title, IReadOnlyList<Panel> panels, IEnumerable<Key> key, int mostColumns, float plotHeight)
    {
        int rows = (panels.Count + mostColumns - 1) / mostColumns;
        (this.title, this.panels, this.plotHeight, columns) = (
            title,
            panels,
            plotHeight,
            (panels.Count + rows - 1) / rows
        );
        (sharesX, sharesY) = (
            panels.All(panel => panel.XLabel == panels[0].XLabel),
            panels.All(panel => panel.YLabel == panels[0].YLabel)
        );
        titleRoom = panels.Any(panel => panel.Title.Length > 0) ? 26 : 10;
        float x = Margin,
            y = 46;
        foreach (Key entry in key)
        {
            float room = Math.Min(
                Lettering.Width(Words.Printable(entry.Text), TextSize) + 1,
                (Width / 2) - Swatch - 30
            );
            if (x + Swatch + room > Width - Margin)
                (x, y) = (Margin, y + LineHeight);
            keys.Add((entry, x, y, room));
            x += Swatch + room + 18;
        }

        top = keys.Count == 0 ? 32 : y + 10;
        Height = (int)(top + (rows * CellHeight) + (sharesX ? LabelRoom : 0) + 4);
    }

    public int Height { get; }

    private float CellHeight => titleRoom + plotHeight + TickRoom + (sharesX ? 0 : LabelRoom);

    public void Draw(SKCanvas canvas)
    {
        using var paint = new SKPaint { Color = SKColors.White, IsAntialias = true };
        canvas.DrawRect(0, 0, Width, Height, paint);
        Lettering.Draw(canvas, title, Margin, 22, 15, Width - (2 * Margin), bold: true);
        foreach ((Key key, float x, float y, float room) in keys)
        {
            paint.Color = key.Colour.ToSKColor();
            if (key.Shape == KeyShape.Dot)
                canvas.DrawCircle(x + 12, y - 4.5f, 4, paint);
            else
                canvas.DrawRect(
                    x,
                    y - (key.Shape == KeyShape.Line ? 6 : 11),
                    18,
                    key.Shape == KeyShape.Line ? 3 : 13,
                    paint
                );
            Lettering.Draw(canvas, key.Text, x + Swatch, y, TextSize, room);
        }

        float left = Margin + (sharesY ? LabelRoom : 0),
            cellWidth = (Width - left) / columns;
        Plot[] plots = [.. panels.Select(panel => panel.Build(cellWidth - 80, plotHeight))];
        float Widest(Func<Plot, IAxis> axis) =>
            plots
                .SelectMany(plot => axis(plot).TickGenerator.Ticks)
                .Select(tick => Lettering.Width(tick.Label, Panel.TickSize))
                .DefaultIfEmpty()
                .Max();
        float overhang = Math.Max(14, (Widest(plot => plot.Axes.Bottom) / 2) + 3);
        var padding = new PixelPadding(
            Math.Max(Widest(plot => plot.Axes.Left) + 12, overhang) + (sharesY ? 0 : LabelRoom),
            overhang,
            CellHeight - titleRoom - plotHeight,
            titleRoom
        );
        for (int i = 0; i < plots.Length; i++)
        {
            using Plot plot = plots[i];
            DrawPanel(
                canvas,
                panels[i],
                plot,
                left + (i % columns * cellWidth),
                top + (i / columns * CellHeight),
                cellWidth,
                padding
            );
        }

        if (sharesX)
            Lettering.Draw(
                canvas,
                panels[0].XLabel,
                (left + padding.Left + Width - overhang) / 2,
                Height - 10,
                TextSize,
                Width - 120,
                0.5f
            );
        if (sharesY)
            DrawUpright(
                canvas,
                panels[0].YLabel,
                Margin + 10,
                (top + titleRoom + Height - TickRoom - LabelRoom) / 2,
                Height - top - LabelRoom
            );
    }

    private static void DrawUpright(SKCanvas canvas, string text, float x, float y, float room)
    {
        canvas.Save();
        canvas.RotateDegrees(-90, x, y);
        Lettering.Draw(canvas, text, x, y, TextSize, room, 0.5f);
        canvas.Restore();
    }

    private void DrawPanel(SKCanvas canvas, Panel panel, Plot plot, float x, float y, float width, PixelPadding padding)
    {
        plot.Layout.Fixed(padding);
        var area = new PixelRect(x, x + width, y + CellHeight, y);

        // The library draws a plot twice the first time, which would double the SVG and darken transparent lines.
        using (var nowhere = new SKNoDrawCanvas(Width, Height))
            plot.Render(nowhere, area);
        int saved = canvas.Save();
        plot.Render(canvas, area);
        canvas.RestoreToCount(saved);
        float centre = x + ((padding.Left + width - padding.Right) / 2),
            room = width - padding.Left;
        Lettering.Draw(
            canvas,
            panel.Title,
            centre,
            y + 18,
            columns > 3 ? 12 : TextSize,
            room + padding.Right - 4,
            0.5f
        );
        if (!sharesX)
            Lettering.Draw(canvas, panel.XLabel, centre, y + CellHeight - 6, TextSize, room, 0.5f);
        if (!sharesY)
            DrawUpright(canvas, panel.YLabel, x + 12, y + titleRoom + (plotHeight / 2), plotHeight + 30);
    }
}
