namespace MarkovGrove.IO;

/// <summary>A row from the top of a file, kept while the layout is worked out. Trailing empty cells are not counted in its extent.</summary>
internal sealed record SampleRow(string[] Cells, long Line)
{
    public int Extent { get; } = Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public bool IsComment => Separators.IsComment(Cells[0]);

    /// <summary>A cell's number, or null if the cell is absent or holds none.</summary>
    public double? Number(int column) => column < Extent ? NumberReader.Guess(Cells[column]) : null;

    public double[] Numbers(int from) =>
        [.. Cells[Math.Min(from, Extent)..Extent].Select(cell => NumberReader.Guess(cell) ?? double.NaN)];
}

/// <summary>Where a table begins.</summary>
/// <param name="Header">The names of its columns, if it has any.</param>
/// <param name="FirstData">The first sample row that holds data.</param>
/// <param name="FirstRowMayBeLocations">Whether that row could equally be a header of uneven locations.</param>
internal sealed record TableStart(string[]? Header, int FirstData, bool FirstRowMayBeLocations = false);

/// <summary>Tells titles, comments, the header and the data apart at the top of a file.</summary>
internal static class HeaderFinder
{
    /// <summary>Finds the start. <paramref name="wanted"/> are columns that the user named; a row that has them all is the header.</summary>
    public static TableStart Find(List<SampleRow> rows, IReadOnlyList<string> wanted, bool? hasHeader)
    {
        List<SampleRow> tail = [.. rows.Skip(rows.Count / 2).Where(row => !row.IsComment).DefaultIfEmpty(rows[^1])];
        int width = tail.Select(row => row.Extent).Order().ElementAt(tail.Count / 2);
        int named =
            hasHeader == false || wanted.Count == 0
                ? -1
                : rows.FindIndex(row => IsHeaderWith(Uncommented(row, width), wanted, width));
        if (named >= 0)
            return new(Uncommented(rows[named], width), named + 1);

        // In a lone column of words, nothing tells a title from a label.
        bool onlyLabels = width == 1 && Cells.IsText(tail[^1].Cells[0]) && Cells.IsText(tail[0].Cells[0]);
        int first = 0;
        while (
            first < rows.Count - 1
            && (onlyLabels ? rows[first].IsComment : IsPreamble(rows[first], rows[first + 1], width))
        )
            first++;
        SampleRow top = rows[first];
        List<SampleRow> below = rows[(first + 1)..];
        if (hasHeader ?? ((HasWordsOverNumbers(top, below) && !IsMostlyMeasurements(top)) || IsGrid(top, below)))
            return new(top.Cells, first + 1);

        // NumPy writes its header as a comment.
        if (
            hasHeader is null
            && first > 0
            && rows[first - 1].IsComment
            && Uncommented(rows[first - 1], width) is var names
            && names.Length == width
            && names.Count(name => name.Any(char.IsAsciiDigit)) * 2 > width
            && width > 1
        )
            return new(names, first);
        bool Monotone(SampleRow row) => Cells.IsMonotone(row.Numbers(LeadingText(top)));
        return new(
            null,
            first,
            hasHeader is null
                && width >= CurveSet.FewestPoints
                && below.Count > 0
                && Monotone(top)
                && !below.Any(Monotone)
        );
    }

    private static bool IsHeaderWith(string[] cells, IReadOnlyList<string> wanted, int width) =>
        cells.Count(cell => cell.Length > 0) >= Math.Min(width - 1, (width / 2) + 1)
        && wanted.All(name => DesignTable.Matches(cells, name).Length > 0);

    private static string[] Uncommented(SampleRow row, int width) =>
        !row.IsComment || (row.Cells[0].Length == 1 && row.Extent == width) ? row.Cells
        : row.Cells[0].TrimStart('#', '%', '/', ' ') is { Length: > 0 } name ? [name, .. row.Cells[1..]]
        : row.Cells[1..];

    private static int LeadingText(SampleRow row) =>
        row.Cells.TakeWhile(cell => NumberReader.Guess(cell) is null).Count();

    // A row that is mostly numbers is never passed over, however short: it may be a curve.
    private static bool IsPreamble(SampleRow row, SampleRow next, int width)
    {
        string[] filled = [.. row.Cells.Where(cell => cell.Length > 0)];
        if (row.IsComment)
            return row.Extent != width
                || filled.All(Cells.IsText)
                || row.Cells[0].StartsWith("# ", StringComparison.Ordinal);
        if (filled.Length > 100 || 3 * filled.Count(Cells.IsText) < filled.Length)
            return false;
        bool headerFollows =
            next.Extent >= width - 1
            && next.Cells.Take(next.Extent)
                .All(cell => cell.Length == 0 || (Cells.IsText(cell) && !Cells.IsGarbledNumber(cell)));
        return row.Extent < width - 1
            || 2 * filled.Length <= width - 1
            || (headerFollows && (width == 1 || row.Extent != width) && (next.Extent == width || row.Extent > width));
    }

    private static bool HasWordsOverNumbers(SampleRow top, List<SampleRow> below) =>
        Enumerable
            .Range(0, top.Extent)
            .Any(c =>
                Cells.IsText(top.Cells[c])
                && (below.Count == 0 || below.Count(row => row.Number(c) is not null) * 2 > below.Count)
            );

    private static bool IsMostlyMeasurements(SampleRow row) =>
        row.Numbers(0).Where(double.IsFinite).ToArray() is var numbers
        && 2 * numbers.Length > row.Extent
        && numbers.Length > 2
        && !numbers.All(double.IsInteger)
        && !Cells.IsMonotone(numbers);

    private static bool IsGrid(SampleRow top, List<SampleRow> below)
    {
        int from = LeadingText(top);
        bool Even(SampleRow row) =>
            row.Numbers(from) is { Length: > 2 } numbers
            && (Cells.IsEvenlyIncreasing(numbers, 0.05) || Cells.IsEvenlyIncreasing([.. numbers.Reverse()], 0.05));
        return (Even(top) || (from == 1 && top.Cells[0].Length == 0 && Cells.IsMonotone(top.Numbers(1))))
            && below.Count > 0
            && !below.All(Even);
    }
}
