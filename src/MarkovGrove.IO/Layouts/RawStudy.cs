namespace MarkovGrove.IO;

/// <summary>A curve as the file has it, before gaps and grids are dealt with.</summary>
/// <param name="Labels">Its entry in each column of labels.</param>
/// <param name="Place">Where in the file it begins.</param>
/// <param name="Values">Its values, with NaN for a missing one.</param>
/// <param name="Points">The index of each value's location; null if they are the first ones in order.</param>
internal sealed record RawCurve(string[] Labels, string Place, ArraySegment<double> Values, int[]? Points = null);

/// <summary>The curves of a file in any layout, and what was noticed on the way.</summary>
internal sealed class RawStudy(string[] columns, List<RawCurve> curves, double[] locations)
{
    /// <summary>The names of the columns of labels.</summary>
    public string[] Columns { get; set; } = columns;

    public List<RawCurve> Curves { get; set; } = curves;

    /// <summary>Every location at which any curve has a point, increasing.</summary>
    public double[] Locations { get; } = locations;

    public string LocationLabel { get; set; } = "location";

    public string ValueLabel { get; init; } = "value";

    /// <summary>Whether the file's order of curves is arbitrary, as in a long file. They are then sorted by their labels.</summary>
    public bool IsUnordered { get; init; }

    /// <summary>How the file was read.</summary>
    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>A curve as a message names it.</summary>
    public string Describe(RawCurve curve)
    {
        string labels = string.Join(
            ", ",
            Columns
                .Zip(curve.Labels)
                .Where(pair => pair.Second.Length > 0)
                .Take(5)
                .Select(pair => $"{pair.First} {Words.Quote(pair.Second)}")
        );
        return labels.Length == 0 ? curve.Place : $"{curve.Place} ({labels})";
    }
}
