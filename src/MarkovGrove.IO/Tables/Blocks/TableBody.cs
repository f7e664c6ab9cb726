namespace MarkovGrove.IO;

/// <summary>What the first rows of numbers in a table show about the rest.</summary>
internal sealed class TableBody
{
    /// <summary>This many rows in turn, whose numbers begin in one column, show that a table has begun.</summary>
    public const int RowsOfProof = 4;

    private TableBody(List<SampleRow> rows)
    {
        Rows = rows;
        Shape = rows[^1].Shape;
        Width = rows.Max(row => row.Extent);
        CellCount = rows.Max(row => row.Cells.Length);
        HasTimes = Key >= 0 && rows.TrueForAll(row => RowShape.IsTime(row.Cell(Key)));
        HasAxis = BeginsWithAxis();
    }

    public List<SampleRow> Rows { get; }

    public RowShape Shape { get; }

    /// <summary>The columns up to the last with a value.</summary>
    public int Width { get; }

    /// <summary>The columns, empty ones at the end included.</summary>
    public int CellCount { get; }

    /// <summary>The first column of numbers.</summary>
    public int Key => Shape.First;

    /// <summary>Whether the rows begin with numbers or times in order, as they do where each is a point.</summary>
    public bool HasAxis { get; }

    /// <summary>Whether the first column of numbers holds clock times or dates.</summary>
    public bool HasTimes { get; }

    /// <summary>The lines from one row to the next, which are two in a file that is double-spaced.</summary>
    public long LineStep => Rows is [.., var before, var last] ? last.Line - before.Line : 1;

    /// <summary>The index of the first row that begins a table's numbers; null if none is in reach.</summary>
    public static int? FindIn(RowQueue queue)
    {
        for (int at = 0; queue.Reaches(at); at++)
        {
            if (BeginsAt(queue, at))
            {
                return at;
            }
        }

        return null;
    }

    public static bool BeginsAt(RowQueue queue, int at) => CountAlike(queue, at) == RowsOfProof;

    /// <summary>The body that begins at a row with several numbers.</summary>
    public static TableBody At(RowQueue queue, int at) =>
        new TableBody(queue.Range(at, at + Math.Max(1, CountAlike(queue, at))));

    /// <summary>Whether a row could be one of the table's own, if perhaps a faulty one.</summary>
    public bool Resembles(SampleRow row)
    {
        bool hasKey = RowShape.IsNumber(row.Cell(Key));
        if (HasAxis)
        {
            return hasKey && row.Extent > Key + 1;
        }

        int numbers = row.Shape.Numbers;
        return numbers > 0
            ? 2 * numbers >= Shape.Numbers || row.Shape.HasSeveral || row.Extent == Width
            : IsAllMissing(row);
    }

    /// <summary>Whether a row has only a time of zero, as a plate reader writes for a reading not taken.</summary>
    public bool IsUnused(SampleRow row) => HasTimes && row.Filled == 1 && row.Cell(Key) is "0:00:00" or "00:00:00";

    /// <summary>Whether a row is the labels of a curve, followed by an empty cell for each value.</summary>
    public bool LacksAllValues(SampleRow row) => !HasAxis && row.Extent == Key && row.Cells.Length >= Width;

    /// <summary>Whether a row is as wide as the table's, and has words only where they do.</summary>
    public bool Matches(SampleRow row)
    {
        bool IsAlike(int column) => !row.HasText(column) || Rows[^1].HasText(column);
        return row.Extent == Width
            && row.Shape.HasSeveral
            && row.Shape.First == Key
            && Enumerable.Range(0, Math.Min(Width, RowShape.CellsJudged)).All(IsAlike);
    }

    /// <summary>Whether a row has an entry for most of the table's columns, as a header does.</summary>
    public bool IsSpannedBy(SampleRow row) =>
        row.Extent >= Math.Max(Key + 2, Width - 1) && row.Extent <= CellCount + 1 && 2 * row.Filled >= Width - Key;

    private static int CountAlike(RowQueue queue, int from)
    {
        bool IsAlike(SampleRow row) =>
            !row.IsComment && row.Shape.HasSeveral && row.Shape.First == queue[from].Shape.First;
        int count = 0;
        while (count < RowsOfProof && queue.Reaches(from + count) && IsAlike(queue[from + count]))
        {
            count++;
        }

        return count;
    }

    private bool IsAllMissing(SampleRow row) => row.Extent == Width && Cells.IsMissingNumber(row.Cells[Width - 1]);

    private bool BeginsWithAxis()
    {
        if (Key < 0 || Rows.Exists(row => row.Cells.Take(Key).Any(cell => cell.Length > 0)))
        {
            return false;
        }

        double[] NumbersIn(int column) => [.. Rows.Select(row => row.Number(column) ?? double.NaN)];
        double[] keys = NumbersIn(Key);
        bool countsWithinFrames = keys.Order().SequenceEqual(keys) && NumbersIn(Key + 1) is [0, 1, ..];
        return Spacing.IsMonotone(keys) || countsWithinFrames || HasTimes;
    }
}
