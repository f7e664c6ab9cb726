namespace MarkovGrove.IO;

/// <summary>The labels that a header of one or more rows gives to the curves in the columns below it.</summary>
/// <param name="Rows">A label for each row.</param>
/// <param name="Spread">The names of those whose empty cells were filled from the left.</param>
internal sealed record HeaderLabels(LabelRow[] Rows, string[] Spread)
{
    private const string ColumnName = "curve";

    public static HeaderLabels Of(Table table, LayoutHints hints, TransposedColumns columns, LabelRows below)
    {
        if (table.Signals is { } signals)
        {
            LabelRow OfCurves(HeaderRow row) =>
                new LabelRow(row.Name, Array.ConvertAll(columns.Curves, c => row.Cells[c]));
            return new HeaderLabels([.. signals.Labels.Select(OfCurves), .. below.Rows], Spread: []);
        }

        List<LabelRow> rows = [.. table.UpperHeader.Select((row, at) => FromRow(row, place: at + 1, columns))];
        if (table.HasHeader)
        {
            rows.Insert(0, new LabelRow(NameOfHeader(table, hints, columns, below), table.NamesOf(columns.Curves)));
        }

        int topRows = rows.Count;
        if (table.UnitRow is { } units)
        {
            rows.Add(FromRow(units, place: topRows + 1, columns));
        }

        rows.AddRange(below.Rows);
        var spread = new List<string>();
        for (int at = 0; at < rows.Count; at++)
        {
            string[] labels = rows[at].Labels;
            string[] filled = at < topRows || SpannedLabels.AreSparse(labels) ? SpannedLabels.Fill(labels) : labels;
            if (!filled.SequenceEqual(labels))
            {
                rows[at] = rows[at] with { Labels = filled };
                spread.Add(rows[at].Name);
            }
        }

        return new HeaderLabels([.. rows], [.. spread]);
    }

    private static LabelRow FromRow(SampleRow row, int place, TransposedColumns columns)
    {
        // Where each curve has its own column of locations, its name stands over that one.
        bool arePairs = columns.AxisCopies.Length > 0;
        string LabelOf(int column) =>
            arePairs && column > 0 && row.Cell(column).Length == 0 ? row.Cell(column - 1) : row.Cell(column);
        string corner = columns.Axis is { } axis && !arePairs ? row.Cell(axis) : "";
        return new LabelRow(corner.Length > 0 ? corner : $"header{place}", Array.ConvertAll(columns.Curves, LabelOf));
    }

    /// <summary>The columns' names are <c>curve</c>, unless their row is asked for by corner or place.</summary>
    private static string NameOfHeader(Table table, LayoutHints hints, TransposedColumns columns, LabelRows below)
    {
        string corner = columns.Axis is { } axis ? table.Columns[axis] : "";
        string byPlace = $"header{table.UpperHeader.Count + 1}";
        if (corner.Length > 0 && hints.IsLabel(corner))
        {
            return corner;
        }

        if (hints.IsLabel(byPlace))
        {
            return byPlace;
        }

        bool cornerNamesRow = below.AxisName is not null && corner is not ("" or ColumnNames.RowNames);
        return cornerNamesRow && !hints.IsLabel(ColumnName) ? corner : ColumnName;
    }
}
