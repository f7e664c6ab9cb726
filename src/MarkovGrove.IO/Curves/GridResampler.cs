namespace MarkovGrove.IO;

/// <summary>Interpolates curves to one number of points, and remembers the locations that each one covered.</summary>
internal sealed class GridResampler(int length)
{
    public const string PercentLabel = "percent of curve";

    // Curves share their locations if their ends differ by at most this share of their extent.
    private const double SameEndsShare = 1e-6;
    private const double MostHarmlessStretch = 1.25;

    private readonly List<Extent> extents = [];

    public bool CoversAny => extents.Count > 0;

    /// <summary>Interpolates a curve linearly at evenly spaced points from its first location to its last.</summary>
    public void Resample(ReadOnlySpan<double> values, ReadOnlySpan<double> locations, Span<double> target)
    {
        int left = 0;
        for (int t = 0; t < length; t++)
        {
            double at = EvenPoint(locations[0], locations[^1], t);
            while (left < values.Length - 2 && locations[left + 1] <= at)
            {
                left++;
            }

            double share = (at - locations[left]) / (locations[left + 1] - locations[left]);
            target[t] = double.Lerp(values[left], values[left + 1], share);
        }
    }

    /// <summary>Counts a curve with these locations among those that make the axis.</summary>
    public void Cover(ReadOnlySpan<double> locations) =>
        extents.Add(new Extent(locations[0], locations[^1], locations.Length));

    /// <summary>Where on a curve's own locations one of the resampled points lies.</summary>
    public double PlaceOf(Index point, ReadOnlySpan<double> locations) =>
        EvenPoint(locations[0], locations[^1], point.GetOffset(length));

    /// <summary>The locations of the resampled curves: their own if they all agree, or else percentages.</summary>
    public GridAxis Axis(string ownLabel)
    {
        Extent first = extents[0];
        if (extents.TrueForAll(first.HasEndsOf))
        {
            return new GridAxis(EvenPoints(first.From, first.To), ownLabel)
            {
                Notes = [$"Resampled to {length} points."],
                Warnings = [.. Warnings()],
            };
        }

        return new GridAxis(EvenPoints(from: 0, to: 100), PercentLabel)
        {
            Notes = [$"Resampled to {length} points, from each curve's own start (0) to its own end (100)."],
            Warnings = [.. Warnings()],
        };
    }

    private IEnumerable<string> Warnings()
    {
        int fewest = extents.Min(extent => extent.Points);
        if (length > MostHarmlessStretch * fewest)
        {
            yield return $"Resampling stretched curves of as few as {fewest} points to {length}. "
                + $"That makes noise look smooth, which can inflate PJAP; prefer a smaller {Spelled.Resample}.";
        }
    }

    private double[] EvenPoints(double from, double to) =>
        [.. Enumerable.Range(0, length).Select(t => EvenPoint(from, to, t))];

    private double EvenPoint(double from, double to, int t) => double.Lerp(from, to, t / (length - 1.0));

    private sealed record Extent(double From, double To, int Points)
    {
        public bool HasEndsOf(Extent other) =>
            Math.Abs(other.From - From) + Math.Abs(other.To - To) <= SameEndsShare * (To - From);
    }
}
