namespace MarkovGrove.Bench;

/// <summary>Several signals with known means, in two groups or under two conditions.</summary>
/// <param name="Signals">Each signal's curves. The second group, or condition, comes last.</param>
/// <param name="First">The number of curves in the first.</param>
/// <param name="IsPaired">Whether row i of each belongs to one subject.</param>
internal sealed record SignalCase(Matrix[] Signals, int First, bool IsPaired)
{
    public int Count => Signals[0].Rows;

    public Design Design
    {
        get
        {
            int[] rows = Vectors.Range(0, Count);
            DesignTable table = new DesignTable().Add("group", rows.Select(row => row < First ? "a" : "b"));
            return IsPaired
                ? new Design("group", table.Add("subject", rows.Select(row => $"{row % First}")), "subject")
                : new Design("group", table);
        }
    }

    public TestedStudy Studies(int resamples, int seed, AnovaOptions? given = null)
    {
        AnovaOptions options = ((given ?? Settings.Options) with { Seed = seed, Permutations = resamples }).Resolved();
        CurveSet[] curves = [.. Signals.Select(signal => new CurveSet(signal))];
        return TestedStudy.Of(curves, Layout.Of(Design, Coding.Sum, Count), options, Work.Serial);
    }

    /// <summary>The standard error of the difference in some curves at each point.</summary>
    public double[] Errors(Matrix curves)
    {
        if (!IsPaired)
        {
            double factor = ((1.0 / First) + (1.0 / (Count - First))) / Count;
            return [.. curves.ColumnSquares().Select(squares => Math.Sqrt(squares * factor))];
        }

        Matrix differences = curves.SelectRows(Vectors.Range(First, First));
        Vectors.AddScaled(differences.Data, -1, curves.SelectRows(Vectors.Range(0, First)).Data);
        return [.. differences.ColumnSquares().Select(squares => Math.Sqrt(squares) / First)];
    }

    public void AddToSecond(int signal, double factor, double[] effect)
    {
        for (int row = First; row < Count; row++)
        {
            Vectors.AddScaled(Signals[signal].Row(row), factor, effect);
        }
    }

    public void ScaleFirst(int signal, double factor) =>
        Vectors.Scale(Signals[signal].Data.AsSpan(0, First * Signals[signal].Columns), factor);
}

/// <summary>The residual observations of a real study of several signals.</summary>
/// <param name="Name">The study.</param>
/// <param name="Residuals">Each signal's residuals, with its observations in one order.</param>
/// <param name="First">The size of its first group; if paired, the number of subjects.</param>
/// <param name="IsPaired">Whether every subject has both conditions.</param>
internal sealed record SignalPool(string Name, Matrix[] Residuals, int First, bool IsPaired)
{
    public static SignalPool[] All() =>
        [
            Of("muscle-forces", RealStudies.Muscles, "muscle", "group", subject: null),
            Of("pressure-path", RealStudies.Pressure, "axis", "condition", "subject"),
            Of("alcohol-eeg", RealStudies.Alcohol, "channel", "group", subject: null),
        ];

    /// <summary>
    /// The observations in random groups; if paired, with each subject's conditions in a random order.
    /// </summary>
    public SignalCase Shuffled(RandomStream random, int? first = null)
    {
        if (!IsPaired)
        {
            return CaseOf(Splits.Shuffled(Vectors.Range(0, Residuals[0].Rows), random), first ?? First);
        }

        int[] firsts = [.. Enumerable.Range(0, First).Select(subject => subject + (First * random.Below(2)))];
        return CaseOf([.. firsts, .. firsts.Select(row => (row + First) % (2 * First))], First);
    }

    /// <summary>The paired residuals, with a random sign for each subject.</summary>
    public SignalCase WithRandomSigns(RandomStream random)
    {
        double[] signs = new double[First];
        random.FillSigns(signs);
        return new SignalCase(
            [.. Residuals.Select(signal => signal.WithRowsScaled([.. signs, .. signs]))],
            First,
            IsPaired
        );
    }

    /// <summary>Subjects drawn with replacement, which keeps the skew of their responses.</summary>
    public SignalCase Redrawn(RandomStream random)
    {
        int[] subjects = [.. Enumerable.Range(0, First).Select(_ => random.Below(First))];
        return CaseOf([.. subjects, .. subjects.Select(subject => subject + First)], First);
    }

    private static SignalPool Of(string name, Study study, string label, string factor, string? subject)
    {
        SignalSet set = SignalSet.Of(study.Curves, study.Table, label);
        int[][] groups =
        [
            .. Enumerable
                .Range(0, set.Table.Count)
                .OrderBy(row => subject is null ? "" : set.Table[subject][row])
                .GroupBy(row => set.Table[factor][row], (_, rows) => rows.ToArray()),
        ];
        Matrix Centred(CurveSet curves, int[] rows)
        {
            Matrix own = curves.Values.SelectRows(rows);
            double[] mean = CurvePools.Mean(curves.Values, rows);
            for (int row = 0; row < own.Rows; row++)
            {
                Vectors.AddScaled(own.Row(row), -1, mean);
            }

            return own;
        }

        Matrix[] residuals =
        [
            .. set.Curves.Select(curves => Matrix.Stack([.. groups.Select(rows => Centred(curves, rows))])),
        ];
        return new SignalPool(name, residuals, groups[0].Length, IsPaired: subject is not null);
    }

    private SignalCase CaseOf(int[] rows, int first) =>
        new SignalCase([.. Residuals.Select(signal => signal.SelectRows(rows))], first, IsPaired);
}
