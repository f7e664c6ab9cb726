namespace MarkovGrove;

/// <summary>Neighbouring points of a curve, counted from 0, with both ends included.</summary>
internal readonly record struct PointRange(int First, int Last)
{
    public int Count => Last - First + 1;

    /// <summary>The range with some more points on each side, as far as a curve of the given length has them.</summary>
    public PointRange Widened(int points, int length) =>
        new(Math.Max(0, First - points), Math.Min(length - 1, Last + points));

    public bool Overlaps(PointRange other) => First <= other.Last && other.First <= Last;
}
