namespace MarkovGrove;

/// <summary>Finds which curves were measured together: those that differ only in the label of their signal.</summary>
internal static class Observations
{
    private const int MostNamed = 4;

    /// <summary>The columns that a label of signals stands for. A column's own name may hold a comma.</summary>
    public static string[] ColumnsOf(string label, IReadOnlyList<string> names)
    {
        string[] asked = DesignTable.Matches(names, label).Length > 0 ? [label] : label.Split(',');
        return [.. asked.Select(name => names[DesignTable.Find(names, name)]).Distinct()];
    }

    /// <summary>The rows that differ only in one column, and in labels that go with it.</summary>
    public static IEnumerable<int[]> AlikeBut(DesignTable table, string column)
    {
        // Brackets keep a blank label from being refused.
        string[] keys = [.. Keys(table, column).Select(key => $"[{key}]")];
        Variable signals = Variable.Factor(column, keys, LabelCase.Distinct, warnings: []);
        string[] shared = [.. table.Names.Where(name => name != column && IsShared(Keys(table, name), signals))];
        return RowsAlike(table, shared, table.Count);
    }

    /// <inheritdoc cref="SignalSet.Of"/>
    public static SignalSet Gather(
        CurveSet curves,
        DesignTable table,
        string label,
        bool mayRepeat,
        bool dropIncomplete
    )
    {
        string[] columns = ColumnsOf(label, table.Names);
        Variable signals = SignalsOf(table, columns, curves.Count);
        string[] shared = [.. table.Names.Except(columns).Where(name => IsShared(Keys(table, name), signals))];

        var complete = new List<int[]>();
        var dropped = new List<string>();
        foreach (int[] rows in RowsAlike(table, shared, curves.Count))
        {
            ILookup<int, int> bySignal = rows.ToLookup(signals.Level);
            int repeats = bySignal.Max(own => own.Count());
            if (repeats > 1 && !mayRepeat)
            {
                string twice = signals.Levels[bySignal.First(own => own.Count() > 1).Key];
                throw new InputException(
                    $"Several curves of {signals.Name} {Words.Quote(twice)} have {Describe(table, shared, rows[0])}, "
                        + "so it is unclear which were measured together. Add a label that tells them apart."
                );
            }

            string[] lacking = [.. signals.Levels.Where((_, signal) => bySignal[signal].Count() < repeats)];
            if (lacking.Length > 0)
            {
                string reason =
                    $"{Describe(table, shared, rows[0])} lacks {signals.Name} {Words.QuotedList(lacking, MostNamed)}";
                InputException.Require(
                    dropIncomplete,
                    $"The observation with {reason}. Add it, or leave such out with {Spelling.Name("DropIncomplete")}."
                );
                dropped.Add(reason);
                continue;
            }

            int[][] ofSignals = [.. bySignal.OrderBy(own => own.Key).Select(own => own.ToArray())];
            complete.AddRange(
                Enumerable.Range(0, repeats).Select(trial => Array.ConvertAll(ofSignals, own => own[trial]))
            );
        }

        if (complete.Count == 0)
        {
            throw new InputException($"No observation has every signal: that with {dropped[0]}. Check the labels.");
        }

        return Assemble(curves, table, shared, signals, complete, dropped);
    }

    private static Variable SignalsOf(DesignTable table, string[] columns, int curves)
    {
        InputException.Require(
            table.Count == curves,
            $"The table has {Words.Count(table.Count, "row")} for {Words.Count(curves, "curve")}. Give one for each."
        );
        IReadOnlyList<string>[] parts = [.. columns.Select(name => table[name])];
        string[] names =
        [
            .. Enumerable.Range(0, curves).Select(row => string.Join(' ', parts.Select(part => part[row]))),
        ];
        ExactLabels? exact = ExactNames(table, columns, names);
        Variable signals = Variable.Factor(string.Join(',', columns), names, table.LabelCase, warnings: [], exact);
        SignalSet.RequireFewEnough(signals.Levels.Count, signals.Name);
        return signals;
    }

    /// <summary>The signals' names in the order of their columns' levels, if any of those are declared.</summary>
    private static ExactLabels? ExactNames(DesignTable table, string[] columns, string[] names)
    {
        if (columns.All(column => table.ExactOf(column) is null))
        {
            return null;
        }

        // The sort is stable, so the first column, which is sorted by last, counts most.
        IEnumerable<int> rows = Enumerable.Range(0, names.Length);
        for (int place = columns.Length - 1; place >= 0; place--)
        {
            rows = rows.OrderBy(Variable.Factor(table, columns[place], warnings: []).Level);
        }

        return new ExactLabels(rows.Select(row => names[row]), isOrdered: true);
    }

    /// <summary>
    /// Whether a label belongs to observations. One whose values mostly go with a single signal, as a unit or a file's
    /// name does, belongs to signals or to curves.
    /// </summary>
    private static bool IsShared(string[] keys, Variable signals)
    {
        int[] signalsOfValue =
        [
            .. Enumerable
                .Range(0, keys.Length)
                .GroupBy(row => keys[row], signals.Level)
                .Select(own => own.Distinct().Count()),
        ];
        return signalsOfValue.Sum(count => count) * 2 > signalsOfValue.Length * (signals.Levels.Count + 1)
            || signalsOfValue.All(count => count == signals.Levels.Count);
    }

    private static string[] Keys(DesignTable table, string column)
    {
        ExactLabels? exact = table.ExactOf(column);
        return [.. table[column].Select(label => ExactLabels.Key(label, exact, LabelCase.Distinct))];
    }

    /// <summary>The rows that agree in some columns, in the order of their first.</summary>
    private static IEnumerable<int[]> RowsAlike(DesignTable table, string[] columns, int count)
    {
        IEnumerable<int[]> groups = [Vectors.Range(0, count)];
        foreach (string[] keys in columns.Select(name => Keys(table, name)))
        {
            groups = [.. groups.SelectMany(rows => rows.GroupBy(row => keys[row], (_, own) => own.ToArray()))];
        }

        return groups.OrderBy(rows => rows[0]);
    }

    private static string Describe(DesignTable table, string[] columns, int row) =>
        columns.Length == 0
            ? "no other label"
            : Words.List(columns.Select(name => $"{name} {Words.Quote(table[name][row])}"), MostNamed);

    private static SignalSet Assemble(
        CurveSet curves,
        DesignTable table,
        string[] shared,
        Variable signals,
        List<int[]> observations,
        List<string> dropped
    )
    {
        int[] firstRows = [.. observations.Select(rows => rows[0])];
        var labels = new DesignTable { LabelCase = table.LabelCase };
        foreach (string name in shared)
        {
            IReadOnlyList<string> column = table[name];
            labels.Add(name, firstRows.Select(row => column[row]), table.ExactOf(name));
        }

        CurveSet CurvesOf(int signal)
        {
            int[] rows = [.. observations.Select(own => own[signal])];
            var chosen = new CurveSet(
                curves.Values.SelectRows(rows),
                curves.Locations,
                [.. rows.Select(row => curves.Names[row])]
            );
            return chosen.WithLabels(curves.LocationLabel, curves.ValueLabel);
        }

        IEnumerable<CurveSet> ofSignals = Enumerable.Range(0, signals.Levels.Count).Select(CurvesOf);
        return new SignalSet(signals.Levels, ofSignals, labels, signals.Name)
        {
            Dropped = dropped,
            SourceRows = firstRows,
        };
    }
}
