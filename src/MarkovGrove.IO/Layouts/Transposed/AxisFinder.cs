namespace MarkovGrove.IO;

/// <summary>Finds the column of locations in a table that has a curve in each of the others.</summary>
internal static class AxisFinder
{
    private const int FewestToJudgePair = 16;

    private static readonly string[] AxisWords =
    [
        "time",
        "frame",
        "sample",
        "index",
        "wave",
        "freq",
        "pos",
        "loc",
        "percent",
        "date",
        "day",
        "point",
        "%",
    ];

    /// <summary>The column; null if there is none.</summary>
    public static int? Find(Table table, LayoutHints hints)
    {
        if (hints.Options.Time is { } time)
        {
            bool isInCorner = table.Sample.Any(row => row.Filled == 1 && DesignTable.IsAmong(row.Cells[0], [time]));
            return isInCorner ? 0 : DesignTable.Find(table.Columns, time);
        }

        if (table.Signals is { } signals)
        {
            return Math.Max(0, Array.FindIndex(table.Columns[..signals.FirstSignal], NamesTime));
        }

        if (table.HasCurvesInColumns || (IsBarePair(table) && hints.DesignRows != table.Columns.Length))
        {
            return 0;
        }

        int first = CountMargin(table);
        int[] filled = table.ColumnsWhere(c => c >= first);
        if (filled.Length <= 1)
        {
            return null;
        }

        int[] named = [.. filled.Where(c => NamesAxis(table.Columns[c]))];
        int[] numbered = [.. named.Where(c => RunsInOrder(table, c, isFirst: c == first))];
        if (numbered.Length > 1)
        {
            throw new InputException(
                $"The columns {Words.QuotedList(table.NamesOf(numbered))} all look like locations. "
                    + $"Remove all but one, or name one with {Spelled.Time} to take the others as curves."
            );
        }

        if (numbered is [int only])
        {
            return only;
        }

        if (named.Prepend(first).Where(c => HoldsTimes(table, c, hints.Options.DateOrder)).ToArray() is [int timed, ..])
        {
            return timed;
        }

        return FirstIsAxis(table, first, filled.Length, hints) ? first : null;
    }

    /// <summary>Whether two unnamed columns follow a preamble, the first in order, as a spectrometer writes.</summary>
    public static bool IsBarePair(Table table) =>
        table is { HasHeader: false, HasPreamble: true, Columns.Length: 2, Sample.Count: >= FewestToJudgePair }
        && Spacing.IsMonotone(NumbersIn([.. table.Sample], column: 0));

    private static bool NamesTime(string name) => name.StartsWith("time", StringComparison.OrdinalIgnoreCase);

    /// <summary>The columns at the left that have no data, and no name from the file.</summary>
    private static int CountMargin(Table table)
    {
        bool IsBlank(string name, int column) =>
            (!table.HasHeader || name.Length == 0) && table.Sample.All(row => row.Cell(column).Length == 0);
        return table.Columns.TakeWhile(IsBlank).Count();
    }

    private static bool NamesAxis(string name)
    {
        bool hasAxisWord = AxisWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
        return name is "t" or "x" or "T" or "X" || (hasAxisWord && !name.Any(char.IsAsciiDigit));
    }

    /// <summary>A column's first rows, less any rows of labels at their top.</summary>
    private static SampleRow[] BelowLabels(Table table, int column)
    {
        bool HoldsLabels(SampleRow row) =>
            row.Cell(column).Length == 0 ? !LabelRows.LookMeasured(row.Cells) : LabelRows.IsName(row.Cell(column));
        return [.. table.Sample.SkipWhile(HoldsLabels)];
    }

    private static double[] NumbersIn(SampleRow[] rows, int column) =>
        Array.ConvertAll(rows, row => row.Number(column) ?? double.NaN);

    // Equal steps show a first column to be the locations even if some are missing, which is then an error.
    private static bool RunsInOrder(Table table, int column, bool isFirst)
    {
        double[] numbers = NumbersIn(BelowLabels(table, column), column);
        double[] present = [.. numbers.Where(double.IsFinite)];
        double[] steps = [.. numbers.Zip(numbers.Skip(1), (from, to) => to - from).Where(double.IsFinite)];
        bool hasEqualSteps =
            steps.Length > 2 && steps.All(step => Math.Abs(step - steps[0]) <= Spacing.Strict * Math.Abs(steps[0]));
        return Spacing.IsMonotone(numbers) || (isFirst && hasEqualSteps && Spacing.IsMonotone(present));
    }

    /// <summary>Whether a column holds dates or clock times that run in order.</summary>
    private static bool HoldsTimes(Table table, int column, DateOrder? order)
    {
        string[] cells = Array.ConvertAll(BelowLabels(table, column), row => row.Cell(column));
        if (cells.Length == 0 || !Cells.IsText(cells[0]) || cells.Distinct().Count() < cells.Length)
        {
            return false;
        }

        // The first rows may leave the order of day and month in doubt, which the whole column then settles.
        bool IsInOrder(DateOrder tried) =>
            TimeAxis.Read(cells, new NumberReader(given: null, separator: null), tried, out _) is { } times
            && Spacing.IsMonotone(times.Values);
        return order is { } given ? IsInOrder(given) : IsInOrder(DateOrder.Dmy) || IsInOrder(DateOrder.Mdy);
    }

    private static bool FirstIsAxis(Table table, int first, int columns, LayoutHints hints)
    {
        string name = table.Columns[first];
        SampleRow[] points = BelowLabels(table, first);
        double[] top = NumbersIn(points, first);
        bool holdsWords = table.Sample.Any(row => row.HasText(first)) && (first == 0 || Spacing.IsMonotone(top));
        if (name == ColumnNames.RowNames || hints.IsLabel(name) || holdsWords)
        {
            return true;
        }

        if (!Spacing.IsMonotone(top) || hints.DesignRows == columns)
        {
            return false;
        }

        if (hints.DesignRows == columns - 1)
        {
            return true;
        }

        bool isEven = Spacing.IsEvenlyIncreasing([.. top.Order()], Spacing.Strict);
        if (isEven || points.Length < table.Sample.Count)
        {
            string sign = isEven ? "moves in equal steps" : "begins below the others and runs in order";
            throw new InputException(
                $"The first column {sign}, so it could be the locations and not a curve. "
                    + $"Add {Spelled.TimeAs(Words.Quote(name))} if it is; "
                    + $"otherwise give {Spelled.Design} with a row for each column."
            );
        }

        return false;
    }
}
