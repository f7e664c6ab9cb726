namespace MarkovGrove.IO;

/// <summary>The columns of a wide table that make up the curve, in the order of their locations.</summary>
internal sealed record CurveColumns(int[] Columns, double[] Locations, string Label)
{
    private const string Ask = "Say which columns are the curve with --curve FIRST:LAST";

    /// <summary>Finds them. <paramref name="wanted"/> are columns that the user named as labels.</summary>
    public static CurveColumns Find(Table table, ReadOptions options, IReadOnlyList<string> wanted)
    {
        string[] names = table.Columns;
        if (options.Curve is { } range)
            return Located(table, Range(names, range), options, chosen: true);
        HashSet<int> labels = [.. wanted.SelectMany(name => DesignTable.Matches(names, name))];
        if (!table.HasHeader)
            return Located(table, Unnamed(table, labels), options, chosen: false);

        List<int[]> runs = Runs(names, labels, last: true, out bool split);
        if (runs.Count == 0)
            runs = Runs(names, labels, last: false, out split);
        int[] numeric =
        [
            .. Enumerable
                .Range(0, names.Length)
                .Where(c => !labels.Contains(c) && names[c] != Table.RowNames && IsNumeric(table, c)),
        ];
        int[] dated =
            runs.Count > 1 || runs.Count == 0 || LooksLikeTime(names[runs[0][0]])
                ? [.. numeric.Where(c => LooksLikeTime(names[c]))]
                : [];
        if (dated.Length >= CurveSet.FewestPoints && Times(table, dated, options) is not null)
            return Located(table, dated, options, chosen: false);
        if (runs is [int[] only] && !split)
        {
            foreach (
                (int beside, int end, int inner) in ((int, int, int)[])
                    [(only[0] - 1, only[0], only[1]), (only[^1] + 1, only[^1], only[^2])]
            )
            {
                if (Array.BinarySearch(numeric, beside) >= 0 && Continues(table, beside, end, inner))
                    throw new InputException(
                        $"Column {Words.Quote(names[beside])} is not named like the curve's columns, {Words.Quote(names[only[0]])} to {Words.Quote(names[only[^1]])}, but its values continue them. {Ask}."
                    );
            }

            return Located(table, only, options, chosen: false);
        }

        throw new InputException(
            runs.Count > 0
                ? $"More than one set of columns could be the curve, or other columns stand inside it: {Words.QuotedList(runs.Select(run => $"{names[run[0]]}:{names[run[^1]]}"))}. {Ask}."
                : $"No columns are named like the points of a curve (1, 2, ... or t1, t2, ...); the numeric ones are {Words.QuotedList(numeric.Select(c => names[c]))}. "
                    + $"{Ask}; or give --time and --value if each row is a point, or --transpose if each column is a curve."
        );
    }

    public static bool IsNumeric(Table table, int column) =>
        table.Sample.Count(row => row.Number(column) is not null) is > 0 and int numbers
        && numbers >= table.Sample.Count(row => column < row.Extent && Cells.IsText(row.Cells[column]));

    /// <summary>Whether a column is as close to the curve's end as the next point is, and either follows it from curve to curve or has a garbled number for a name.</summary>
    private static bool Continues(Table table, int beside, int end, int inner)
    {
        double[][] rows =
        [
            .. table
                .Sample.Select(row => ((int[])[beside, end, inner]).Select(c => row.Number(c) ?? double.NaN).ToArray())
                .Where(row => !row.Any(double.IsNaN)),
        ];
        if (rows.Length == 0 || rows.All(row => double.IsInteger(row[0])))
            return false;
        double gap = rows.Average(row => Math.Abs(row[0] - row[1])),
            centre = rows.Average(row => row[1]);
        string name = table.Columns[beside];
        bool garbled = name.Any(char.IsDigit) || Cells.IsMissingNumber(name) || Cells.IsGarbledNumber(name);
        return gap <= 3 * rows.Average(row => Math.Abs(row[1] - row[2]))
            && (garbled || (rows.Length >= 6 && gap < 0.4 * rows.Average(row => Math.Abs(row[1] - centre))));
    }

    private static bool LooksLikeTime(string name) =>
        name is [>= '0' and <= '9', ..]
        && (name.Contains(':', StringComparison.Ordinal) || name.Count(c => c is '-' or '/' or '.') == 2)
        && NumberReader.Guess(name) is null;

    private static TimeAxis? Times(Table table, int[] columns, ReadOptions options) =>
        TimeAxis.Read(
            [.. columns.Select(c => table.Columns[c])],
            new(options.DecimalMark, null),
            options.DateOrder,
            out _
        );

    private static List<int[]> Runs(string[] names, HashSet<int> labels, bool last, out bool split)
    {
        NumberedHeader?[] headers =
        [
            .. names.Select((name, c) => labels.Contains(c) ? null : NumberedHeader.Read(name, last)),
        ];
        var runs = new List<int[]>();
        for (int from = 0, to = 0; from < names.Length; from = to)
        {
            while (to < names.Length && headers[to]?.Pattern == headers[from]?.Pattern)
                to++;
            if (headers[from] is not null)
                runs.Add(Vectors.Range(from, to - from));
        }

        HashSet<string> patterns =
        [
            .. runs.Where(run => run.Length >= CurveSet.FewestPoints).Select(run => headers[run[0]]!.Pattern),
        ];
        runs.RemoveAll(run => !patterns.Contains(headers[run[0]]!.Pattern));
        split = runs.Count > patterns.Count;
        return runs;
    }

