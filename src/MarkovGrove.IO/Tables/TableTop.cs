namespace MarkovGrove.IO;

/// <summary>The first rows of a table, and what they show about it.</summary>
/// <param name="Rows">The rows that were read.</param>
/// <param name="Start">Where among them the data begin.</param>
/// <param name="Data">Those of them that hold data.</param>
/// <param name="Columns">A name for each column.</param>
internal sealed record TableTop(List<SampleRow> Rows, TableStart Start, List<SampleRow> Data, string[] Columns)
{
    // The top ends at this many rows, or sooner at this many cells once it has a few wide rows.
    private const int MostRows = 60;
    private const int EnoughCells = 6000;
    private const int EnoughWideRows = 6;
    private const int WideRowCells = 1000;

    /// <summary>The rows of title or comments above the header.</summary>
    public int PreambleRows { get; private init; }

    /// <summary>The header, if it names signals and their components.</summary>
    public SignalHeader? Signals { get; private init; }

    /// <summary>Where each column is a curve, the rows of labels above the one that names the columns.</summary>
    public IReadOnlyList<SampleRow> UpperHeader { get; private init; } = [];

    /// <summary>The row of units under the header.</summary>
    public SampleRow? UnitRow { get; private init; }

    /// <summary>Reads the top. A row that has all the <paramref name="wanted"/> columns is the header.</summary>
    public static TableTop Read(RowSource source, TableCursor cursor, IReadOnlyList<string> wanted, ReadOptions options)
    {
        TableBlock? block = cursor.Block;
        List<SampleRow> rows = ReadRows(source, cursor, headRows: block?.Head.Count ?? 0);
        InputException.Require(rows.Count > 0, "The file has no rows. Give one that holds curves.");
        bool maySignal = block is not null && options.Header != false && options.Curve is null;
        SignalHeader? signals = maySignal ? SignalHeader.Of(block!) : null;
        TableStart start = source.HasHeader switch
        {
            true => new TableStart(rows[0].Cells, FirstData: 1),
            false => new TableStart(Header: null, FirstData: 0),
            null when signals is not null => new TableStart(signals.Columns, signals.RowCount),
            null => GroupedHeader(block, options) ?? HeaderFinder.Find(rows, wanted, options.Header, block?.Body),
        };

        int aboveHeader = signals is null ? start.FirstData - (start.Header is null ? 0 : 1) : 0;
        SampleRow[] upper = options.Transpose && start.Header is not null ? RowsOfLabels(block, aboveHeader) : [];
        SampleRow? units = FindUnits(block, start, anyWords: signals is not null);
        start = start with { FirstData = start.FirstData + (units is null ? 0 : 1) };
        List<SampleRow> data = source.IsLiteral ? rows[1..] : DataIn(rows, start);
        return new TableTop(rows, start, data, signals?.Columns ?? ColumnNames.Of(start, data))
        {
            PreambleRows = (block?.Preamble.Count ?? 0) + aboveHeader - upper.Length,
            Signals = signals,
            UpperHeader = upper,
            UnitRow = units,
        };
    }

    private static List<SampleRow> ReadRows(RowSource source, TableCursor cursor, int headRows)
    {
        var rows = new List<SampleRow>();
        int cellCount = 0;
        int wideRows = 0;
        bool HasPassedHead() => rows.Count > 2 * headRows || rows.Count >= MostRows + headRows;
        bool IsEnough() => rows.Count >= MostRows || (cellCount >= EnoughCells && wideRows >= EnoughWideRows);
        while (!(IsEnough() && HasPassedHead()) && cursor.MoveNext())
        {
            SampleRow row = cursor.Held ?? source.KeepRow();
            rows.Add(row);
            cellCount += row.Cells.Length;
            wideRows += row.Cells.Length > WideRowCells ? 1 : 0;
        }

        return rows;
    }

    private static List<SampleRow> DataIn(List<SampleRow> rows, TableStart start)
    {
        List<SampleRow> data = [.. rows.Skip(start.FirstData).Where(HoldsData)];
        if (data.Count == 0)
        {
            throw new InputException(
                "The file has a header but no data below it. "
                    + $"If that row is a curve, add {Spelled.Header(present: false)}."
            );
        }

        return data;
    }

    /// <summary>A header that names the locations and then each group of curves once, as Prism's does.</summary>
    private static TableStart? GroupedHeader(TableBlock? block, ReadOptions options)
    {
        bool asksForNone = options.Header == false || (options.Time is { } time && AskedColumns.IsPlaceholder(time));
        if (!options.Transpose || asksForNone || block is not { Body.HasAxis: true, Head: [SampleRow top, ..] })
        {
            return null;
        }

        TableBody body = block.Body;
        bool NamesColumns(SampleRow row) => row.HasText(body.Key) && row.Filled > 1;
        bool isAlone = block.Head.Count == 1 && top.Cell(body.Key + 1).Length > 0;
        bool isOnlyNamed = NamesColumns(top) && !block.Head.Skip(1).Any(NamesColumns);

        // A header that is short of a cell, and not only of a name, stands over R's row names.
        bool isPadded = top.Cells.Length >= body.Width;
        bool isOneGroup = options.Time is not null && top.Filled == 2 && top.Extent < body.Width && isPadded;
        bool hasGroups = Preambles.NamesGroups(top, body) || isOneGroup;
        return hasGroups && (isAlone || isOnlyNamed)
            ? new TableStart(top.CellsUpTo(Math.Max(top.Extent, body.Width)), FirstData: 1) { SpansGroups = true }
            : null;
    }

    private static SampleRow[] RowsOfLabels(TableBlock? block, int aboveHeader)
    {
        if (block is not { Body: { HasAxis: true } body })
        {
            return [];
        }

        bool HoldsLabels(SampleRow row) =>
            !row.IsComment && (body.IsSpannedBy(row) || Preambles.NamesGroups(row, body));
        return [.. block.Head.Take(aboveHeader).Where(HoldsLabels)];
    }

    private static SampleRow? FindUnits(TableBlock? block, TableStart start, bool anyWords)
    {
        if (start.Header is null || block?.Head.ElementAtOrDefault(start.FirstData) is not { IsComment: false } row)
        {
            return null;
        }

        bool standsOverNumbers = Enumerable
            .Range(0, row.Extent)
            .Any(c => row.HasText(c) && block.Body.Rows[^1].Number(c) is not null);
        bool isNamedRow = block.Body.HasAxis && row.HasText(block.Body.Key) && !Units.IsUnit(row.Cell(block.Body.Key));
        bool isUnits = anyWords ? row.Shape.Numbers == 0 : standsOverNumbers && !isNamedRow && Units.Fill(row);
        return isUnits ? row : null;
    }

    // A label may begin as a comment does, so a row with two or more cells that are not words is data all the same.
    private static bool HoldsData(SampleRow row) => !row.IsComment || row.Extent > row.Cells.Count(Cells.IsText) + 1;
}
