using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>Reads a table with a point in each row, in any order.</summary>
internal sealed class LongReader : ILayoutReader
{
    private readonly Table table;
    private readonly ReadOptions options;
    private readonly IReadOnlyList<string> wanted;
    private readonly int value;
    private readonly int? time;
    private readonly int[] labels;
    private readonly bool[] identifies,
        varies;
    private readonly string[] lastLabels;
    private readonly Dictionary<string, LongCurve> curves = [];
    private readonly Dictionary<string, int> codes = [];
    private readonly List<string> times = [];
    private readonly List<long> timeLines = [];
    private LongCurve? current;
    private long rows;

    public LongReader(Table table, ReadOptions options, IReadOnlyList<string> wanted)
    {
        (this.table, this.options, this.wanted) = (table, options, wanted);
        value = DesignTable.Find(table.Columns, options.Value!);
        time = options.Time is null ? null : DesignTable.Find(table.Columns, options.Time);
        InputException.Require(time != value, "--time and --value name the same column. Give two different ones.");
        int[] ids = [.. options.Id.Select(name => DesignTable.Find(table.Columns, name))];
        labels =
        [
            .. Enumerable
                .Range(0, table.Columns.Length)
                .Where(c => c != value && c != time && table.Columns[c] is not ("" or Table.RowNames)),
        ];
        identifies = [.. labels.Select(c => ids.Length == 0 || ids.Contains(c))];
        (varies, lastLabels) = (new bool[labels.Length], new string[labels.Length]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add()
    {
        if (table.Count < table.Columns.Length)
            throw table.Ragged();
        bool same = current is not null;
        for (int i = 0; i < labels.Length; i++)
        {
            if (current is not null && table.Text(labels[i]).SequenceEqual(lastLabels[i]))
                continue;
            (lastLabels[i], same) = (table.Label(labels[i]), false);
        }

        if (!same)
            current = Locate();
        current!.Add(Code(current.Count), table.Number(value));
        if (++rows > Limits.Values)
            Limits.RequireValues(rows);
    }

    public RawStudy Finish()
    {
        string[] names = [.. labels.Select(c => table.Columns[c])];
        RequireWholeCurves(names);
        TimeAxis axis = time is null
            ? new(CurveSet.DefaultLocations(curves.Values.Max(curve => curve.Count)), null)
            : TimeAxis.Read(times, table.Numbers, options.DateOrder, out int bad)
                ?? throw new InputException(
                    $"At {table.PlaceOf(timeLines[bad])}, column {Words.Quote(table.Columns[time.Value])} holds {Words.Quote(times[bad])}, which is not a number, date or clock time like the others. Correct it, or remove the row."
                );

        // Times that differ only in their last digits, as sums of steps do, are one location.
        double tolerance = 1e-10 * (axis.Values.Max() - axis.Values.Min());
        int[] pointOfCode = new int[axis.Values.Length];
        var locations = new List<double>();
        foreach (int code in Enumerable.Range(0, pointOfCode.Length).OrderBy(code => axis.Values[code]))
        {
            if (locations.Count == 0 || axis.Values[code] - locations[^1] > tolerance)
                locations.Add(axis.Values[code]);
            pointOfCode[code] = locations.Count - 1;
        }

        int[] kept = [.. Enumerable.Range(0, labels.Length).Where(i => !varies[i])];
        var study = new RawStudy([.. kept.Select(i => names[i])], [], [.. locations])
        {
            LocationLabel = time is null ? "location" : axis.Label(table.Columns[time.Value]),
            ValueLabel = table.Columns[value],
            IsUnordered = true,
        };
        foreach (LongCurve points in curves.Values)
        {
            RawCurve curve = points.Sorted(pointOfCode, out int repeated) with
            {
                Labels = [.. kept.Select(i => points.Labels[i])],
            };
            if (repeated >= 0)
                throw new InputException(
                    $"The curve at {study.Describe(curve)} has more than one value at {table.Columns[time!.Value]} {times[Array.IndexOf(pointOfCode, repeated)]}. Remove the duplicate, or name the columns that tell trials apart with --id A,B."
                );
            study.Curves.Add(curve);
        }

        study.Notes.Add(
            $"A point in each row{(identifies.Contains(true) ? $"; curves are identified by {Words.List(names.Where((_, i) => identifies[i]))}" : "")}."
        );
        if (kept.Length < names.Length)
            study.Notes.Add(
                $"Not used, since they change along a curve: {Words.List(names.Where((_, i) => varies[i]))}."
            );
        return study;
    }

    private void RequireWholeCurves(string[] names)
    {
        for (int i = 0; i < names.Length; i++)
        {
            InputException.Require(
                !varies[i] || !DesignTable.IsAmong(names[i], wanted),
                $"Column {Words.Quote(names[i])} changes within a curve. Add it to --id."
            );

            // A label whose case changes within a curve has cut the curve in two, and this is the error that says why.
            if (
                identifies[i]
                && options.LabelCase == LabelCase.Ask
                && curves.Values.Any(curve => curve.Count < times.Count)
            )
                Variable.Factor(
                    names[i],
                    [.. curves.Values.Select(curve => curve.Labels[i]).Where(label => label.Length > 0)],
                    LabelCase.Ask,
                    []
                );
        }

        if (names.Length == 0 || rows >= (long)CurveSet.FewestPoints * curves.Count)
            return;
        string busiest = names[
            Enumerable.Range(0, names.Length).MaxBy(i => curves.Values.DistinctBy(curve => curve.Labels[i]).Count())
        ];
        throw new InputException(
            $"The rows fall into {Words.Count(curves.Count, "curve")} of fewer than {CurveSet.FewestPoints} points, most of all because {Words.Quote(busiest)} keeps changing. Name the columns that identify a curve with --id A,B."
        );
    }

    private LongCurve Locate()
    {
        LabelCase labelCase = options.LabelCase == LabelCase.Same ? LabelCase.Same : LabelCase.Distinct;
        string Key(string label) => Variable.LookAlikeKey(DesignTable.Tidy(label), labelCase);
        string key = string.Join('\0', lastLabels.Where((_, i) => identifies[i]).Select(Key));
        if (!curves.TryGetValue(key, out LongCurve? curve))
        {
            curves[key] = curve = new([.. lastLabels], table.Place, current?.Count ?? 0);
            Limits.RequireCurves(curves.Count);
        }

        for (int i = 0; i < labels.Length; i++)
            varies[i] = varies[i] || (!identifies[i] && Key(lastLabels[i]) != Key(curve.Labels[i]));
        return curve;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Code(int expected)
    {
        if (time is null)
            return expected;
        ReadOnlySpan<char> text = table.Text(time.Value);
        return expected < times.Count && text.SequenceEqual(times[expected]) ? expected : Lookup(time.Value);
    }

    private int Lookup(int column)
    {
        if (codes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(table.Text(column), out int code))
            return code;
        times.Add(table.Label(column));
        timeLines.Add(table.Line);
        return codes[times[^1]] = times.Count - 1;
    }
}
