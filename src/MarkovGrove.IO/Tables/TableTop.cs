namespace MarkovGrove.IO;

/// <summary>The first rows of a file, and what they show about its table.</summary>
/// <param name="Rows">The rows that were read, from the file's first.</param>
/// <param name="Start">Where among them the table begins.</param>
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
    public int PreambleRows => Start.FirstData - (Start.Header is null ? 0 : 1);

    /// <summary>Reads the top. A row that has all the <paramref name="wanted"/> columns is the header.</summary>
    public static TableTop Read(RowSource source, IReadOnlyList<string> wanted, bool? hasHeader)
    {
        List<SampleRow> rows = ReadRows(source);
        InputException.Require(rows.Count > 0, "The file has no rows. Give one that holds curves.");
        TableStart start = source.HasHeader switch
        {
            true => new TableStart(rows[0].Cells, FirstData: 1),
            false => new TableStart(Header: null, FirstData: 0),
            null => HeaderFinder.Find(rows, wanted, hasHeader),
        };
        List<SampleRow> data = [.. rows.Skip(start.FirstData).Where(HoldsData)];
        if (data.Count == 0)
        {
            throw new InputException(
                "The file has a header but no data below it. "
                    + $"If that row is a curve, add {Spelled.Header(present: false)}."
            );
        }

        return new TableTop(rows, start, data, ColumnNames.Of(start.Header, data));
    }

    private static List<SampleRow> ReadRows(RowSource source)
    {
        var rows = new List<SampleRow>();
        int cellCount = 0;
        int wideRows = 0;
        bool IsEnough() => rows.Count >= MostRows || (cellCount >= EnoughCells && wideRows >= EnoughWideRows);
        while (!IsEnough() && source.MoveToFilled())
        {
            string[] cells = new string[source.Count];
            for (int c = 0; c < cells.Length; c++)
            {
                cells[c] = source.Keep(source.Text(c).Trim());
            }

            rows.Add(new SampleRow(cells, source.Line));
            cellCount += cells.Length;
            wideRows += cells.Length > WideRowCells ? 1 : 0;
        }

        return rows;
    }

    // A label may begin as a comment does, so a row with two or more cells that are not words is data all the same.
    private static bool HoldsData(SampleRow row) => !row.IsComment || row.Extent > row.Cells.Count(Cells.IsText) + 1;
}
