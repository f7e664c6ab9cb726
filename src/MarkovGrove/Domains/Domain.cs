namespace MarkovGrove;

/// <summary>Where curves live. It owns their transform, their windows, which points are adjacent, and a mask.</summary>
/// <param name="Length">The number of points.</param>
/// <param name="Wavelet">The wavelet of its transform.</param>
internal abstract record Domain(int Length, Wavelet Wavelet)
{
    /// <summary>For each point, whether it is inside; null if all are. A window needs a point inside.</summary>
    public bool[]? Mask { get; init; }

    public WaveletTransform Transform => WaveletTransform.For(Length, Wavelet, Boundary);

    public PointRange Whole => new(0, Length - 1);

    protected abstract Boundary Boundary { get; }

    public static Domain Of(int length, Wavelet wavelet, Boundary boundary) =>
        boundary == Boundary.Periodic ? new CycleDomain(length, wavelet) : new IntervalDomain(length, wavelet);

    /// <summary>Every family of windows, the narrowest cells first. The single points come first of all.</summary>
    public WindowFamily[] Windows()
    {
        int[] insideBefore = CountInside();
        var families = new List<WindowFamily>();
        for (int cellWidth = 1; 2 * cellWidth <= Length; cellWidth *= 2)
        {
            foreach (WindowShape shape in Enum.GetValues<WindowShape>().Skip(cellWidth == 1 ? 0 : 1))
            {
                var family = new WindowFamily(shape, cellWidth, Starts: []);
                int width = family.Width;
                int[] starts = width <= Length ? Starts(width, cellWidth) : [];
                bool HasPointInside(int start) => insideBefore[start + width] > insideBefore[start];
                families.Add(family with { Starts = Array.FindAll(starts, HasPointInside) });
            }
        }

        return [.. families.Where(family => family.Count > 0)];
    }

    /// <summary>The points of a range, from its first to its last.</summary>
    public IEnumerable<int> PointsOf(PointRange range) =>
        Enumerable.Range(range.First, range.Count).Select(point => point % Length);

    /// <summary>The range with some more points on each side, as far as there are any.</summary>
    public abstract PointRange Widened(PointRange range, int points);

    public abstract bool Overlap(PointRange a, PointRange b);

    /// <summary>The leftmost of some ranges as it lies beyond the rightmost; null if nothing lies there.</summary>
    public abstract PointRange? BeyondEnd(PointRange leftmost);

    /// <summary>The first points of windows of some width, evenly spread and at most a step apart.</summary>
    protected abstract int[] Starts(int width, int step);

    private int[] CountInside()
    {
        int[] before = new int[(2 * Length) + 1];
        for (int point = 0; point < 2 * Length; point++)
        {
            before[point + 1] = before[point] + Convert.ToInt32(Mask?[point % Length] ?? true);
        }

        return before;
    }
}

/// <summary>A curve whose ends are unrelated.</summary>
internal sealed record IntervalDomain(int Length, Wavelet Wavelet) : Domain(Length, Wavelet)
{
    protected override Boundary Boundary => Boundary.Interval;

    public override PointRange Widened(PointRange range, int points) =>
        new(Math.Max(0, range.First - points), Math.Min(Length - 1, range.Last + points));

    public override bool Overlap(PointRange a, PointRange b) => a.First <= b.Last && b.First <= a.Last;

    public override PointRange? BeyondEnd(PointRange leftmost) => null;

    /// <summary>The first window begins at the first point, and the last one ends at the last.</summary>
    protected override int[] Starts(int width, int step)
    {
        long room = Length - width;
        int steps = (int)((room + step - 1) / step);
        return [.. Enumerable.Range(0, steps + 1).Select(window => (int)(window * room / Math.Max(1, steps)))];
    }
}

/// <summary>A curve whose first point follows its last.</summary>
internal sealed record CycleDomain(int Length, Wavelet Wavelet) : Domain(Length, Wavelet)
{
    protected override Boundary Boundary => Boundary.Periodic;

    public override PointRange Widened(PointRange range, int points)
    {
        int count = range.Count + (2 * points);
        int first = (range.First - points + Length) % Length;
        return count < Length ? new PointRange(first, first + count - 1) : Whole;
    }

    public override bool Overlap(PointRange a, PointRange b) =>
        (b.First - a.First + Length) % Length < a.Count || (a.First - b.First + Length) % Length < b.Count;

    public override PointRange? BeyondEnd(PointRange leftmost) => leftmost.Shifted(Length);

    protected override int[] Starts(int width, int step)
    {
        int steps = (Length + step - 1) / step;
        return [.. Enumerable.Range(0, steps).Select(window => (int)((long)window * Length / steps))];
    }
}
