using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>Reads a table with a point in each row, in any order.</summary>
internal sealed class LongReader : ILayoutReader
{
    // Times that differ only in their last digits, as sums of steps do, are one location.
    private const double SameTimeShare = 1e-10;

    private readonly Table table;
    private readonly LayoutHints hints;
    private readonly int[] valueColumns;
    private readonly double[] rowValues;
    private readonly TimeColumn? time;
    private readonly LabelColumn[] labels;
    private readonly Dictionary<string, LongCurve> curves = [];
    private LabelColumn[] watched;
    private LongCurve? current;
    private long rows;

    private LongReader(Table table, LayoutHints hints, int[] valueColumns, TimeColumn? time, LabelColumn[] labels)
    {
        this.table = table;
        this.hints = hints;
        this.valueColumns = valueColumns;
        rowValues = new double[valueColumns.Length];
        this.time = time;
        this.labels = labels;
        watched = labels;
    }

    public static LongReader For(Table table, string valueList, LayoutHints hints)
    {
        string[] names = table.Columns;
        int[] values = ValueColumns.Find(names, valueList);
        int? time = hints.Options.Time is { } timeName ? DesignTable.Find(names, timeName) : null;
        if (values.Any(value => value == time))
        {
            throw new InputException(
                $"{Spelled.Time} and {Spelled.Value} name the same column. Give two different ones."
            );
        }

        int[] ids = [.. hints.Options.Id.Select(name => DesignTable.Find(names, name))];
        int[] others = table.ColumnsWhere(c => c != time && names[c] is not ("" or ColumnNames.RowNames));
        others = [.. others.Except(values)];
        var labels = new LabelColumn[others.Length];
        foreach ((int slot, int column) in others.Index())
        {
            bool isNamed = hints.IsLabel(names[column]) || ColumnWords.NamePeople(names[column]);
            bool mayBeMeasured = ids is [] && time is not null && !isNamed && table.IsNumeric(column);
            bool isMeasured = mayBeMeasured && MeasuredColumns.IsPlainlyOne(table, column, time!.Value);
            labels[slot] = new LabelColumn(slot, column, names[column])
            {
                Identifies = ids is [] ? !isMeasured : ids.Contains(column),
                MayBeMeasured = mayBeMeasured,
            };
        }

        if (values.Length > 1 && DesignTable.IsAmong(ValueColumns.SignalLabel, table.NamesOf(others)))
        {
            throw new InputException(
                $"Several columns in {Spelled.Value} make the label {Words.Quote(ValueColumns.SignalLabel)}, "
                    + $"and the file has a column of that name. Rename it, or give {Spelled.Value} one column."
            );
        }

        return new LongReader(table, hints, values, time is null ? null : new TimeColumn(table, time.Value), labels);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add()
    {
        if (table.IsShortRow)
        {
            throw table.Ragged();
        }

        bool labelsChanged = ReadLabels();
        if (current is null || labelsChanged)
        {
            current = CurveOfLabels(begun: null);
        }

        int code = time is null ? current.Count : time.CurrentCode(expected: current.Count);
        for (int signal = 0; signal < valueColumns.Length; signal++)
        {
            rowValues[signal] = table.Number(valueColumns[signal]);
        }

        current.Add(code, rowValues);
        rows++;
        if (rows * valueColumns.Length > Limits.Values)
        {
            Limits.RequireValues(rows * valueColumns.Length);
        }
    }

    public RawStudy Finish()
    {
        JoinPieces();
        RequireSteadyLabels();
        RequireEnoughPoints();
        Limits.RequireCurves((int)Math.Min(int.MaxValue, (long)curves.Count * valueColumns.Length));
        TimeAxis axis = time?.ReadAxis(hints.Options.DateOrder)
            ?? TimeAxis.Counting(curves.Values.Max(curve => curve.Count));
        TimeGrid grid = GridOf(axis.Values);
        LabelColumn[] steady = [.. labels.Where(label => !label.Varies)];
        string[] signalLabels = valueColumns.Length > 1 ? [ValueColumns.SignalLabel] : [];
        var study = new RawStudy([.. steady.Select(label => label.Name), .. signalLabels], Curves: [], grid.Locations)
        {
            LocationLabel = time is null ? RawStudy.PlainLocationLabel : axis.Label(time.Name),
            ValueLabel = valueColumns is [int only] ? table.Columns[only] : RawStudy.PlainValueLabel,
            SignalLabels = signalLabels,
            AreCounted = time is null,
            IsUnordered = true,
            Notes = [.. Notes()],
        };
        return study with { Curves = SortedCurves(study, grid, steady) };
    }

    private static TimeGrid GridOf(double[] timeOfCode)
    {
        double tolerance = SameTimeShare * (timeOfCode.Max() - timeOfCode.Min());
        int[] pointOfCode = new int[timeOfCode.Length];
        var locations = new List<double>();
        foreach (int code in Enumerable.Range(0, timeOfCode.Length).OrderBy(code => timeOfCode[code]))
        {
            if (locations.Count == 0 || timeOfCode[code] - locations[^1] > tolerance)
            {
                locations.Add(timeOfCode[code]);
            }

            pointOfCode[code] = locations.Count - 1;
        }

        return new TimeGrid([.. locations], pointOfCode);
    }

    /// <summary>Reads the current row's labels, and says whether any differs from that of the row before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ReadLabels()
    {
        bool changed = false;
        foreach (LabelColumn label in watched)
        {
            if (!table.Text(label.Column).SequenceEqual(label.Latest))
            {
                label.Latest = table.Label(label.Column);
                changed = true;
            }
        }

        return changed;
    }

    /// <summary>Finds or begins the curve that the latest labels identify, and notes the others that vary.</summary>
    /// <param name="begun">Where a new curve began, if not at the current row.</param>
    private LongCurve CurveOfLabels(string? begun)
    {
        LabelCase labelCase = hints.Options.LabelCase == LabelCase.Same ? LabelCase.Same : LabelCase.Distinct;
        string KeyOf(LabelColumn label, string entry) => ExactLabels.Key(entry, table.ExactOf(label.Column), labelCase);
        IEnumerable<LabelColumn> identifying = watched.Where(label => label.Identifies);
        string key = string.Join('\0', identifying.Select(label => KeyOf(label, label.Latest)));
        if (!curves.TryGetValue(key, out LongCurve? curve))
        {
            string[] own = Array.ConvertAll(labels, label => label.Latest);
            curve = new LongCurve(own, begun ?? table.Place, valueColumns.Length, expectedLength: current?.Count ?? 0);
            curves[key] = curve;
            Limits.RequireCurves(curves.Count);
        }

        bool someVary = false;
        foreach (LabelColumn label in watched)
        {
            label.Varies = !label.Identifies && KeyOf(label, label.Latest) != KeyOf(label, label.Of(curve));
            someVary |= label.Varies;
        }

        // Nothing more is to be learnt from a column that has varied.
        watched = someVary ? Array.FindAll(watched, label => !label.Varies) : watched;
        return curve;
    }

    /// <summary>Puts together again the curves that other measurements, taken for ids, have cut up.</summary>
    private void JoinPieces()
    {
        LabelColumn[] supposed = [.. labels.Where(label => label.Identifies)];
        if (!supposed.Any(label => label.MayBeMeasured))
        {
            return;
        }

        LongCurve[] pieces = [.. curves.Values];
        LabelColumn[] measured = new MeasuredColumns(pieces, time!.Texts.Count).Among(supposed, hints.Options);
        if (measured.Length == 0)
        {
            return;
        }

        foreach (LabelColumn label in measured)
        {
            label.Identifies = false;
        }

        curves.Clear();
        current = null;
        foreach (LongCurve piece in pieces)
        {
            foreach (LabelColumn label in watched)
            {
                label.Latest = label.Of(piece);
            }

            CurveOfLabels(piece.Place).Append(piece);
        }
    }

    private void RequireSteadyLabels()
    {
        bool someAreShort = time is not null && curves.Values.Any(curve => curve.Count < time.Texts.Count);
        foreach (LabelColumn label in labels)
        {
            if (label.Varies && hints.IsLabel(label.Name))
            {
                throw new InputException(
                    $"Column {Words.Quote(label.Name)} changes within a curve. Add it to {Spelled.Id}."
                );
            }

            if (label.Identifies && someAreShort && hints.Options.LabelCase == LabelCase.Ask && !table.IsLiteral)
            {
                RequireOneCase(label);
            }
        }
    }

    // A label whose case changes within a curve has cut the curve in two. Making it a factor gives the error that
    // says why.
    private void RequireOneCase(LabelColumn label)
    {
        string[] entries = [.. curves.Values.Select(label.Of).Where(entry => entry.Length > 0)];
        _ = Variable.Factor(label.Name, entries, LabelCase.Ask, []);
    }

    private void RequireEnoughPoints()
    {
        if (labels.Length == 0 || rows >= (long)CurveSet.FewestPoints * curves.Count)
        {
            return;
        }

        LabelColumn busiest = labels.MaxBy(label => curves.Values.DistinctBy(label.Of).Count())!;
        throw new InputException(
            $"The rows fall into {Words.Count(curves.Count, "curve")} of fewer than {CurveSet.FewestPoints} points, "
                + $"most of all because {Words.Quote(busiest.Name)} keeps changing. "
                + $"Name the columns that identify a curve with {Spelled.IdAB}."
        );
    }

    private List<RawCurve> SortedCurves(RawStudy study, TimeGrid grid, LabelColumn[] steady)
    {
        var sorted = new List<RawCurve>(curves.Count);
        foreach (LongCurve points in curves.Values)
        {
            string[] own = Array.ConvertAll(steady, label => label.Of(points));
            RawCurve[] signals = points.IntoSorted(grid.PointOfCode, out int? repeated);
            foreach ((RawCurve signal, int column) in signals.Zip(valueColumns))
            {
                sorted.Add(signal with { Labels = signals.Length > 1 ? [.. own, table.Columns[column]] : own });
            }

            if (repeated is { } point)
            {
                string when = time!.Texts[Array.IndexOf(grid.PointOfCode, point)];
                throw new InputException(
                    $"The curve at {study.Describe(sorted[^1])} has more than one value at {time.Name} {when}. "
                        + $"Remove the duplicate, or name the columns that tell trials apart with {Spelled.IdAB}."
                );
            }
        }

        return sorted;
    }

    private IEnumerable<string> Notes()
    {
        string[] identifying = [.. labels.Where(label => label.Identifies).Select(label => label.Name)];
        yield return identifying.Length > 0
            ? $"A point in each row; curves are identified by {Words.List(identifying)}."
            : "A point in each row.";

        if (valueColumns.Length > 1)
        {
            yield return $"The label {ValueColumns.SignalLabel} is {Words.List(table.NamesOf(valueColumns))}.";
        }

        string[] varying = [.. labels.Where(label => label.Varies).Select(label => label.Name)];
        if (varying.Length > 0)
        {
            yield return $"Not used, since they change along a curve: {Words.List(varying)}.";
        }
    }

    /// <summary>The distinct locations in increasing order, and the index among them of each time's code.</summary>
    private sealed record TimeGrid(double[] Locations, int[] PointOfCode);
}
