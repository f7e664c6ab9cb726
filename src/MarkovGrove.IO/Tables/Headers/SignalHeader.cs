namespace MarkovGrove.IO;

/// <summary>A row of a header, as a label with an entry for each column of the table.</summary>
internal sealed record HeaderRow(string Name, string[] Cells);

/// <summary>A header of several rows that gives each column a signal and a component of it.</summary>
/// <param name="Columns">A name for each column.</param>
/// <param name="FirstSignal">The first column of a signal. Those before it count frames or time.</param>
/// <param name="Labels">The header's rows.</param>
/// <param name="RowCount">How many rows of the table's head it takes up.</param>
internal sealed record SignalHeader(string[] Columns, int FirstSignal, HeaderRow[] Labels, int RowCount)
{
    public const string Signal = "signal";
    public const string Component = "component";

    /// <summary>Vicon's column that counts a device's samples within a frame.</summary>
    public const string SubFrame = "Sub Frame";

    private static readonly string[] Visual3DRows = ["file", Signal, "type", "folder", Component];

    /// <summary>Whether the columns come from several trials, which may differ in length.</summary>
    public bool HasTrials => Labels.Length == Visual3DRows.Length;

    /// <summary>The columns before the signals, and then each signal once.</summary>
    public IEnumerable<string> Names => [.. Columns[..FirstSignal], .. CellsOf(Signal)[FirstSignal..].Distinct()];

    /// <summary>The table's header, if it is of this kind.</summary>
    public static SignalHeader? Of(TableBlock table) =>
        table.Body is { HasAxis: true, Key: 0 } ? OfVisual3D(table.Head) ?? OfMarkers(table.Head, table.Body) : null;

    /// <summary>The columns that have a name as their own, or as their signal or component.</summary>
    public int[] Select(string name)
    {
        string[][] namings = [Columns, CellsOf(Signal), CellsOf(Component)];
        return
        [
            .. namings.SelectMany(names => DesignTable.Matches(names, name)).Where(c => c >= FirstSignal).Distinct(),
        ];
    }

    // Four rows with an empty corner, over one that begins with ITEM.
    private static SignalHeader? OfVisual3D(List<SampleRow> head)
    {
        int count = Visual3DRows.Length;
        if (
            head.Count < count
            || head[count - 1].Cells[0] != "ITEM"
            || head[..(count - 1)].Exists(row => row.Cells[0].Length > 0)
        )
        {
            return null;
        }

        int width = head[..count].Max(row => row.Extent);
        HeaderRow[] labels = [.. Visual3DRows.Select((name, at) => new HeaderRow(name, head[at].CellsUpTo(width)))];
        return new SignalHeader(head[count - 1].CellsUpTo(width), FirstSignal: 1, labels, count);
    }

    // A row that names each marker or device once, over a row of its X, Y and Z.
    private static SignalHeader? OfMarkers(List<SampleRow> head, TableBody body)
    {
        for (int at = 0; at < head.Count - 1; at++)
        {
            if (FirstMarker(head[at], head[at + 1]) is { } first && head[at + 1].Extent >= body.Width)
            {
                return OfMarkers(head[at], head[at + 1], first, rowCount: at + 2);
            }
        }

        return null;
    }

    private static SignalHeader OfMarkers(SampleRow upper, SampleRow lower, int first, int rowCount)
    {
        string[] columns = lower.CellsUpTo(lower.Extent);
        string[] signals = new string[columns.Length];
        string[] components = new string[columns.Length];
        Array.Fill(signals, "");
        Array.Fill(components, "");
        for (int c = 0; c < first; c++)
        {
            columns[c] = columns[c].Length > 0 ? columns[c] : upper.Cell(c);
        }

        for (int c = first; c < columns.Length; c++)
        {
            signals[c] = upper.Cell(c).Length > 0 ? upper.Cell(c) : signals[c - 1];
            components[c] = IsNumberedAxis(columns[c]) ? columns[c][..1] : columns[c];
            columns[c] = components[c].Length > 0 ? $"{signals[c]} {components[c]}" : "";
        }

        return new SignalHeader(
            columns,
            first,
            [new HeaderRow(Signal, signals), new HeaderRow(Component, components)],
            rowCount
        );
    }

    /// <summary>The column of the first marker, which follows one or two that count frames or time.</summary>
    private static int? FirstMarker(SampleRow upper, SampleRow lower)
    {
        if (lower.Cell(1) == SubFrame && upper.Cell(2).Length > 0)
        {
            return 2;
        }

        bool IsAxis(int column, char letter) =>
            lower.Cell(column).TrimEnd("0123456789".ToCharArray()) is { Length: 1 or 2 } name
            && char.ToUpperInvariant(name[^1]) == letter;
        bool BeginsMarker(int c) =>
            upper.HasText(c) && upper.Cell(c + 1).Length == 0 && IsAxis(c, 'X') && IsAxis(c + 1, 'Y');
        return BeginsMarker(1) ? 1
            : BeginsMarker(2) ? 2
            : null;
    }

    // The TRC format numbers the markers: X1, Y1, Z1, X2.
    private static bool IsNumberedAxis(string name) =>
        name is ['X' or 'Y' or 'Z', _, ..] && name.Skip(1).All(char.IsAsciiDigit);

    private string[] CellsOf(string label) => Labels.First(row => row.Name == label).Cells;
}
