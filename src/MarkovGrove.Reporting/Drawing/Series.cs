using ScottPlot;
using ScottPlot.Plottables;

namespace MarkovGrove.Reporting;

/// <summary>Adds lines and bands to a plot, thinned to what its pixels can show without losing a peak.</summary>
/// <remarks>No line is dashed: Skia's SVG writer cannot draw dashes, and complains of each on standard error.</remarks>
internal static class Series
{
    /// <summary>The width of a line that is only there for comparison.</summary>
    public const float Thin = 0.8f;

    /// <summary>The width of the line that a plot is about.</summary>
    public const float Thick = 1.8f;

    public const int DefaultBuckets = 400;

    /// <summary>Draws a line through its two ends, and the lowest and highest point of each bucket.</summary>
    public static void Line(
        this Plot plot,
        IReadOnlyList<double> xs,
        IReadOnlyList<double> ys,
        Color colour,
        float width,
        int buckets = DefaultBuckets
    )
    {
        List<int> kept = [0, ys.Count - 1];
        foreach (Bucket bucket in Buckets(ys.Count, buckets))
        {
            kept.Add(bucket.Points.MinBy(t => ys[t]));
            kept.Add(bucket.Points.MaxBy(t => ys[t]));
        }

        Coordinates[] points = [.. kept.Distinct().Order().Select(t => new Coordinates(xs[t], ys[t]))];
        Scatter line = plot.Add.ScatterLine(points, colour);
        line.LineWidth = width;
    }

    /// <summary>Fills a band, taking it at its widest in each bucket.</summary>
    public static void Fill(
        this Plot plot,
        IReadOnlyList<double> xs,
        Band band,
        Color colour,
        int buckets = DefaultBuckets
    )
    {
        var upperEdge = new List<Coordinates>();
        var lowerEdge = new List<Coordinates>();
        foreach (Bucket bucket in Buckets(xs.Count, buckets))
        {
            double top = bucket.Points.Max(t => band.Upper[t]);
            double bottom = bucket.Points.Min(t => band.Lower[t]);
            foreach (int end in bucket.Ends)
            {
                upperEdge.Add(new Coordinates(xs[end], top));
                lowerEdge.Add(new Coordinates(xs[end], bottom));
            }
        }

        lowerEdge.Reverse();
        Polygon polygon = plot.Add.Polygon([.. upperEdge, .. lowerEdge]);
        polygon.FillColor = colour;
        polygon.LineWidth = 0;
    }

    public static void Box(this Plot plot, double left, double right, double bottom, double top, Color colour)
    {
        Rectangle box = plot.Add.Rectangle(left, right, bottom, top);
        box.FillColor = colour;
        box.LineWidth = 0;
    }

    /// <summary>Shades extents of a framed plot up to a share of its height, each wide enough to be seen.</summary>
    public static void Shade(
        this Plot plot,
        CurveSet curves,
        IEnumerable<Extent> extents,
        Color colour,
        int buckets = DefaultBuckets,
        double height = 1
    )
    {
        double bottom = plot.Axes.Left.Min;
        double top = bottom + (height * (plot.Axes.Left.Max - bottom));
        Extent axis = Extent.AxisOf(curves);
        double halfStep = axis.Width / (2 * Math.Min(curves.Length - 1, buckets));
        IEnumerable<Extent> pieces = extents.SelectMany(extent => extent.PiecesOn(axis));
        foreach (Extent extent in Extent.Joined(pieces, gap: 2 * halfStep))
        {
            plot.Box(extent.From - halfStep, extent.To + halfStep, bottom, top, colour);
        }
    }

    public static void Dots(this Plot plot, IEnumerable<Coordinates> points, Color colour, float size) =>
        plot.Add.Markers(points.ToArray(), MarkerShape.FilledCircle, size, colour);

    public static void ZeroLine(this Plot plot) => plot.Add.HorizontalLine(0, Thin, Palette.Ink);

    /// <summary>Sets the limits, with a margin above and below.</summary>
    public static void Frame(this Plot plot, double left, double right, double low, double high)
    {
        double margin = Margin(low, high);
        plot.Axes.SetLimits(left, right, low - margin, high + margin);
    }

    public static void Frame(this Plot plot, CurveSet curves, double low, double high) =>
        plot.Frame(curves.Locations[0], curves.Locations[^1], low, high);

    private static double Margin(double low, double high)
    {
        bool hasHeight = high - low > 1e-12 * Math.Abs(high);
        if (hasHeight)
        {
            return 0.05 * (high - low);
        }

        // A flat range is opened up so that it can be drawn.
        return high == 0 ? 1 : 0.1 * Math.Abs(high);
    }

    private static IEnumerable<Bucket> Buckets(int points, int most)
    {
        int count = Math.Min(most, points);
        int Start(int bucket) => (int)((long)bucket * points / count);
        for (int bucket = 0; bucket < count; bucket++)
        {
            yield return new Bucket(First: Start(bucket), Last: Start(bucket + 1) - 1);
        }
    }

    /// <summary>Neighbouring points that are too close to be told apart on the page.</summary>
    private readonly record struct Bucket(int First, int Last)
    {
        public IEnumerable<int> Points => Enumerable.Range(First, Last - First + 1);

        public int[] Ends => First == Last ? [First] : [First, Last];
    }
}
