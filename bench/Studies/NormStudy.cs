namespace MarkovGrove.Bench;

/// <summary>Members of the real studies against a norm of the others, as they are and with a change added.</summary>
internal static class NormStudy
{
    private const int PowerNorm = 19;

    // A change is a Gaussian bump: its SD as a share of the curve's length, and its height in the curves' SDs there.
    private static readonly (string Name, double Width, double Height)[] Changes =
    [
        ("narrow bump, 3 SD", 0.015, 3),
        ("bump, 3 SD", 0.05, 3),
        ("broad change, 3 SD", 0.2, 3),
        ("offset, 3 SD", 100, 3),
        ("bump, 20 SD", 0.05, 20),
        ("offset, 20 SD", 100, 20),
    ];

    public static void Run()
    {
        (string Name, Cohort Cohort)[] studies = Studies();
        Measure.Header("study", "people", "flagged", "expected", "inside the band", "band's level");
        foreach ((string name, Cohort cohort) in studies)
        {
            NormResult[] results = [.. Enumerable.Range(0, cohort.Count).Select(one => LeftOut(cohort, one))];
            Measure.Row(
                name,
                cohort.Count,
                Measure.Percent(results.Select(result => result.Compared[0].PValue <= TermTest.Level)),
                $"{100.0 * NormBands.FlaggedRanks(cohort.Count - 1) / cohort.Count:0.0}%",
                Measure.Percent(results.Select(result => !result.Compared[0].LeavesBand)),
                $"{100 * results[0].BandLevel:0.0}%"
            );
        }

        Console.WriteLine();
        Power([.. studies.Select(study => study.Cohort).Where(one => one.Signals.Count == 0 && one.Count > PowerNorm)]);
    }

    private static (string, Cohort)[] Studies()
    {
        Cohort Signals(Study study, string label) => Cohort.OfSignals(SignalSet.Of(study.Curves, study.Table, label));
        Cohort Subjects(Study study, string subject) => Cohort.Of(study.Curves, study.Table, subject);
        return
        [
            ("knee-flexion", Cohort.Of(RealStudies.Knee.Curves)),
            ("canadian-temperature", Cohort.Of(RealStudies.Temperature.Curves)),
            ("dti", Cohort.Of(RealStudies.Dti.Curves)),
            ("dsqtl-counts", Cohort.Of(RealStudies.Counts.Curves)),
            ("walking-force, subjects", Subjects(RealStudies.Walking, "subject")),
            ("attention-erp, subjects", Subjects(RealStudies.Attention, "id")),
            ("alcohol-eeg, channels averaged by subject", Subjects(RealStudies.Alcohol, "subject")),
            ("muscle-forces, 10 signals", Signals(RealStudies.Muscles, "muscle")),
            ("alcohol-eeg, 64 signals", Signals(RealStudies.Alcohol, "channel")),
        ];
    }

    private static NormResult LeftOut(Cohort cohort, int one)
    {
        Cohort Only(int[] rows) =>
            new Cohort(
                cohort.Signals,
                [.. cohort.Curves.Select(curves => new CurveSet(curves.Values.SelectRows(rows)))],
                [.. rows.Select(row => cohort.Trials[row])]
            );
        return NormComparison.Compare(Only([one]), Only([.. Enumerable.Range(0, cohort.Count).Except([one])]));
    }

    private static void Power(Cohort[] cohorts)
    {
        Measure.Header("added", "flagged", "with a stretch on it", "leaves the band");
        foreach ((string name, double width, double height) in Changes.Prepend(("nothing", 100, 0)))
        {
            var outcomes = new List<bool[]>();
            foreach ((int study, Cohort cohort) in cohorts.Index())
            {
                var random = new RandomStream(Settings.Seed, name, study);
                for (int run = 0; run < Settings.Runs(otherwise: 100); run++)
                {
                    outcomes.Add(Trial(cohort.Curves[0].Values, width, height, random));
                }
            }

            string Rate(int column) => Measure.Percent(outcomes.Select(outcome => outcome[column]));
            Measure.Row(name, Rate(0), Rate(1), Rate(2));
        }
    }

    /// <summary>Changes one random member, and returns what each column of the table counts.</summary>
    private static bool[] Trial(Matrix pool, double width, double height, RandomStream random)
    {
        int length = pool.Columns;
        double centre = (0.1 + (0.8 * random.Uniform())) * length;
        double Shape(int point) => Math.Exp(-0.5 * Math.Pow((point - centre) / (width * length), 2));
        double[] bump = [.. Enumerable.Range(0, length).Select(Shape)];
        double[] squares = NormBands.Centred(pool, NormBands.Mean(pool)).ColumnSquares();
        double deviation = Math.Sqrt(Vectors.Dot(bump, squares) / (bump.Sum() * (pool.Rows - 1)));

        int[] rows = Splits.Shuffled(Vectors.Range(0, pool.Rows), random);
        Matrix curves = pool.SelectRows(rows.AsSpan(0, PowerNorm + 1));
        Vectors.AddScaled(curves.Row(0), (random.Below(2) == 0 ? -1 : 1) * height * deviation, bump);

        Cohort Part(int first, int count) => Cohort.Of(new CurveSet(curves.SelectRows(Vectors.Range(first, count))));
        Cohort members = Part(1, PowerNorm);
        var test = new IndividualTest(Part(0, 1), individual: 0, members, NormBands.Of(members.Curves))
        {
            Constants = Settings.Options.Constants,
        };
        ComparedCurve compared = test.Run(Work.Serial);
        double reach = 2 * width * length;
        bool IsOnIt(Stretch stretch) => stretch.From - 1 <= centre + reach && stretch.To - 1 >= centre - reach;
        return [compared.PValue <= TermTest.Level, compared.Stretches.Any(IsOnIt), compared.LeavesBand];
    }
}
