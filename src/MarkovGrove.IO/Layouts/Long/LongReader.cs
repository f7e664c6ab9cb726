using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>Reads a table with a point in each row, in any order.</summary>
internal sealed class LongReader : ILayoutReader
{
    // Times that differ only in their last digits, as sums of steps do, are one location.
    private const double SameTimeShare = 1e-10;

    private readonly Table table;
    private readonly LayoutHints hints;
    private readonly int valueColumn;
    private readonly TimeColumn? time;
    private readonly LabelColumn[] labels;
    private readonly Dictionary<string, LongCurve> curves = [];
    private LongCurve? current;
    private long rows;

    private LongReader(Table table, LayoutHints hints, int valueColumn, TimeColumn? time, LabelColumn[] labels)
    {
        this.table = table;
        this.hints = hints;
        this.valueColumn = valueColumn;
        this.time = time;
        this.labels = labels;
    }

    public static LongReader For(Table table, string valueName, LayoutHints hints)
    {
        string[] names = table.Columns;
        int value = DesignTable.Find(names, valueName);
        int? time = hints.Options.Time is { } timeName ? DesignTable.Find(names, timeName) : null;
        if (time == value)
        {
            throw new InputException(
                $"{Spelled.Time} and {Spelled.Value} name the same column. Give two different ones."
            );
        }

        int[] ids = [.. hints.Options.Id.Select(name => DesignTable.Find(names, name))];
        int[] others = table.ColumnsWhere(c => c != value && c != time && names[c] is not ("" or ColumnNames.RowNames));
        var labels = new LabelColumn[others.Length];
        foreach ((int slot, int column) in others.Index())
        {
            labels[slot] = new LabelColumn(slot, column, names[column], identifies: ids is [] || ids.Contains(column));
        }

        return new LongReader(table, hints, value, time is null ? null : new TimeColumn(table, time.Value), labels);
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
            current = CurveOfLabels();
        }

        int code = time is null ? current.Count : time.CurrentCode(expected: current.Count);
        current.Add(code, table.Number(valueColumn));
        rows++;
        if (rows > Limits.Values)
        {
            Limits.RequireValues(rows);
        }
    }

    public RawStudy Finish()
    {
        RequireSteadyLabels();
        RequireEnoughPoints();
        TimeAxis axis = time?.ReadAxis(hints.Options.DateOrder)
            ?? TimeAxis.Counting(curves.Values.Max(curve => curve.Count));
        TimeGrid grid = GridOf(axis.Values);
        LabelColumn[] steady = [.. labels.Where(label => !label.Varies)];
        var study = new RawStudy([.. steady.Select(label => label.Name)], Curves: [], grid.Locations)
        {
            LocationLabel = time is null ? RawStudy.PlainLocationLabel : axis.Label(time.Name),
            ValueLabel = table.Columns[valueColumn],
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
        foreach (LabelColumn label in labels)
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
    private LongCurve CurveOfLabels()
    {
        LabelCase labelCase = hints.Options.LabelCase == LabelCase.Same ? LabelCase.Same : LabelCase.Distinct;
        string KeyOf(string label) => Variable.LookAlikeKey(DesignTable.Tidy(label), labelCase);
        string key = string.Join('\0', labels.Where(label => label.Identifies).Select(label => KeyOf(label.Latest)));
        if (!curves.TryGetValue(key, out LongCurve? curve))
        {
            string[] own = Array.ConvertAll(labels, label => label.Latest);
            curve = new LongCurve(own, table.Place, expectedLength: current?.Count ?? 0);
            curves[key] = curve;
            Limits.RequireCurves(curves.Count);
        }

        foreach (LabelColumn label in labels)
        {
            if (!label.Identifies && !label.Varies)
            {
                label.Varies = KeyOf(label.Latest) != KeyOf(label.Of(curve));
            }
        }

        return curve;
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

            if (label.Identifies && someAreShort && hints.Options.LabelCase == LabelCase.Ask)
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
            RawCurve curve = points.IntoSorted(grid.PointOfCode, out int? repeated) with { Labels = own };
            if (repeated is { } point)
            {
                string when = time!.Texts[Array.IndexOf(grid.PointOfCode, point)];
                throw new InputException(
                    $"The curve at {study.Describe(curve)} has more than one value at {time.Name} {when}. "
                        + $"Remove the duplicate, or name the columns that tell trials apart with {Spelled.IdAB}."
                );
            }

            sorted.Add(curve);
        }

        return sorted;
    }

    private IEnumerable<string> Notes()
    {
        string[] identifying = [.. labels.Where(label => label.Identifies).Select(label => label.Name)];
        yield return identifying.Length > 0
            ? $"A point in each row; curves are identified by {Words.List(identifying)}."
            : "A point in each row.";

        string[] varying = [.. labels.Where(label => label.Varies).Select(label => label.Name)];
        if (varying.Length > 0)
        {
            yield return $"Not used, since they change along a curve: {Words.List(varying)}.";
        }
    }

    /// <summary>The distinct locations in increasing order, and the index among them of each time's code.</summary>
    private sealed record TimeGrid(double[] Locations, int[] PointOfCode);

    /// <summary>A column that is neither the time nor the value.</summary>
    /// <param name="slot">Its place among the labels of a curve.</param>
    /// <param name="column">Its place in the table.</param>
    /// <param name="name">Its name.</param>
    /// <param name="identifies">Whether it helps to tell one curve from another.</param>
    private sealed class LabelColumn(int slot, int column, string name, bool identifies)
    {
        public int Column => column;

        public string Name => name;

        public bool Identifies => identifies;

        /// <summary>Its entry in the latest row.</summary>
        public string Latest { get; set; } = "";

        /// <summary>Whether it has changed along any curve.</summary>
        public bool Varies { get; set; }

        /// <summary>Its entry in a curve's first row.</summary>
        public string Of(LongCurve curve) => curve.Labels[slot];
    }
}
