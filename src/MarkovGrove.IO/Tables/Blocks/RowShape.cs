namespace MarkovGrove.IO;

/// <summary>Where a row has numbers, judged by its first cells. Clock times and dates count as numbers.</summary>
/// <param name="First">The column of the first; -1 if there is none.</param>
/// <param name="Second">The column of the second; -1 if there is none.</param>
/// <param name="Numbers">How many there are.</param>
internal readonly record struct RowShape(int First, int Second, int Numbers)
{
    public const int CellsJudged = 200;

    /// <summary>Whether the row could belong to a table of numbers. A setting has only one.</summary>
    public bool HasSeveral => Numbers >= 2;

    public static RowShape Of(SampleRow row)
    {
        int[] columns = [.. Enumerable.Range(0, Math.Min(row.Extent, CellsJudged)).Where(c => IsNumber(row.Cells[c]))];
        return new RowShape(
            columns is [int first, ..] ? first : -1,
            columns is [_, int second, ..] ? second : -1,
            columns.Length
        );
    }

    public static bool IsNumber(string cell) =>
        BeginsAsNumber(cell) && (NumberReader.Guess(cell) is not null || IsTime(cell));

    public static bool BeginsAsNumber(ReadOnlySpan<char> cell) =>
        cell is [>= '0' and <= '9', ..] or ['-' or '+' or '.' or '−', >= '0' and <= '9' or '.', ..];

    /// <summary>Whether a cell is written like a clock time or a date.</summary>
    public static bool IsTime(string cell) =>
        cell.AsSpan().ContainsAny(':', '-', '/')
        && NumberReader.Guess(cell) is null
        && cell.All(mark => char.IsAsciiDigit(mark) || mark is ':' or '-' or '/' or '.' or ' ' or 'T');
}
