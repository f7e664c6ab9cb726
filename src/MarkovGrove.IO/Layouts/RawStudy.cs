namespace MarkovGrove.IO;

/// <summary>A curve as the file has it, before gaps and grids are dealt with.</summary>
/// <param name="Labels">Its entry in each column of labels.</param>
/// <param name="Place">Where in the file it begins.</param>
/// <param name="Values">Its values, with NaN for a missing one.</param>
/// <param name="Points">The index of each value's location; null if they are the first ones in order.</param>
internal sealed record RawCurve(string[] Labels, string Place, ArraySegment<double> Values, int[]? Points = null);

/// <summary>The labels of curves that were not chosen, a row for each.</summary>
internal sealed record LeftOutCurves(string[] Columns, IReadOnlyList<string[]> Labels);

/// <summary>The curves of a file in any layout, and what was noticed on the way.</summary>
/// <param name="Columns">The names of the columns of labels.</param>
/// <param name="Curves">The curves.</param>
/// <param name="Locations">Every location at which any curve has a point, increasing.</param>
internal sealed record RawStudy(string[] Columns, IReadOnlyList<RawCurve> Curves, double[] Locations)
{
    public const string PlainLocationLabel = "location";
    public const string PlainValueLabel = "value";

    private const int MostLabelsDescribed = 5;

    public string LocationLabel { get; init; } = PlainLocationLabel;

    public string ValueLabel { get; init; } = PlainValueLabel;

    /// <summary>Whether the file gave no locations, so that these only count the points.</summary>
    public bool AreCounted { get; init; }

    /// <summary>Whether the order of curves is arbitrary, as in a long file. They are then sorted by label.</summary>
    public bool IsUnordered { get; init; }

    /// <summary>
    /// The labels that the reader itself made to tell different signals apart, such as <c>signal</c> and
    /// <c>component</c>. Curves that differ in them must not be pooled by accident.
    /// </summary>
    public IReadOnlyList<string> SignalLabels { get; init; } = [];

    /// <summary>The declared labels of the columns that have them, by name.</summary>
    public Dictionary<string, ExactLabels> Exact { get; init; } = [];

    /// <summary>The curves that conditions have taken out already, while the parts of an input were read.</summary>
    public IReadOnlyList<LeftOutCurves> LeftOut { get; init; } = [];

    /// <summary>How the file was read.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public ExactLabels? ExactOf(int column) => Exact.GetValueOrDefault(Columns[column]);

    /// <summary>The study as if the file held only these curves, and so only their locations.</summary>
    public RawStudy Only(IEnumerable<int> indices)
    {
        RawCurve[] curves = [.. indices.Select(i => Curves[i])];
        int leading = curves.Select(curve => curve.Points is null ? curve.Values.Count : 0).DefaultIfEmpty().Max();
        int[] later = [.. curves.SelectMany(curve => curve.Points ?? []).Where(at => at >= leading).Distinct().Order()];
        if (leading + later.Length >= Locations.Length)
        {
            return this with { Curves = curves };
        }

        int Renumbered(int point) => point < leading ? point : leading + Array.BinarySearch(later, point);
        RawCurve OnOwnLocations(RawCurve curve) =>
            curve.Points is { } points ? curve with { Points = Array.ConvertAll(points, Renumbered) } : curve;
        return this with
        {
            Curves = Array.ConvertAll(curves, OnOwnLocations),
            Locations = [.. Locations[..leading], .. later.Select(point => Locations[point])],
        };
    }

    /// <summary>The study as if the file held only these of its locations.</summary>
    public RawStudy Within(Range kept)
    {
        (int first, int length) = kept.GetOffsetAndLength(Locations.Length);
        RawCurve Cut(RawCurve curve)
        {
            int CountBefore(int point) => curve.Points?.Count(at => at < point) ?? Math.Min(point, curve.Values.Count);
            int start = CountBefore(first);
            int end = CountBefore(first + length);
            int[]? points = start < end ? curve.Points?[start..end].Select(point => point - first).ToArray() : null;
            return curve with { Values = curve.Values.Slice(start, end - start), Points = points };
        }

        return this with
        {
            Curves = [.. Curves.Select(Cut)],
            Locations = Locations[kept],
        };
    }

    /// <summary>A curve as a message names it.</summary>
    public string Describe(RawCurve curve)
    {
        IEnumerable<int> shown = Enumerable
            .Range(0, Columns.Length)
            .Where(c => curve.Labels[c].Length > 0)
            .Take(MostLabelsDescribed);
        string labels = string.Join(", ", shown.Select(c => $"{Columns[c]} {Words.Quote(curve.Labels[c])}"));
        return labels.Length == 0 ? curve.Place : $"{curve.Place} ({labels})";
    }
}
