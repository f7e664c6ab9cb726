namespace MarkovGrove.Bench;

/// <summary>The test's errors and power with each of its constants taken away in turn.</summary>
/// <remarks>Every row sees the same studies, so differences between rows are far surer than the rates are.</remarks>
internal static class ConstantsWorth
{
    private static readonly string[] Changes =
    [
        "",
        "PriorScale=1",
        "PriorScale=100",
        "BorrowedFreedom=0",
        "WhitenedCells=0",
        "Ridge=0.001",
        "TreeWeight=0",
        "SkewAllowance=0",
        "FewestUnits=0",
        "SparseShare=2",
        "FewestShufflesWithinCells=1e300",
        "Steadying=0",
        "SpreadRidge=1e9",
        "SpreadRidge=0.001",
    ];

    public static void Run()
    {
        CurvePool[][] pools =
        [
            .. CurvePools
                .All()
                .Where(study => AddedEffects.TuningStudies.Contains(study.Name))
                .Select(study => study.Pools),
        ];
        RealDifference[] real = RealDifferences.Chosen();
        NoiseSource[] skewed = SkewedNulls.Pools();
        NoiseSource[] ordinary = [.. pools.Select(own => CurvePools.AsNoise("", own))];
        EffectCase Added(RandomStream random, int run, int first, int second) =>
            AddedEffects.Make(
                pools[run % pools.Length],
                AddedEffects.Kinds[random.Below(AddedEffects.Kinds.Length)],
                random,
                first,
                second
            );
        static Trial Null(NullDesign design, NoiseSource[] noises) =>
            (random, run, options) => Trials.Rejects(design.Make(noises[run % noises.Length], random), run, options);
        static Trial Effect(Func<RandomStream, int, EffectCase> make) =>
            (random, run, options) => Trials.Finds(make(random, run), run, options);

        (string Name, Trial Trial)[] columns =
        [
            ("false: skewed, mean of 12", Null(NullDesigns.Mean(12), skewed)),
            ("false: SD 3 to 1", Null(NullDesigns.Groups("", (15, 3), (15, 1)), ordinary)),
            ("false: counts beside a factor", (random, run, options) => Trials.Rejects(Beside(random), run, options)),
            ("real differences", Effect((random, run) => real[run % real.Length].Draw(random))),
            ("added, 15 and 15", Effect((random, run) => Added(random, run, 15, 15))),
            ("added, 4 and 30", Effect((random, run) => Added(random, run, 4, 30))),
            ("ripple in white noise", Effect((random, _) => Ripple(random))),
            ("sparse counts: a peak", Effect((random, _) => Counts(random, period: 60))),
            ("sparse counts: a comb", Effect((random, _) => Counts(random, period: 5))),
        ];
        Measure.Header(["change", .. columns.Select(column => column.Name)]);
        foreach (string change in Settings.Text("--changes")?.Split(';') ?? Changes)
        {
            var options = new AnovaOptions { Constants = Settings.Changed(change) };
            string Cell((string Name, Trial Trial) column) =>
                Measure.Percent(
                    Splits.Repeat(Settings.Runs(1000), column.Name, (random, run) => column.Trial(random, run, options))
                );
            Measure.Row([change.Length == 0 ? "none" : change, .. columns.Select(Cell)]);
        }
    }

    private delegate bool Trial(RandomStream random, int run, AnovaOptions options);

    /// <summary>
    /// Sparse counts that depend on a batch, and not on a small group that lies mostly in the deeper one.
    /// </summary>
    private static NullStudy Beside(RandomStream random)
    {
        int[] people = Vectors.Range(0, 60);
        double Count(int person) => random.Uniform() < (person < 15 ? 0.25 : 0.03) ? 1 : 0;
        var curves = new CurveSet(people.Select(person => Array.ConvertAll(new int[64], _ => Count(person))));
        DesignTable table = new DesignTable()
            .Add("batch", people.Select(person => person < 15 ? "deep" : "shallow"))
            .Add("group", people.Select(person => person is < 8 or >= 57 ? "a" : "b"));
        return new NullStudy(curves, new Design("group + batch", table), "group");
    }

    /// <summary>A faint wave over a quarter of 128 points, which no single window holds.</summary>
    private static EffectCase Ripple(RandomStream random)
    {
        Matrix curves = NoiseSource.White(count: 30, length: 128, random);
        double frequency = 0.8 + (1.6 * random.Uniform());
        double[] wave =
        [
            .. Enumerable.Range(0, 128).Select(t => t is >= 48 and < 80 ? 0.7 * Math.Sin(frequency * t) : 0),
        ];
        for (int row = 15; row < 30; row++)
        {
            Vectors.AddScaled(curves.Row(row), 1, wave);
        }

        return new EffectCase(new CurveSet(curves), Splits.Design(30), wave);
    }

    /// <summary>
    /// Reads at 5% of 256 bases. In 20 of 70 people their rate swings with some period over 60 of them.
    /// </summary>
    private static EffectCase Counts(RandomStream random, int period)
    {
        double Rate(int person, int at) =>
            at is < 100 or >= 160
                ? 0.03
                : 0.12 * (1 + (person < 20 ? 0.9 * double.CosPi(2.0 * (at - 130) / period) : 0));
        double[] Curve(int person) =>
            [.. Enumerable.Range(0, 256).Select(at => random.Uniform() < Rate(person, at) ? 1.0 : 0)];
        DesignTable table = new DesignTable().Add(
            "group",
            Enumerable.Range(0, 70).Select(person => person < 20 ? "a" : "b")
        );
        return new EffectCase(
            new CurveSet(Enumerable.Range(0, 70).Select(Curve)),
            new Design("group", table),
            Effect: []
        );
    }
}
