namespace MarkovGrove.Bench;

/// <summary>Power as planned from small pilots, beside that seen on fresh subsets of the whole study.</summary>
internal static class PlannedPower
{
    private const int PilotGroup = 10;
    private const int RunsOfPlan = 40;
    private const int FreshSubsets = 400;

    public static void Accuracy()
    {
        Measure.Header("study", "effect", "size", "seen", "planned", "mean error", "mean absolute error");
        foreach ((string name, Func<Population> read, double[] strengths, int[] sizes) in Studies())
        {
            if (!name.Contains(Settings.Text("--only") ?? "", StringComparison.Ordinal))
            {
                continue;
            }

            Population whole = read();
            foreach (double strength in strengths)
            {
                Population scaled = whole with { Effect = [.. whole.Effect.Select(value => strength * value)] };
                double[] seen = [.. sizes.Select(size => Seen(name, scaled, size))];
                Compare(name, $"given, × {strength}", Plans(name, scaled, sizes, isGiven: true), seen);
                Compare(name, $"own, × {strength}", Plans(name, scaled, sizes, isGiven: false), seen);
            }
        }
    }

    /// <summary>A curve over six sizes, beside as many tests of studies of those sizes.</summary>
    public static void Time()
    {
        Study knee = RealStudies.Knee;
        var design = new Design("group", knee.Table);
        var options = new PowerOptions { Sizes = [10, 15, 20, 25, 30, 40], Threads = 1 };
        double plan = Measure.Warm(() => PowerAnalysis.Plan(knee.Curves, design, options), seconds: 1, atLeast: 1);

        double WarmTest(int size)
        {
            int[] rows = [.. Enumerable.Range(0, 2 * size).Select(row => row % knee.Curves.Count)];
            var curves = new CurveSet(knee.Curves.Values.SelectRows(rows));
            return Measure.Warm(() => Finds(curves, seed: 1), seconds: 0.2);
        }

        Measure.Header("simulated studies", "the power curve", "as many warm tests");
        double tests = options.Runs * options.Sizes.Sum(WarmTest);
        Measure.Row(options.Runs * options.Sizes.Count, Measure.Time(plan), Measure.Time(tests));
    }

    private static (string Name, Func<Population> Read, double[] Strengths, int[] Sizes)[] Studies() =>
        [
            ("dti", () => Population.Of(RealStudies.Dti, "case"), [1, 0.6], [10, 15, 20]),
            ("knee-flexion", () => Population.Added(RealStudies.Knee, "group", "offset"), [1], [10, 16]),
            ("canadian-temperature", () => Population.Added(RealStudies.Temperature, "region", "gain"), [1], [10, 16]),
            ("walking-force", () => Population.Added(RealStudies.Walking, "speed", "broad"), [1], [10, 30]),
            ("orthosis", () => Population.Added(RealStudies.Orthosis, "Condition", "offset"), [0.8], [10, 30]),
        ];

    private static double Seen(string name, Population whole, int size) =>
        Measure.Share(
            Splits.Repeat(FreshSubsets, $"{name} {size}", (random, run) => Finds(whole.Draw(size, random), run))
        );

    private static TermPower[] Plans(string name, Population whole, int[] sizes, bool isGiven)
    {
        TermPower Plan(RandomStream random, int run)
        {
            var options = new PowerOptions
            {
                Effect = isGiven ? whole.Effect : null,
                Sizes = sizes,
                Runs = RunsOfPlan,
                Seed = run,
                Threads = 1,
            };
            return PowerAnalysis.Plan(whole.Draw(PilotGroup, random), TwoGroups(PilotGroup), options).Terms[0];
        }

        return Splits.Repeat(Settings.Runs(40), $"{name} pilots", Plan);
    }

    private static void Compare(string name, string effect, TermPower[] plans, double[] seenBySize)
    {
        foreach ((int s, double seen) in seenBySize.Index())
        {
            double[] planned = [.. plans.Select(plan => plan.Points[s].Power)];
            Measure.Row(
                name,
                effect,
                plans[0].Points[s].Size,
                $"{seen:0.00}",
                $"{planned.Average():0.00}",
                $"{planned.Average() - seen:+0.00;-0.00;0.00}",
                $"{planned.Average(power => Math.Abs(power - seen)):0.00}"
            );
        }
    }

    /// <summary>The test of a fit, with its full number of resamples.</summary>
    private static bool Finds(CurveSet curves, int seed)
    {
        AnovaOptions options = new AnovaOptions { Seed = seed }.Resolved();
        Layout layout = Layout.Of(TwoGroups(curves.Count / 2), Coding.Sum, curves.Count);
        TestedStudy study = TestedStudy.Of([curves], layout, options, Work.Serial);
        return TermTest.PValue(study, term: 0, study.Settings.Resamples, Work.Serial) <= TermTest.Level;
    }

    private static Design TwoGroups(int size) =>
        new Design(
            "group",
            new DesignTable().Add("group", Enumerable.Range(0, 2 * size).Select(row => $"{row / size}"))
        );

    /// <summary>Residual curves for two groups to be drawn from, and the difference of their means.</summary>
    /// <param name="Residuals">The residual curves.</param>
    /// <param name="Groups">The rows of each group; or one list, which both share.</param>
    /// <param name="Effect">The second group's mean less the first's.</param>
    private sealed record Population(Matrix Residuals, int[][] Groups, double[] Effect)
    {
        /// <summary>A study's own two groups. At full strength, a draw is a subset of the study.</summary>
        public static Population Of(Study study, string factor)
        {
            (Matrix residuals, int[][] groups, double[][] means) = Centred(study, factor);
            return new Population(residuals, groups, [.. means[1].Zip(means[0], (second, first) => second - first)]);
        }

        /// <summary>A study's residuals, and an effect of one of the standard kinds.</summary>
        public static Population Added(Study study, string factor, string kind)
        {
            (Matrix residuals, _, double[][] means) = Centred(study, factor);
            EffectCase made = AddedEffects.Make([new CurvePool(means[0], residuals)], kind, new RandomStream(1, kind));
            return new Population(residuals, [Vectors.Range(0, residuals.Rows)], made.Effect);
        }

        public CurveSet Draw(int size, RandomStream random)
        {
            IEnumerable<int> Some(int[] group)
            {
                int[] shuffled = [.. group];
                random.Shuffle<int>(shuffled);
                return shuffled.Take(2 * size / Groups.Length);
            }

            Matrix curves = Residuals.SelectRows([.. Groups.SelectMany(Some)]);
            for (int row = size; row < curves.Rows; row++)
            {
                Vectors.AddScaled(curves.Row(row), 1, Effect);
            }

            return new CurveSet(curves);
        }

        private static (Matrix Residuals, int[][] Groups, double[][] Means) Centred(Study study, string factor)
        {
            IEnumerable<int> all = Enumerable.Range(0, study.Curves.Count);
            int[][] groups = [.. all.GroupBy(row => study.Table[factor][row]).Select(group => group.ToArray())];
            double[][] means = [.. groups.Select(rows => CurvePools.Mean(study.Curves.Values, rows))];
            Matrix residuals = study.Curves.Values.Copy();
            foreach ((int[] rows, double[] mean) in groups.Zip(means))
            {
                Array.ForEach(rows, row => Vectors.AddScaled(residuals.Row(row), -1, mean));
            }

            return (residuals, groups, means);
        }
    }
}
