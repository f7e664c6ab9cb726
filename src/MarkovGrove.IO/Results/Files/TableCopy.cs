namespace MarkovGrove.IO;

/// <summary>The cells of a table as they were before they became CSV, gathered into the columns of a frame.</summary>
internal sealed class TableCopy(string name, IEnumerable<string> header)
{
    // A column has one type whatever it holds, also in a table with no rows.
    private static readonly HashSet<string> TextNames =
    [
        "term",
        "contrast",
        "group",
        "signal",
        "curve",
        "region",
        "kind",
        "test",
    ];

    private static readonly HashSet<string> IntegerNames =
    [
        "level",
        "position",
        "sign",
        "trials",
        "points_outside_band",
        "called_nodes",
        "arrangements",
    ];

    private readonly Column[] columns = [.. header.Select(title => new Column(title))];
    private int next;

    /// <summary>The table's name, with no extension.</summary>
    public string Name => name;

    public void Text(string? text) => columns[next++].Texts.Add(text);

    /// <summary>Adds a number as the CSV has it: with no sign on a zero, and missing unless finite.</summary>
    public void Number(double? value) =>
        columns[next++].Numbers.Add(value is { } number && double.IsFinite(number) ? number + 0.0 : double.NaN);

    public void Answer(bool answer)
    {
        columns[next].IsBoolean = true;
        Number(answer ? 1 : 0);
    }

    /// <summary>Adds a missing cell to a column of either type.</summary>
    public void Missing()
    {
        if (TextNames.Contains(columns[next].Name))
        {
            Text(null);
        }
        else
        {
            Number(null);
        }
    }

    public void EndRow()
    {
        while (next < columns.Length)
        {
            Missing();
        }

        next = 0;
    }

    public FrameColumn[] ToColumns() => Array.ConvertAll(columns, ToFrameColumn);

    private FrameColumn ToFrameColumn(Column column)
    {
        if (column.Texts.Count > 0 || (column.Numbers.Count == 0 && TextNames.Contains(column.Name)))
        {
            return FrameColumn.OfText(column.Name, column.Texts);
        }

        bool countsSubjects = name == "power" && column.Name == "size";
        string? counts = IntegerNames.Contains(column.Name) || countsSubjects ? FrameColumn.Integer : null;
        return new FrameColumn(column.Name, [.. column.Numbers])
        {
            Type = column.IsBoolean ? FrameColumn.Boolean : counts,
        };
    }

    private sealed record Column(string Name)
    {
        public List<double> Numbers { get; } = [];

        public List<string?> Texts { get; } = [];

        public bool IsBoolean { get; set; }
    }
}
