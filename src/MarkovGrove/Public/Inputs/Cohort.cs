namespace MarkovGrove;

/// <summary>Individuals with one curve each in every signal: the members of a norm, or those compared to it.</summary>
public sealed class Cohort
{
    internal Cohort(IReadOnlyList<string> signals, IReadOnlyList<CurveSet> curves, IReadOnlyList<int> trials)
    {
        Signals = signals;
        Curves = curves;
        Trials = trials;
    }

    /// <summary>The names of the signals; empty if there is just one kind of curve.</summary>
    public IReadOnlyList<string> Signals { get; }

    /// <summary>For each signal, a curve for each individual.</summary>
    public IReadOnlyList<CurveSet> Curves { get; internal set; }

    /// <summary>For each individual, the number of trials that were averaged.</summary>
    public IReadOnlyList<int> Trials { get; }

    /// <summary>The name of each individual.</summary>
    public IReadOnlyList<string> Names => Curves[0].Names;

    /// <summary>The number of individuals.</summary>
    public int Count => Trials.Count;

    /// <summary>The labels of the curves before they were averaged.</summary>
    internal DesignTable Table { get; init; } = new();

    /// <summary>The column of subjects, if there is one.</summary>
    internal Variable? Subject { get; init; }

    /// <summary>Takes each curve for an individual or, given a subject, the mean of each subject's curves.</summary>
    /// <param name="curves">The curves.</param>
    /// <param name="table">Their labels.</param>
    /// <param name="subject">The column of the table that says whose each curve is.</param>
    /// <exception cref="InputException">The table lacks that column, or a row for each curve.</exception>
    public static Cohort Of(CurveSet curves, DesignTable? table = null, string? subject = null) =>
        Gather(signals: [], [curves], curves.Names, table ?? new DesignTable(), subject);

    /// <summary>Takes each observation for an individual or, given a subject, the mean of each subject's.</summary>
    /// <exception cref="InputException">There is no such column of subjects.</exception>
    public static Cohort OfSignals(SignalSet signals, string? subject = null) =>
        Gather(signals.Names, signals.Curves, ObservationNames(signals), signals.Table, subject);

    private static Cohort Gather(
        IReadOnlyList<string> signals,
        IReadOnlyList<CurveSet> curves,
        IReadOnlyList<string> rowNames,
        DesignTable table,
        string? subject
    )
    {
        int count = curves[0].Count;
        InputException.Require(
            table.Names.Count == 0 || table.Count == count,
            $"The table has {Words.Count(table.Count, "row")} for {Words.Count(count, "curve")}. Give one for each."
        );
        Variable? whose = subject is null ? null : SubjectsIn(table, subject);
        int[][] rowsOfEach =
        [
            .. Enumerable.Range(0, count).GroupBy(row => whose?.Level(row) ?? row, (_, rows) => rows.ToArray()),
        ];
        string[] names = [.. rowsOfEach.Select(rows => whose?.Levels[whose.Level(rows[0])] ?? rowNames[rows[0]])];
        CurveSet[] averaged = [.. curves.Select(signal => Averaged(signal, rowsOfEach, names))];
        return new Cohort(signals, averaged, [.. rowsOfEach.Select(rows => rows.Length)])
        {
            Table = table,
            Subject = whose,
        };
    }

    private static Variable SubjectsIn(DesignTable table, string subject)
    {
        string column = table.Names[DesignTable.Find(table.Names, subject)];
        return Variable.Subjects(table, column, warnings: []);
    }

    private static CurveSet Averaged(CurveSet curves, int[][] rowsOfEach, string[] names)
    {
        var means = new Matrix(rowsOfEach.Length, curves.Length);
        foreach ((int individual, int[] rows) in rowsOfEach.Index())
        {
            foreach (int row in rows)
            {
                Vectors.AddScaled(means.Row(individual), 1.0 / rows.Length, curves[row]);
            }
        }

        return new CurveSet(means, curves.Locations, names).WithLabels(curves.LocationLabel, curves.ValueLabel);
    }

    /// <summary>An observation is named by as many of its first labels as tell it from the others.</summary>
    private static IReadOnlyList<string> ObservationNames(SignalSet signals)
    {
        DesignTable table = signals.Table;
        for (int used = 1; used <= table.Names.Count; used++)
        {
            IReadOnlyList<string>[] columns = [.. table.Names.Take(used).Select(name => table[name])];
            string NameOf(int row) => string.Join(' ', columns.Select(column => column[row]));
            string[] names = [.. Enumerable.Range(0, table.Count).Select(NameOf)];
            if (names.Distinct().Count() == names.Length)
            {
                return names;
            }
        }

        return signals.Curves[0].Names;
    }
}
