namespace MarkovGrove.IO;

/// <summary>Decides which columns of a wide table are the curve, and refuses where it would have to guess.</summary>
internal static class CurveFinder
{
    // A column is close to the curve's end if it differs from it by at most this many of the curve's own steps.
    private const int CloseSteps = 3;

    // It follows the end from curve to curve if, over enough curves, it differs by less than this share of its spread.
    private const double FollowingShare = 0.4;
    private const int FewestToJudgeFollowing = 6;

    /// <summary>The indices of the columns, in the file's order.</summary>
    public static int[] Find(Table table, LayoutHints hints)
    {
        if (hints.Options.Curve is { } range)
        {
            return InRange(table.Columns, range);
        }

        HashSet<int> labels = [.. hints.Labels.SelectMany(name => DesignTable.Expanded(table.Columns, name))];
        return table.HasHeader ? ByNames(table, labels, hints.Options) : BetweenLabels(table, labels);
    }

    /// <summary>The columns from FIRST to LAST. Names come before numbers, and a name may itself hold colons.</summary>
    private static int[] InRange(string[] names, string range)
    {
        int? ByName(string text) => DesignTable.Matches(names, text) is [int only] ? only : null;
        int? ByNumber(string text) =>
            int.TryParse(text, out int number) && number >= 1 && number <= names.Length ? number - 1 : null;
        int? ByNameBeforeR(string text) => ByName(RNames.Of(text));
        return SplitAtColon(range, ByName)
            ?? SplitAtColon(range, ByNumber)
            ?? SplitAtColon(range, ByNameBeforeR)
            ?? throw new InputException(
                $"{Spelled.CurveAs(Spelled.Quoted(range))} does not name two columns. "
                    + $"Give FIRST:LAST, by name or by number from 1 to {names.Length}; "
                    + $"the columns are {Words.QuotedList(names)}."
            );
    }

    private static int[]? SplitAtColon(string range, Func<string, int?> find)
    {
        for (int colon = 0; colon < range.Length; colon++)
        {
            if (range[colon] == ':' && find(range[..colon]) is { } first && find(range[(colon + 1)..]) is { } last)
            {
                return Vectors.Range(Math.Min(first, last), Math.Abs(last - first) + 1);
            }
        }

        return null;
    }

    /// <summary>With no header: every column but the labels at either end.</summary>
    private static int[] BetweenLabels(Table table, HashSet<int> labels)
    {
        bool IsLabel(int c) => labels.Contains(c) || table.Sample.All(row => c >= row.Extent || row.HasText(c));
        int from = Enumerable.Range(0, table.Columns.Length).TakeWhile(IsLabel).Count();
        int to = table.Columns.Length;
        while (to > from && IsLabel(to - 1))
        {
            to--;
        }

        int count = to - from;
        if (count == 0)
        {
            throw new InputException(
                $"No column holds numbers; the first row begins {Words.QuotedList(table.Sample[0].Cells, most: 3)}. "
                    + "Give a table with commas, semicolons, tabs or spaces between its cells."
            );
        }

        if (count < CurveSet.FewestPoints)
        {
            throw new InputException(
                $"The rows have only {Words.Count(count, "number")}. "
                    + $"Give {Spelled.TimeAs("V1")} {Spelled.ValueAs("V2")} if each row is a point, "
                    + $"or {Spelled.Transpose} if each column is a curve."
            );
        }

        return Vectors.Range(from, count);
    }

    /// <summary>With a header: the columns that are named by times, or else the only run of numbered names.</summary>
    private static int[] ByNames(Table table, HashSet<int> labels, ReadOptions options)
    {
        string[] names = table.Columns;
        NumberedRuns numbered = NumberedRuns.In(names, labels);
        int[] numeric = table.ColumnsWhere(c =>
            !labels.Contains(c) && names[c] != ColumnNames.RowNames && table.IsNumeric(c)
        );
        bool mayBeTimes = numbered.Runs is not [int[] run] || CurveColumns.LooksLikeTime(names[run[0]]);
        if (mayBeTimes && NamedByTimes(table, numeric, options) is { } timed)
        {
            return timed;
        }

        if (numbered is { Runs: [int[] only], IsSplit: false })
        {
            RequireNotContinued(table, only, numeric);
            return only;
        }

        throw numbered.Runs.Count > 0 ? SeveralRuns(names, numbered.Runs) : NoRun(table.NamesOf(numeric));
    }