    private static int[] Unnamed(Table table, HashSet<int> labels)
    {
        bool IsLabel(int c) =>
            labels.Contains(c) || table.Sample.All(row => c >= row.Extent || Cells.IsText(row.Cells[c]));
        int from = Enumerable.Range(0, table.Columns.Length).TakeWhile(IsLabel).Count(),
            to = table.Columns.Length;
        while (to > from && IsLabel(to - 1))
            to--;
        InputException.Require(
            to > from,
            $"No column holds numbers; the first row begins {Words.QuotedList(table.Sample[0].Cells, 3)}. Give a table with commas, semicolons, tabs or spaces between its cells."
        );
        InputException.Require(
            to - from >= CurveSet.FewestPoints,
            $"The rows have only {Words.Count(to - from, "number")}. Give --time V1 --value V2 if each row is a point, or --transpose if each column is a curve."
        );
        return Vectors.Range(from, to - from);
    }

    private static int[] Range(string[] names, string range)
    {
        int? Find(string text) => DesignTable.Matches(names, text) is [int only] ? only : null;
        int? Position(string text) =>
            int.TryParse(text, out int number) && number >= 1 && number <= names.Length ? number - 1 : null;
        foreach (Func<string, int?> find in (Func<string, int?>[])[Find, Position])
        {
            for (int colon = 0; colon < range.Length; colon++)
            {
                if (range[colon] == ':' && find(range[..colon]) is { } first && find(range[(colon + 1)..]) is { } last)
                    return Vectors.Range(Math.Min(first, last), Math.Abs(last - first) + 1);
            }
        }

        throw new InputException(
            $"--curve {Words.Quote(range)} does not name two columns. Give FIRST:LAST, by name or by number from 1 to {names.Length}; the columns are {Words.QuotedList(names)}."
        );
    }

    private static CurveColumns Located(Table table, int[] columns, ReadOptions options, bool chosen)
    {
        var inOrder = new CurveColumns(columns, CurveSet.DefaultLocations(columns.Length), "location");
        if (!table.HasHeader || Named(table, columns, options) is not { } named)
            return inOrder;
        int[] order = [.. Enumerable.Range(0, columns.Length).OrderBy(i => named.Locations[i])];
        double[] sorted = [.. order.Select(i => named.Locations[i])];

        // Names sorted as text (t1, t10, t2) are put right. Any other disorder, or a stray number at an end, may be a column that is no point.
        bool ordered = Cells.IsMonotone(named.Locations) || Cells.IsEvenlyIncreasing(sorted);
        bool Stray(int end, int neighbour, int inner, double[] rest) =>
            Cells.IsEvenlyIncreasing(rest)
            && Math.Abs(sorted[end] - sorted[neighbour]) > 10 * Math.Abs(sorted[neighbour] - sorted[inner]);
        int n = sorted.Length,
            odd = !ordered
                ? Enumerable
                    .Range(1, n - 1)
                    .First(i =>
                        !(
                            (named.Locations[i] - named.Locations[i - 1])
                                * (named.Locations[n / 2] - named.Locations[(n / 2) - 1])
                            > 0
                        )
                    )
            : n < 8 ? -1
            : Stray(0, 1, 2, sorted[1..]) ? order[0]
            : Stray(n - 1, n - 2, n - 3, sorted[..^1]) ? order[^1]
            : -1;
        if (odd >= 0 && !chosen)
            throw new InputException(
                $"The curve's columns are repeated or out of step at {Words.QuotedList(columns[Math.Max(0, odd - 1)..(odd + 1)].Select(c => table.Columns[c]))}. {Ask}."
            );
        return ordered ? new([.. order.Select(i => columns[i])], sorted, named.Label) : inOrder;
    }

    private static CurveColumns? Named(Table table, int[] columns, ReadOptions options)
    {
        if (LooksLikeTime(table.Columns[columns[0]]) && Times(table, columns, options) is { } times)
            return new(columns, times.Values, times.Label("time"));
        foreach (bool last in (bool[])[true, false])
        {
            NumberedHeader?[] headers = [.. columns.Select(c => NumberedHeader.Read(table.Columns[c], last))];
            if (headers[0] is not { } first || headers.Any(header => header?.Pattern != first.Pattern))
                continue;

            // In cca-1, cca-2 the hyphen is no minus sign.
            bool hyphens =
                first.Pattern[0] != '|'
                && headers.All(header => header!.Location <= 0)
                && first.Location > headers[^1]!.Location;
            return new(
                columns,
                [.. headers.Select(header => (hyphens ? -header!.Location : header!.Location) + 0.0)],
                first.Unit.Length > 0 ? $"location ({first.Unit})" : "location"
            );
        }

        return null;
    }
}
