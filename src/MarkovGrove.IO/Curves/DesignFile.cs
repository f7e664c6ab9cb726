namespace MarkovGrove.IO;

/// <summary>A table of labels that is kept apart from the curves.</summary>
/// <param name="Path">The file.</param>
/// <param name="Columns">The columns that have a name.</param>
/// <param name="Rows">Each row's entries in those columns.</param>
/// <param name="Warnings">What was assumed in order to read it.</param>
/// <param name="Exact">The declared labels of the columns that have them, by name.</param>
internal sealed record DesignFile(
    string Path,
    string[] Columns,
    List<string[]> Rows,
    string[] Warnings,
    Dictionary<string, ExactLabels> Exact
)
{
    /// <summary>The columns, looked over once for all the regions of a scan.</summary>
    public IdColumn[] IdColumns { get; } = IdColumn.AllOf(Columns, Rows, Exact);

    public static DesignFile Read(string path, ReadOptions options, IReadOnlyList<string> wanted) =>
        InputFile.Reading(path, () => ReadRows(path, options, wanted).Upright(wanted));

    public bool HasColumn(string name) => DesignTable.Expanded(Columns, name).Length > 0;

    /// <summary>
    /// QTL tools write a label in each row and a sample in each column. That shows if the first column names a wanted
    /// label, and the header none.
    /// </summary>
    private DesignFile Upright(IReadOnlyList<string> wanted)
    {
        string[] firsts = [.. Rows.Where(row => row.Length > 0).Select(row => row[0])];
        if (wanted.Any(HasColumn) || Columns.Length < 3 || !firsts.Any(first => DesignTable.IsAmong(first, wanted)))
        {
            return this;
        }

        List<string[]> turned =
        [
            .. Columns.Index().Skip(1).Select(own => (string[])[own.Item, .. Rows.Select(row => row[own.Index])]),
        ];
        string note =
            $"{InputFile.DisplayName(Path)} has a label in each row and a sample in each column, and was read so.";
        return new DesignFile(Path, [Columns[0], .. firsts], turned, [.. Warnings, note], Exact: []);
    }

    private static DesignFile ReadRows(string path, ReadOptions options, IReadOnlyList<string> wanted)
    {
        using PreviewedRows source = PreviewedRows.Open(path, options.Encoding);
        while (source.ReadAhead())
        {
            Limits.RequireCurves(source.Preview.Count - 1);
        }

        if (source.IsLiteral)
        {
            using Table table = Table.Open(source, new ReadOptions(), wanted);
            List<string[]> literal = HeaderAndRows(table, hidden: []);
            return new DesignFile(path, Columns: literal[0], Rows: literal[1..], Warnings: [], table.ExactByName());
        }

        List<string[]> rows = LoneColumn.Read(source, [.. wanted, .. options.Id]) is { } column
            ? [.. column.Select(label => new[] { label })]
            : HeaderAndRows(source, wanted);
        List<string[]> composed = rows.ConvertAll(row => Array.ConvertAll(row, UnicodeForm.Composed));
        string[] warnings = [.. source.Warnings.Select(warning => $"{InputFile.DisplayName(path)}: {warning}")];
        return new DesignFile(path, Columns: composed[0], Rows: composed[1..], warnings, Exact: []);
    }

    private static List<string[]> HeaderAndRows(PreviewedRows source, IReadOnlyList<string> wanted)
    {
        Dictionary<long, string> hidden = HideCommentMarks(source.Preview);
        using Table table = Table.Open(source, new ReadOptions { Header = true }, wanted);
        return HeaderAndRows(table, hidden);
    }

    private static List<string[]> HeaderAndRows(Table table, Dictionary<long, string> hidden)
    {
        string Label(int column) =>
            column == 0 && hidden.TryGetValue(table.Line, out string? label) ? label : table.Label(column);

        int[] named = table.ColumnsWhere(c => table.Columns[c].Length > 0);
        List<string[]> rows = [table.NamesOf(named)];
        while (table.MoveNext())
        {
            if (table.IsShortRow)
            {
                throw new InputException(
                    $"At {table.Place} the row has {Words.Count(table.Count, "cell")}, "
                        + $"and the header has {table.Columns.Length}. Complete the row."
                );
            }

            rows.Add(Array.ConvertAll(named, Label));
        }

        return rows;
    }

    /// <summary>
    /// A table tells data from comments by its numbers, and a design may have none. So labels such as #1 that begin a
    /// full row below the header are disguised, and returned by line.
    /// </summary>
    private static Dictionary<long, string> HideCommentMarks(List<SampleRow> rows)
    {
        SampleRow[] filled = [.. rows.Where(row => !LoneColumn.IsRemark(row.Cells[0]))];
        int width = filled.Length > 0 ? filled[filled.Length / 2].Extent : 0;
        var hidden = new Dictionary<long, string>();
        IEnumerable<SampleRow> belowHeader = filled.Where(row => row.Extent >= width).SkipWhile(row => row.IsComment);
        foreach (SampleRow row in belowHeader.Where(row => row.IsComment && row.Extent == width))
        {
            hidden[row.Line] = row.Cells[0];
            row.Cells[0] = $"label {row.Cells[0]}";
        }

        return hidden;
    }
}