    private static int[]? NamedByTimes(Table table, int[] numeric, ReadOptions options)
    {
        int[] timed = [.. numeric.Where(c => CurveColumns.LooksLikeTime(table.Columns[c]))];
        if (timed.Length < CurveSet.FewestPoints)
        {
            return null;
        }

        return CurveColumns.AsTimes(table.NamesOf(timed), options) is null ? null : timed;
    }

    private static void RequireNotContinued(Table table, int[] curve, int[] numeric)
    {
        string[] names = table.Columns;
        Edge[] edges = [new Edge(curve[0] - 1, curve[0], curve[1]), new Edge(curve[^1] + 1, curve[^1], curve[^2])];
        foreach (Edge edge in edges)
        {
            if (Array.BinarySearch(numeric, edge.Beside) >= 0 && Continues(table, edge))
            {
                throw new InputException(
                    $"Column {Words.Quote(names[edge.Beside])} is not named like the curve's columns, "
                        + $"{Words.Quote(names[curve[0]])} to {Words.Quote(names[curve[^1]])}, "
                        + $"but its values continue them. {CurveColumns.Remedy}."
                );
            }
        }
    }

    /// <summary>
    /// Whether a column is as close to the curve's end as the next point is, and either follows it from curve to
    /// curve or has a garbled number for a name.
    /// </summary>
    private static bool Continues(Table table, Edge edge)
    {
        EdgeValues[] rows = [.. table.Sample.Select(edge.ValuesIn).OfType<EdgeValues>()];
        if (rows.Length == 0 || rows.All(row => double.IsInteger(row.Beside)))
        {
            return false;
        }

        double gap = rows.Average(row => Math.Abs(row.Beside - row.End));
        double step = rows.Average(row => Math.Abs(row.End - row.Inner));
        double centre = rows.Average(row => row.End);
        double spread = rows.Average(row => Math.Abs(row.End - centre));
        string name = table.Columns[edge.Beside];

        bool isClose = gap <= CloseSteps * step;
        bool isGarbled = name.Any(char.IsDigit) || Cells.IsMissingNumber(name) || Cells.IsGarbledNumber(name);
        bool follows = rows.Length >= FewestToJudgeFollowing && gap < FollowingShare * spread;
        return isClose && (isGarbled || follows);
    }

    private static InputException SeveralRuns(string[] names, List<int[]> runs)
    {
        IEnumerable<string> ranges = runs.Select(run => $"{names[run[0]]}:{names[run[^1]]}");
        return new InputException(
            "More than one set of columns could be the curve, or other columns stand inside it: "
                + $"{Words.QuotedList(ranges)}. {CurveColumns.Remedy}, "
                + $"or give {Spelled.Transpose} if each column is a curve."
        );
    }

    private static InputException NoRun(string[] numericNames) =>
        new InputException(
            "No columns are named like the points of a curve (1, 2, ... or t1, t2, ...); "
                + $"the numeric ones are {Words.QuotedList(numericNames)}. {CurveColumns.Remedy}; "
                + $"or give {Spelled.Time} and {Spelled.Value} if each row is a point, "
                + $"or {Spelled.Transpose} if each column is a curve."
        );

    /// <summary>The column just outside one end of the curve, that end, and the column just inside it.</summary>
    private sealed record Edge(int Beside, int End, int Inner)
    {
        /// <summary>A row's numbers in the three columns; null unless it has them all.</summary>
        public EdgeValues? ValuesIn(SampleRow row) =>
            row.Number(Beside) is { } beside && row.Number(End) is { } end && row.Number(Inner) is { } inner
                ? new EdgeValues(beside, end, inner)
                : null;
    }

    private sealed record EdgeValues(double Beside, double End, double Inner);
}
