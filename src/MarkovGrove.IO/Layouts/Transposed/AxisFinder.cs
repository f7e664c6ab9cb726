namespace MarkovGrove.IO;

/// <summary>Finds the column of locations in a table that has a curve in each of the others.</summary>
internal static class AxisFinder
{
    private const int FewestToJudgeOrder = 16;

    private static readonly string[] CounterNames = ["frame", "sample", "cycle", "cycle nr"];

    private static readonly string[] AxisUnits = ["nm", "cm-1", "1/cm", "seconds", "minutes", "hours"];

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
            if (isInCorner)
            {
                return 0;
            }

            int[] matches = DesignTable.Matches(table.Columns, time);
            bool areCopies = matches.Length > 1 && matches.Skip(1).All(c => IsCopy(table, c, matches[0]));
            return areCopies ? matches[0] : DesignTable.Find(table.Columns, time);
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
        int[] numbered = Rivals(table, [.. named.Where(c => RunsInOrder(table, c, isFirst: c == first))]);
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
        table is { HasHeader: false, HasPreamble: true, Columns.Length: 2, Sample.Count: >= FewestToJudgeOrder }
        && Spacing.IsMonotone(NumbersIn([.. table.Sample], column: 0));

    /// <summary>A warning if no axis was found, though the first column alone runs in order.</summary>
    public static string? Overlooked(Table table, int[] curves, LayoutHints hints)
    {
        bool IsInOrder(int column) => Spacing.IsMonotone(NumbersIn([.. table.Sample], column));
        bool canJudge = curves.Length > 1 && table.Sample.Count >= FewestToJudgeOrder && hints.DesignRows is null;
        return canJudge && IsInOrder(curves[0]) && !curves.Skip(1).Any(IsInOrder)
            ? "The first column alone runs in order, but was read as a curve. "
                + $"If it holds the locations, add {Spelled.TimeAs(Spelled.Quoted(table.Columns[curves[0]]))}."
            : null;
    }

    public static bool NamesTime(string name) => name.StartsWith("time", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a column has the name of the axis, and begins with the same cells.</summary>
    public static bool IsCopy(Table table, int column, int axis) =>
        table.Columns[column] == table.Columns[axis] && table.Sample.All(row => row.Cell(column) == row.Cell(axis));

    /// <summary>Whether a column is named as a count of frames or cycles, and goes up by one in each row.</summary>
    public static bool CountsRows(Table table, int column)
    {
        if (!CounterNames.Contains(table.Columns[column].Trim('#', '.'), StringComparer.OrdinalIgnoreCase))
        {
            return false;
        }

        double[] numbers = NumbersIn(BelowLabels(table, column), column);
        return numbers.Length > 1 && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1);
    }

    /// <summary>The columns that could be the axis, less copies of the first and counters beside another.</summary>
    private static int[] Rivals(Table table, int[] columns)
    {
        int[] distinct = [.. columns.Where((column, at) => at == 0 || !IsCopy(table, column, columns[0]))];
        return distinct.Where(column => !CountsRows(table, column)).ToArray() is [int only] ? [only] : distinct;
    }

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

        bool hasOwnUnit = table.UnitRow is { } units && units.Cells.Count(unit => unit == units.Cell(first)) == 1;
        if (hints.DesignRows == columns - 1 || hasOwnUnit || AxisUnits.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            return true;
        }

        bool isEven = Spacing.IsEvenlyIncreasing([.. top.Order()], Spacing.Strict);
        if (isEven || points.Length < table.Sample.Count || table.UnitRow is not null)
        {
            string sign = isEven ? "moves in equal steps" : "begins below the others and runs in order";
            throw new InputException(
                $"The first column {sign}, so it could be the locations and not a curve. "
                    + $"Add {Spelled.TimeAs(Spelled.Quoted(name))} if it is; "
                    + $"otherwise give {Spelled.Design} with a row for each column."
            );
        }

        return false;
    }
}
