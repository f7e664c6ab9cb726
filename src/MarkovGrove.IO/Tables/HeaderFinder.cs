namespace MarkovGrove.IO;

/// <summary>Where a table begins.</summary>
/// <param name="Header">The names of its columns, if it has any.</param>
/// <param name="FirstData">The first sample row that holds data.</param>
/// <param name="FirstRowMayBeLocations">Whether that row could equally be a header of uneven locations.</param>
internal sealed record TableStart(string[]? Header, int FirstData, bool FirstRowMayBeLocations = false)
{
    /// <summary>Whether each name stands for a group of columns, so that the empty ones at the end count too.</summary>
    public bool SpansGroups { get; init; }
}

/// <summary>Tells titles, comments, the header and the data apart at the top of a file.</summary>
internal static class HeaderFinder
{
    private const int MostTitleCells = 100;

    /// <summary>Finds the start.</summary>
    /// <param name="rows">The top of the file.</param>
    /// <param name="wanted">Columns that the user named. A row that has them all is the header.</param>
    /// <param name="hasHeader">Whether there is a header, if the user said.</param>
    /// <param name="numbers">The first rows of numbers, if any were found.</param>
    public static TableStart Find(
        List<SampleRow> rows,
        IReadOnlyList<string> wanted,
        bool? hasHeader,
        TableBody? numbers
    )
    {
        // Where most curves are empty, as the unused wells of a plate are, only the others show the table's width.
        List<SampleRow> lower = LowerHalf(rows);
        List<SampleRow> body = numbers is not null && MedianExtent(lower) <= numbers.Key ? numbers.Rows : lower;
        int width = MedianExtent(body);
        if (hasHeader != false && wanted.Count > 0)
        {
            int named = rows.FindIndex(row => IsHeaderWith(Uncommented(row, width), wanted, width));
            if (named >= 0)
            {
                return new TableStart(Uncommented(rows[named], width), named + 1);
            }
        }

        int first = CountPreamble(rows, body, width);
        SampleRow top = rows[first];
        List<SampleRow> below = rows[(first + 1)..];
        if (hasHeader ?? LooksLikeHeader(top, below))
        {
            return new TableStart(top.Cells, first + 1);
        }

        if (hasHeader == false)
        {
            return new TableStart(Header: null, first);
        }

        if (first > 0 && HeaderInComment(rows[first - 1], width) is { } names)
        {
            return new TableStart(names, first);
        }

        bool mayBeLocations = MayBeLocations(top, below, width);
        return mayBeLocations && NamesLabels(top, below)
            ? new TableStart(top.Cells, first + 1)
            : new TableStart(Header: null, first, mayBeLocations);
    }

    /// <summary>Whether two leading words stand over labels that repeat, without being among them.</summary>
    private static bool NamesLabels(SampleRow top, List<SampleRow> below)
    {
        bool IsName(int column)
        {
            string[] labels = [.. below.Where(row => column < row.Extent).Select(row => row.Cells[column])];
            return !labels.Contains(top.Cells[column]) && 2 * labels.Distinct().Count() <= labels.Length;
        }

        int words = CountLeadingText(top);
        return words > 1 && Enumerable.Range(0, words).Count(IsName) > 1;
    }

    /// <summary>The rows that most surely belong to the table.</summary>
    private static List<SampleRow> LowerHalf(List<SampleRow> rows) =>
        [.. rows.Skip(rows.Count / 2).Where(row => !row.IsComment).DefaultIfEmpty(rows[^1])];

    private static int MedianExtent(List<SampleRow> rows) =>
        rows.Select(row => row.Extent).Order().ElementAt(rows.Count / 2);

    private static bool IsHeaderWith(string[] cells, IReadOnlyList<string> wanted, int width)
    {
        int fewestNames = Math.Min(width - 1, (width / 2) + 1);
        return cells.Count(cell => cell.Length > 0) >= fewestNames
            && wanted.All(name => DesignTable.Matches(cells, name).Length > 0);
    }

    /// <summary>A row's cells without a comment's mark, unless the mark alone is a column's name, as # is.</summary>
    private static string[] Uncommented(SampleRow row, int width)
    {
        bool markIsName = row.Cells[0].Length == 1 && row.Extent == width;
        if (!row.IsComment || markIsName)
        {
            return row.Cells;
        }

        string firstName = row.Cells[0].TrimStart('#', '%', '/', ' ');
        return firstName.Length > 0 ? [firstName, .. row.Cells[1..]] : row.Cells[1..];
    }

    /// <summary>The rows of title and comments. The last row is never one of them.</summary>
    private static int CountPreamble(List<SampleRow> rows, List<SampleRow> body, int width)
    {
        // In a lone column of words, nothing tells a title from a label.
        bool onlyLabels = width == 1 && Cells.IsText(body[^1].Cells[0]) && Cells.IsText(body[0].Cells[0]);
        int names = FindNamesOverNumbers(rows, width);
        for (int at = 0; at < rows.Count - 1; at++)
        {
            if (at < names && !rows[at].IsComment && IsSetting(rows[at], width))
            {
                continue;
            }

            bool passedOver = onlyLabels ? rows[at].IsComment : IsPreamble(rows[at], rows[at + 1], width);
            if (!passedOver)
            {
                return at;
            }
        }

        return rows.Count - 1;
    }

