namespace MarkovGrove.IO;

/// <summary>The labels that a header of one or more rows gives to the curves in the columns below it.</summary>
/// <param name="Rows">A label for each row.</param>
/// <param name="Spread">The names of those whose empty cells were filled from the left.</param>
internal sealed record HeaderLabels(LabelRow[] Rows, string[] Spread)
{
    private const string ColumnName = "curve";

    public static HeaderLabels Of(Table table, LayoutHints hints, TransposedColumns columns, LabelRows below)
    {
        string[] OfCurves(Func<int, string> cell) => [.. columns.Curves.Select(cell)];
        if (table.Signals is { } signals)
        {
            LabelRow[] named = [.. signals.Labels.Select(row => new LabelRow(row.Name, OfCurves(c => row.Cells[c])))];
            return new HeaderLabels([.. named, .. below.Rows], Spread: []);
        }

        LabelRow Unnamed(SampleRow row, int place)
        {
            string corner = columns.Axis is { } axis ? row.Cell(axis) : "";
            return new LabelRow(corner.Length > 0 ? corner : $"header{place}", OfCurves(row.Cell));
        }

        List<LabelRow> rows = [.. table.UpperHeader.Select((row, at) => Unnamed(row, at + 1))];
        if (table.HasHeader)
        {
            rows.Insert(0, new LabelRow(NameOfHeader(table, hints, columns, below), table.NamesOf(columns.Curves)));
        }

        int topRows = rows.Count;
        if (table.UnitRow is { } units)
        {
            rows.Add(Unnamed(units, topRows + 1));
        }

        rows.AddRange(below.Rows);
        LabelRow[] filled =
        [
            .. rows.Select((row, at) => at < topRows || SpannedLabels.AreSparse(row.Labels) ? Filled(row) : row),
        ];
        return new HeaderLabels(
            filled,
            [.. rows.Where((row, at) => !row.Labels.SequenceEqual(filled[at].Labels)).Select(row => row.Name)]
        );
    }

    private static LabelRow Filled(LabelRow row) => row with { Labels = SpannedLabels.Fill(row.Labels) };

    /// <summary>The columns' names are <c>curve</c>, unless their row is asked for by corner or place.</summary>
    private static string NameOfHeader(Table table, LayoutHints hints, TransposedColumns columns, LabelRows below)
    {
        bool IsAskedFor(string name) =>
            hints.IsLabel(name)
            || DesignTable.IsAmong(
                name,
                [.. hints.Options.Where.Select(condition => condition.Split('=')[0].TrimEnd('!'))]
            );
        string corner = columns.Axis is { } axis ? table.Columns[axis] : "";
        string byPlace = $"header{table.UpperHeader.Count + 1}";
        if (corner.Length > 0 && IsAskedFor(corner))
        {
            return corner;
        }

        if (IsAskedFor(byPlace))
        {
            return byPlace;
        }

        bool cornerNamesRow = below.AxisName is not null && corner is not ("" or ColumnNames.RowNames);
        return cornerNamesRow && !IsAskedFor(ColumnName) ? corner : ColumnName;
    }
}
