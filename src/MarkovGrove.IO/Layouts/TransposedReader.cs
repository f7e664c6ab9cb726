namespace MarkovGrove.IO;

/// <summary>Reads a table with a curve in each column, and perhaps a first column of locations.</summary>
internal sealed class TransposedReader : ILayoutReader
{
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

    private readonly Table table;
    private readonly ReadOptions options;
    private readonly IReadOnlyList<string> wanted;
    private readonly int? axis;
    private readonly int[] columns,
        words;
    private readonly List<double>[] values;
    private readonly List<string> places = [];
    private readonly List<(string Name, string[] Labels)> labelRows = [];
    private long lastLine;
    private string? skipped;

    public TransposedReader(Table table, ReadOptions options, IReadOnlyList<string> wanted, int? designRows)
    {
        (this.table, this.options, this.wanted) = (table, options, wanted);
        InputException.Require(options.Curve is null, "--curve is for a file with a curve in each row. Leave it out.");
        axis = options.Time is { } time ? DesignTable.Find(table.Columns, time) : FindAxis(designRows);
        int[] others =
        [
            .. Enumerable
                .Range(0, table.Columns.Length)
                .Where(c =>
                    c != axis
                    && table.Columns[c] != Table.RowNames
                    && (table.Columns[c].Length > 0 || CurveColumns.IsNumeric(table, c))
                ),
        ];
        words =
        [
            .. others.Where(c =>
                others.Length > 1
                && table.Sample.Any(row => c < row.Extent && Cells.IsText(row.Cells[c]))
                && !table.Sample.Any(row => row.Number(c) is not null)
            ),
        ];
        columns = [.. others.Except(words)];
        InputException.Require(
            columns.Length > 0,
            "No column holds a curve. Give columns of numbers besides the locations."
        );
        values = [.. columns.Select(_ => new List<double>())];
        if (table.HasHeader)
            labelRows.Add(
                (
                    axis is { } a && IsWanted(table.Columns[a]) ? table.Columns[a] : "curve",
                    [.. columns.Select(c => table.Columns[c])]
                )
            );
    }

    public void Add()
    {
        if (table.Count < table.Columns.Length && options.Resample is null)
            throw table.Ragged();
        if (
            axis is { } a
            && places.Count == 0
            && Cells.IsText(table.Label(a))
            && (IsWanted(table.Label(a)) || !table.Label(a).Any(char.IsAsciiDigit))
        )
        {
            labelRows.Add((table.Label(a), Array.ConvertAll(columns, table.Label)));
            return;
        }

        if (axis is { } place)
            places.Add(table.Label(place));

        if (table.Columns.Length == 1 && lastLine > 0 && table.Line > lastLine + 1)
            skipped ??= table.PlaceOf(lastLine + 1);
        lastLine = table.Line;
        for (int i = 0; i < columns.Length; i++)
            values[i].Add(table.Number(columns[i]));
        Limits.RequireValues((double)values[0].Count * columns.Length);
    }

    public RawStudy Finish()
    {
        int length = values[0].Count;
        InputException.Require(length > 0, "No row holds numbers. Give a file of curves.");
        TimeAxis times = axis is null ? new(CurveSet.DefaultLocations(length), null) : Locations();
        InputException.Require(
            length == 1 || Cells.IsMonotone(times.Values),
            $"The locations in column {Words.Quote(table.Columns[axis ?? 0])} repeat or are out of order. Sort the rows, or give --time and --value for a long file."
        );
        bool falling = times.Values[0] > times.Values[^1];
        var curves = new List<RawCurve>();
        for (int i = 0; i < columns.Length; i++)
        {
            if (falling)
                values[i].Reverse();
            curves.Add(
                new([.. labelRows.Select(row => row.Labels[i])], $"column {columns[i] + 1}", values[i].ToArray())
            );
            values[i] = [];
        }

        bool named =
            axis is { } a && table.HasHeader && table.Columns[a] != Table.RowNames && !IsWanted(table.Columns[a]);
        var study = new RawStudy([.. labelRows.Select(row => row.Name)], curves, [.. times.Values.Order()])
        {
            LocationLabel = times.Label(named ? table.Columns[axis!.Value] : "location"),
            ValueLabel = columns.Length == 1 && table.HasHeader ? table.Columns[columns[0]] : "value",
        };
        study.Notes.Add(
            axis is null ? "A curve in each column." : $"A curve in each column, with locations in column {axis + 1}."
        );
        if (words.Length > 0)
            study.Notes.Add($"Not curves, since they hold text: {Words.List(words.Select(c => table.Columns[c]))}.");
        if (skipped is not null)
            study.Warnings.Add(
                $"Empty lines were passed over, the first at {skipped}. If they stand for missing values, write NA there, or later points are shifted."
            );
        return study;
    }

    private bool IsWanted(string name) => DesignTable.IsAmong(name, wanted);

    private TimeAxis Locations() =>
        TimeAxis.Read(places, table.Numbers, options.DateOrder, out int bad)
        ?? (
            places.Select(place => NumberedHeader.Read(place, last: true)).ToArray() is var numbered
            && numbered.All(header => header is not null && header.Pattern == numbered[0]!.Pattern)
                ? new TimeAxis([.. numbered.Select(header => header!.Location)], null)
                : throw new InputException(
                    $"The column of locations holds {Words.Quote(places[bad])}, which is not a number, date or time like the others. Correct it."
                )
        );

    private int? FindAxis(int? designRows)
    {
        if (table.Columns.Length == 1)
            return null;
        double[] Top(int c) => [.. table.Sample.Select(row => row.Number(c) ?? double.NaN)];
        static bool NamesAxis(string name) =>
            name is "t" or "x" or "T" or "X"
            || (
                !name.Any(char.IsAsciiDigit)
                && AxisWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase))
            );
        int[] named =
        [
            .. Enumerable
                .Range(0, table.Columns.Length)
                .Where(c => NamesAxis(table.Columns[c]) && Cells.IsMonotone(Top(c))),
        ];
        InputException.Require(
            named.Length < 2,
            $"The columns {Words.QuotedList(named.Select(c => table.Columns[c]))} all look like locations. Remove all but one, or name one with --time to take the others as curves."
        );
        if (named is [int only])
            return only;
        if (
            table.Columns[0] == Table.RowNames
            || IsWanted(table.Columns[0])
            || table.Sample.Any(row => Cells.IsText(row.Cells[0]))
        )
            return 0;
        if (!Cells.IsMonotone(Top(0)) || designRows == table.Columns.Length)
            return null;
        if (designRows == table.Columns.Length - 1)
            return 0;
        InputException.Require(
            !Cells.IsEvenlyIncreasing([.. Top(0).Order()], 0.05),
            $"The first column moves in equal steps, so it could be the locations and not a curve. Add --time {Words.Quote(table.Columns[0])} if it is; otherwise give --design with a row for each column."
        );
        return null;
    }
}
