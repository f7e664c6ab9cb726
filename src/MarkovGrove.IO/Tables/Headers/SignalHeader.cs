namespace MarkovGrove.IO;

/// <summary>A row of a header, as a label with an entry for each column of the table.</summary>
internal sealed record HeaderRow(string Name, string[] Cells);

/// <summary>A header that gives each column a signal and a component of it.</summary>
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
    public bool HasTrials { get; private init; }

    /// <summary>The columns before the signals, and then each signal once.</summary>
    public IEnumerable<string> Names => [.. Columns[..FirstSignal], .. CellsOf(Signal)[FirstSignal..].Distinct()];

    /// <summary>The table's header, if it is of this kind.</summary>
    public static SignalHeader? Of(TableBlock table) =>
        table.Body is { HasAxis: true, Key: 0 } ? OfVisual3D(table.Head) ?? MarkerHeaders.Of(table) : null;

    /// <summary>The columns that have a name as their own, or as their signal or component.</summary>
    public int[] Select(string name)
    {
        string[][] namings = [Columns, CellsOf(Signal), CellsOf(Component)];
        IEnumerable<int> found = namings.SelectMany(names => DesignTable.Matches(names, name));
        return [.. found.Where(c => c >= FirstSignal).Distinct()];
    }

    // Four rows with an empty corner, over one that begins with ITEM.
    private static SignalHeader? OfVisual3D(List<SampleRow> head)
    {
        int count = Visual3DRows.Length;
        if (head.Take(count).Select(row => row.Cells[0]).ToArray() is not ["", "", "", "", "ITEM"])
        {
            return null;
        }

        int width = head[..count].Max(row => row.Extent);
        HeaderRow[] labels = [.. Visual3DRows.Select((name, at) => new HeaderRow(name, head[at].CellsUpTo(width)))];
        return new SignalHeader(head[count - 1].CellsUpTo(width), FirstSignal: 1, labels, count) { HasTrials = true };
    }

    private string[] CellsOf(string label) => Labels.First(row => row.Name == label).Cells;
}
