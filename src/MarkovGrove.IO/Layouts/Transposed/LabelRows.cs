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
    private readonly List<string> unnamed = [];

    public IReadOnlyList<LabelRow> Rows => rows;

    public IEnumerable<string> Warnings =>
        unnamed.Count > 0 ? [$"Rows with no location were read as labels, not points: {Words.List(unnamed)}."] : [];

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
        bool isNamed = Cells.IsText(corner) && (hints.IsLabel(corner) || !corner.Any(char.IsAsciiDigit));
        if (!isNamed && corner.Length > 0)
        {
            return false;
        }

        string[] labels = Array.ConvertAll(curves, table.Label);
        rows.Add(new LabelRow(isNamed ? corner : NameByPlace(labels), labels));
        return true;
    }

    private string NameByPlace(string[] labels)
    {
        string name = $"header{rows.Count + (table.HasHeader ? 2 : 1)}";
        if (hints.IsLabel(name))
        {
            return name;
        }

        if (LookMeasured(labels))
        {
            throw new InputException(
                $"At {table.Place} the row has no location, so it could be a point or labels. "
                    + "In its empty cell, write the location, or a name such as dose."
            );
        }

        unnamed.Add($"{table.Place} as {name}");
        return name;
    }
}