    /// <summary>The first row that is mostly names, with mostly numbers in the next; -1 if there is none.</summary>
    private static int FindNamesOverNumbers(List<SampleRow> rows, int width)
    {
        bool IsMost(int cells) => 2 * cells > width;
        for (int at = 0; at < rows.Count - 1; at++)
        {
            if (IsRowOfNames(rows[at], width) && IsMost(rows[at].Cells.Count(Cells.IsText)))
            {
                return IsMost(rows[at + 1].Numbers(from: 0).Count(double.IsFinite)) ? at : -1;
            }
        }

        return -1;
    }

    // Instruments write settings, such as a wavelength, above the header. They are too few numbers to be a curve.
    private static bool IsSetting(SampleRow row, int width)
    {
        int filled = row.Cells.Count(cell => cell.Length > 0);
        return 2 * filled < width && row.Numbers(from: 0).Count(double.IsFinite) < CurveSet.FewestPoints;
    }

    private static bool IsPreamble(SampleRow row, SampleRow next, int width)
    {
        string[] filled = [.. row.Cells.Where(cell => cell.Length > 0)];
        if (row.IsComment)
        {
            bool spacedMark = row.Cells[0].StartsWith("# ", StringComparison.Ordinal);
            return row.Extent != width || filled.All(Cells.IsText) || spacedMark;
        }

        // A row that is mostly numbers is never passed over, however short: it may be a curve.
        if (filled.Length > MostTitleCells || 3 * filled.Count(Cells.IsText) < filled.Length)
        {
            return false;
        }

        bool isShort = row.Extent < width - 1;
        bool isSparse = 2 * filled.Length <= width - 1;
        bool isOutOfShape = width == 1 || row.Extent != width;
        bool nextFitsBetter = next.Extent == width || row.Extent > width;
        return isShort || isSparse || (isOutOfShape && nextFitsBetter && IsRowOfNames(next, width));
    }

    private static bool IsRowOfNames(SampleRow row, int width)
    {
        static bool IsName(string cell) => cell.Length == 0 || (Cells.IsText(cell) && !Cells.IsGarbledNumber(cell));
        return row.Extent >= width - 1 && row.Cells.Take(row.Extent).All(IsName);
    }

    private static bool LooksLikeHeader(SampleRow top, List<SampleRow> below) =>
        (HasWordsOverNumbers(top, below) && !IsMostlyMeasurements(top)) || IsGrid(top, below);

    private static bool HasWordsOverNumbers(SampleRow top, List<SampleRow> below)
    {
        bool NumbersFollow(int column) =>
            below.Count == 0 || below.Count(row => row.Number(column) is not null) * 2 > below.Count;
        return Enumerable.Range(0, top.Extent).Any(column => top.HasText(column) && NumbersFollow(column));
    }

    private static bool IsMostlyMeasurements(SampleRow row)
    {
        double[] numbers = [.. row.Numbers(from: 0).Where(double.IsFinite)];
        bool mostlyNumbers = 2 * numbers.Length > row.Extent && numbers.Length > 2;
        return mostlyNumbers && !numbers.All(double.IsInteger) && !Spacing.IsMonotone(numbers);
    }

    /// <summary>Whether the top row holds locations: evenly spaced, or in order after an empty corner.</summary>
    private static bool IsGrid(SampleRow top, List<SampleRow> below)
    {
        int from = CountLeadingText(top);
        bool IsEven(SampleRow row) => IsEvenEitherWay(row.Numbers(from));
        bool hasEmptyCorner = from == 1 && top.Cells[0].Length == 0;
        bool couldBeGrid = IsEven(top) || (hasEmptyCorner && Spacing.IsMonotone(top.Numbers(from)));
        return couldBeGrid && below.Count > 0 && !below.All(IsEven);
    }

    private static bool IsEvenEitherWay(double[] numbers)
    {
        if (numbers.Length <= 2)
        {
            return false;
        }

        return Spacing.IsEvenlyIncreasing(numbers, Spacing.Strict)
            || Spacing.IsEvenlyIncreasing([.. numbers.Reverse()], Spacing.Strict);
    }

    // NumPy writes its header as a comment.
    private static string[]? HeaderInComment(SampleRow row, int width)
    {
        if (!row.IsComment || width <= 1)
        {
            return null;
        }

        string[] names = Uncommented(row, width);
        bool mostlyNumbered = names.Count(name => name.Any(char.IsAsciiDigit)) * 2 > width;
        return names.Length == width && mostlyNumbered ? names : null;
    }

    /// <summary>Whether the top row only rises or only falls, and none below it does.</summary>
    private static bool MayBeLocations(SampleRow top, List<SampleRow> below, int width)
    {
        int from = CountLeadingText(top);
        bool IsMonotone(SampleRow row) => Spacing.IsMonotone(row.Numbers(from));
        return width >= CurveSet.FewestPoints && below.Count > 0 && IsMonotone(top) && !below.Any(IsMonotone);
    }

    private static int CountLeadingText(SampleRow row) =>
        row.Cells.TakeWhile(cell => NumberReader.Guess(cell) is null).Count();
}
