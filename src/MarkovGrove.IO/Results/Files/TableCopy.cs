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
        "component",
        "signal",
        "curve",
        "region",
        "kind",
        "test",
        "status",
        "p_method",
        "prior",
        "bayes_factor",
        "chromosome",
        "allele",
        "file",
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
        "start",
        "end",
        "last_base",
    ];

    private readonly Column[] columns = [.. header.Select(title => new Column(title))];
    private int next;

    /// <summary>The table's name, with no extension.</summary>
    public string Name => name;

    public void Text(string? text) => columns[next++].AddText(text);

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
        if (column.IsText || (column.Numbers.Count == 0 && TextNames.Contains(column.Name)))
        {
            return new FrameColumn(column.Name, [.. column.Numbers]) { Levels = [.. column.Levels.Keys] };
        }

        // R's integers have 32 bits, which the longest chromosomes pass.
        bool fits = !column.Numbers.Exists(number => number > int.MaxValue);
        bool countsSubjects = name == "power" && column.Name == "size";
        string? counts = fits && (IntegerNames.Contains(column.Name) || countsSubjects) ? FrameColumn.Integer : null;
        return new FrameColumn(column.Name, [.. column.Numbers])
        {
            Type = column.IsBoolean ? FrameColumn.Boolean : counts,
        };
    }

    private sealed record Column(string Name)
    {
        /// <summary>Its numbers or, for text, indices into the levels.</summary>
        public List<double> Numbers { get; } = [];

        public OrderedDictionary<string, int> Levels { get; } = [];

        public bool IsText { get; private set; }

        public bool IsBoolean { get; set; }

        public void AddText(string? text)
        {
            IsText = true;
            Numbers.Add(text is null ? double.NaN : IndexOf(text));
        }

        private int IndexOf(string text)
        {
            Levels.TryAdd(text, Levels.Count, out int index);
            return index;
        }
    }
}
