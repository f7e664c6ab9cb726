using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>Adds lines and bands to a plot, thinned to what its pixels can show without losing a peak.</summary>
/// <remarks>No line is dashed: Skia's SVG writer cannot draw dashes, and complains of each on standard error.</remarks>
internal static class Series
{
    public static void Line(
        this Plot plot,
        IReadOnlyList<double> xs,
        IReadOnlyList<double> ys,
        Color colour,
        float width,
        int buckets = 400
    )
    {
        int[] kept =
        [
            .. Buckets(ys.Count, buckets)
                .SelectMany(bucket => new[] { bucket.MinBy(t => ys[t]), bucket.MaxBy(t => ys[t]) })
                .Append(0)
                .Append(ys.Count - 1)
                .Distinct()
                .Order(),
        ];
        plot.Add.ScatterLine(kept.Select(t => new Coordinates(xs[t], ys[t])).ToArray(), colour).LineWidth = width;
    }

    public static void Fill(this Plot plot, IReadOnlyList<double> xs, Band band, Color colour, int buckets = 400)
    {
        IEnumerable<int>[] parts = [.. Buckets(xs.Count, buckets)];
        IEnumerable<Coordinates> Edge(Func<IEnumerable<int>, double> height) =>
            parts.SelectMany(part =>
                new[] { part.First(), part.Last() }.Distinct().Select(t => new Coordinates(xs[t], height(part)))
            );
        ScottPlot.Plottables.Polygon polygon = plot.Add.Polygon([
            .. Edge(part => part.Max(t => band.Upper[t])),
            .. Edge(part => part.Min(t => band.Lower[t])).Reverse(),
        ]);
        (polygon.FillColor, polygon.LineWidth) = (colour, 0);
    }

    public static void Box(this Plot plot, double left, double right, double bottom, double top, Color colour)
    {
        ScottPlot.Plottables.Rectangle box = plot.Add.Rectangle(left, right, bottom, top);
        (box.FillColor, box.LineWidth) = (colour, 0);
    }

    /// <summary>Shades spans from top to bottom of a framed plot, each wide enough to be seen.</summary>
    public static void Shade(this Plot plot, CurveSet curves, IEnumerable<(double From, double To)> spans, Color colour)
    {
        double half = (curves.Locations[^1] - curves.Locations[0]) / (2 * Math.Min(curves.Length - 1, 400));
        foreach ((double from, double to) in Places.Joined(spans, 2 * half))
            plot.Box(from - half, to + half, plot.Axes.Left.Min, plot.Axes.Left.Max, colour);
    }

    public static void Dots(this Plot plot, IEnumerable<Coordinates> points, Color colour, float size) =>
        plot.Add.Markers(points.ToArray(), MarkerShape.FilledCircle, size, colour);

    /// <summary>Sets the limits, with a margin above and below. A flat range is opened up so that it can be drawn.</summary>
    public static void Frame(this Plot plot, double left, double right, double low, double high)
    {
        double margin =
            high - low > 1e-12 * Math.Abs(high) ? 0.05 * (high - low)
            : high == 0 ? 1
            : 0.1 * Math.Abs(high);
        plot.Axes.SetLimits(left, right, low - margin, high + margin);
    }

    public static void Frame(this Plot plot, CurveSet curves, double low, double high) =>
        plot.Frame(curves.Locations[0], curves.Locations[^1], low, high);

    private static IEnumerable<IEnumerable<int>> Buckets(int count, int buckets)
    {
        buckets = Math.Min(buckets, count);
        int Start(int bucket) => (int)((long)bucket * count / buckets);
        return Enumerable
            .Range(0, buckets)
            .Select(bucket => Enumerable.Range(Start(bucket), Start(bucket + 1) - Start(bucket)));
    }
}
