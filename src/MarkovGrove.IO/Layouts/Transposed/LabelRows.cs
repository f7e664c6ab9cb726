namespace MarkovGrove.IO;

/// <summary>A row that holds a label for each curve.</summary>
internal sealed record LabelRow(string Name, string[] Labels);

/// <summary>
/// The rows between the header and the first location, such as a replicate or a dose. Each is named by its cell in the
/// column of locations, or else by its place among the header's rows.
/// </summary>
internal sealed class LabelRows(Table table, LayoutHints hints, int[] curves)
{
    private readonly List<LabelRow> rows = [];
    private readonly List<string> doubtful = [];

    public IReadOnlyList<LabelRow> Rows => rows;

    /// <summary>The name of the locations, if it has a row of its own as it does from pandas.</summary>
    public string? AxisName { get; private set; }

    public IEnumerable<string> Warnings =>
        doubtful.Count > 0 ? [$"Rows with no location were read as labels, not points: {Words.List(doubtful)}."] : [];

    /// <summary>Whether a cell among the locations is a name, and not a location that is written oddly.</summary>
    public static bool IsName(string cell) =>
        Cells.IsText(cell) && !cell.Any(char.IsDigit) && !Cells.IsGarbledNumber(cell);

    /// <summary>Whether cells are numbers with fractions that mostly differ, as labels seldom are.</summary>
    public static bool LookMeasured(IEnumerable<string> cells)
    {
        string[] filled = [.. cells.Where(cell => !Cells.IsMissingNumber(cell))];
        double[] numbers = [.. filled.Select(cell => NumberReader.Guess(cell)).OfType<double>()];
        return numbers.Length == filled.Length
            && !numbers.All(double.IsInteger)
            && 2 * numbers.Distinct().Count() > numbers.Length;
    }

    /// <summary>Takes the table's current row if it holds labels, given its cell in the column of locations.</summary>
    public bool TryAdd(string corner)
    {
        bool isNamed = IsName(corner) || (Cells.IsText(corner) && hints.IsLabel(corner));
        if (!isNamed && corner.Length > 0)
        {
            return false;
        }

        string[] labels = Array.ConvertAll(curves, table.Label);
        if (isNamed && !hints.IsLabel(corner) && Array.TrueForAll(labels, label => label.Length == 0))
        {
            AxisName = corner;
            return true;
        }

        int rowsAbove = table.UpperHeader.Count + (table.HasHeader ? 1 : 0) + (table.UnitRow is null ? 0 : 1);
        string name = isNamed ? corner : $"header{rowsAbove + rows.Count + 1}";
        if (!hints.IsLabel(name))
        {
            NoticeDoubt(name, isNamed, LookMeasured(labels));
        }

        rows.Add(new LabelRow(name, labels));
        return true;
    }

    private void NoticeDoubt(string name, bool isNamed, bool looksMeasured)
    {
        if (looksMeasured && !isNamed)
        {
            throw new InputException(
                $"At {table.Place} the row has no location, so it could be a point or labels. "
                    + "In its empty cell, write the location, or a name such as dose."
            );
        }

        if (looksMeasured || !isNamed)
        {
            doubtful.Add($"{table.Place} as {Words.Quote(name)}");
        }
    }
}
