using ScottPlot;
using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>Where a plot lies on its sheet, for marks whose places depend on pixels.</summary>
/// <param name="Pixels">The area within the axes.</param>
/// <param name="Limits">The values at its edges.</param>
internal sealed record PlotArea(SKRect Pixels, AxisLimits Limits)
{
    public float X(double x) => Pixels.Left + (float)((x - Limits.Left) / Limits.HorizontalSpan * Pixels.Width);

    public float Y(double y) => Pixels.Bottom - (float)((y - Limits.Bottom) / Limits.VerticalSpan * Pixels.Height);

    public SKPoint At(Coordinates point) => new SKPoint(X(point.X), Y(point.Y));

    /// <summary>A paint for lines with round ends.</summary>
    public static SKPaint Pen(Color colour, float width) =>
        new SKPaint
        {
            Color = colour.ToSKColor(),
            IsAntialias = true,
            Style = SKPaintStyle.Stroke,
            StrokeCap = SKStrokeCap.Round,
            StrokeWidth = width,
        };
}
