using ScottPlot;
using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>Draws any number of dots as one path, whose size is bounded by the pixels. No lone dot is lost.</summary>
/// <remarks>Dots that overlap in a narrow column become one upright line with round ends.</remarks>
internal static class DotField
{
    // Some viewers draw no ends on a line without length.
    private const float ShortestLine = 0.05f;

    public static void Draw(SKCanvas canvas, IEnumerable<SKPoint> dots, Color colour, float size)
    {
        float reach = size / 2;
        using var path = new SKPath();
        foreach (IGrouping<int, SKPoint> column in dots.GroupBy(dot => (int)(dot.X / reach)))
        {
            AddColumn(path, [.. column.OrderBy(dot => dot.Y)], reach);
        }

        using SKPaint pen = PlotArea.Pen(colour, size);
        if (!path.IsEmpty)
        {
            canvas.DrawPath(path, pen);
        }
    }

    private static void AddColumn(SKPath path, SKPoint[] fromTop, float reach)
    {
        int first = 0;
        for (int last = 0; last < fromTop.Length; last++)
        {
            bool endsRun = last + 1 == fromTop.Length || fromTop[last + 1].Y - fromTop[last].Y > reach;
            if (endsRun)
            {
                path.MoveTo(fromTop[first]);
                path.LineTo(fromTop[first].X, fromTop[last].Y + ShortestLine);
                first = last + 1;
            }
        }
    }
}
