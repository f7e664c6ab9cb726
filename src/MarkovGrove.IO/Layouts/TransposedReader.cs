namespace MarkovGrove.IO;

/// <summary>Reads a table with a curve in each column, and perhaps a first column of locations.</summary>
internal sealed class TransposedReader : ILayoutReader
{
    private static readonly string[] AxisWords = ["time", "frame", "sample", "index", "wave", "freq", "pos", "loc", "percent", "date", "day", "point", "%"];

    private readonly Table table;
    private readonly ReadOptions options;
    private readonly IReadOnlyList<string> wanted;
    private readonly int? axis;
    private readonly int[] columns;
    private readonly List<double>[] values;
    private readonly List<string> places = [];
    private readonly List<(string Name, string[] Labels)> labelRows = [];
    private long lastLine;

    public TransposedReader(Table table, ReadOptions options, IReadOnlyList<string> wanted, int? designRows)
    {
        (this.table, this.options, this.wanted) = (table, options, wanted);
        InputException.Require(options.Curve is null, "--curve is for a file with a curve in each row. Leave it out.");
        axis = options.Time is { } time ? DesignTable.Find(table.Columns, time) : HasAxis(designRows) ? 0 : null;
        columns = [.. Enumerable.Range(0, table.Columns.Length).Where(c => c != axis && table.Columns[c] != Table.RowNames && (table.Columns[c].Length > 0 || CurveColumns.IsNumeric(table, c)))];
        InputException.Require(columns.Length > 0, "There is no column besides the locations. Leave out --time.");
        values = [.. columns.Select(_ => new List<double>())];
        if (table.HasHeader) labelRows.Add((axis is { } a && IsWanted(table.Columns[a]) ? table.Columns[a] : "curve", [.. columns.Select(c => table.Columns[c])]));
    }

    public void Add()
    {
        if (table.Count < table.Columns.Length && options.Resample is null) throw table.Ragged();
        if (axis is { } a && places.Count == 0 && Cells.IsText(table.Label(a)) && (IsWanted(table.Label(a)) || !table.Label(a).Any(char.IsAsciiDigit)))
        {
            labelRows.Add((table.Label(a), Array.ConvertAll(columns, table.Label)));
            return;
        }

        if (axis is { } place) places.Add(table.Label(place));

        // In a lone column an empty line is how a missing value is saved; passing over it would shift the rest.
        for (; table.Columns.Length == 1 && lastLine > 0 && lastLine + 1 < table.Line && !IsDoubleSpaced(); lastLine++) values[0].Add(double.NaN);
        lastLine = table.Line;
        for (int i = 0; i < columns.Length; i++) values[i].Add(table.Number(columns[i]));
        Limits.RequireValues((double)values[0].Count * columns.Length);
    }

    public RawStudy Finish()
    {
        int length = values[0].Count;
        InputException.Require(length > 0, "No row holds numbers. Give a file of curves.");
        TimeAxis times = axis is null ? new([.. Enumerable.Range(1, length).Select(i => (double)i)], null) : Locations();
        InputException.Require(length == 1 || Cells.IsMonotone(times.Values), $"The locations in column {Words.Quote(table.Columns[axis ?? 0])} repeat or are out of order. Sort the rows, or give --time and --value for a long file.");
        bool falling = times.Values[0] > times.Values[^1];
        var curves = new List<RawCurve>();
        for (int i = 0; i < columns.Length; i++)
        {
            if (falling) values[i].Reverse();
            curves.Add(new([.. labelRows.Select(row => row.Labels[i])], $"column {columns[i] + 1}", values[i].ToArray()));
            values[i] = [];
        }

        places.Clear();
        bool named = axis is { } a && table.HasHeader && table.Columns[a] != Table.RowNames && !IsWanted(table.Columns[a]);
        var study = new RawStudy([.. labelRows.Select(row => row.Name)], curves, [.. times.Values.Order()])
        {
            LocationLabel = times.Label(named ? table.Columns[axis!.Value] : "location"),
            ValueLabel = columns.Length == 1 && table.HasHeader ? table.Columns[columns[0]] : "value",
        };
        study.Notes.Add(axis is null ? "A curve in each column." : $"A curve in each column, with locations in column {axis + 1}.");
        return study;
    }

    private bool IsDoubleSpaced() => table.Sample.Count > 3 && table.Sample.Zip(table.Sample.Skip(1)).All(pair => pair.Second.Line > pair.First.Line + 1);

    private bool IsWanted(string name) => wanted.Any(other => DesignTable.Matches([name], other).Length > 0);

    private TimeAxis Locations() =>
        TimeAxis.Read(places, table.Numbers, options.DateOrder, out int bad)
        ?? (places.Select(place => NumberedHeader.Read(place, last: true)).ToArray() is var numbered && numbered.All(header => header is not null && header.Pattern == numbered[0]!.Pattern)
            ? new TimeAxis([.. numbered.Select(header => header!.Location)], null)
            : throw new InputException($"The column of locations holds {Words.Quote(places[bad])}, which is not a number, date or time like the others. Correct it."));

    private bool HasAxis(int? designRows)
    {
        string name = table.Columns[0];
        if (table.Columns.Length == 1) return false;
        if (name == Table.RowNames || IsWanted(name) || table.Sample.Any(row => Cells.IsText(row.Cells[0]))) return true;
        double[] first = [.. table.Sample.Select(row => NumberReader.Guess(row.Cells[0]) ?? double.NaN)];
        if (!Cells.IsMonotone(first) || designRows == table.Columns.Length) return false;
        if (designRows == table.Columns.Length - 1 || name is "t" or "x" or "T" or "X" || AxisWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase) && !char.IsAsciiDigit(name[^1]))) return true;
        InputException.Require(
            !Cells.IsEvenlyIncreasing([.. first.Order()], 0.05),
            $"The first column moves in equal steps, so it could be the locations and not a curve. Add --time {Words.Quote(name)} if it is; otherwise give --design with a row for each column.");
        return false;
    }
}
