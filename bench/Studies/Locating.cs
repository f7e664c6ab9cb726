namespace MarkovGrove.Bench;

/// <summary>How often known effects in real curves are found, and placed.</summary>
internal static class Locating
{
    private const int Resamples = 999;

    private static readonly string[] Methods =
    [
        "MarkovGrove",
        "the earlier release",
        "GET",
        "permuco, TFCE",
        "permuco, cluster mass",
    ];

    /// <summary>Two groups of 15, beside an earlier release and the peers that are installed.</summary>
    public static void Run()
    {
        foreach (
            IGrouping<bool, (string Name, CurvePool[] Pools)> half in CurvePools.All().GroupBy(IsHeldOut).Reverse()
        )
        {
            if (half.Key && Settings.Text("--only") == "chosen")
            {
                continue;
            }

            string role = half.Key ? "Held out" : "Used to design the test";
            Console.WriteLine($"\n{role}: {Words.List(half.Select(study => study.Name))}.");
            Console.WriteLine("Each cell is found / located / wrongly placed, in percent of the runs.");
            Measure.Header(["effect", .. Methods]);
            var all = new List<Verdict?[]>();
            foreach (string kind in AddedEffects.Kinds)
            {
                Verdict?[][] verdicts = [.. half.SelectMany(study => Verdicts(study.Name, study.Pools, kind))];
                all.AddRange(verdicts);
                Row(kind, verdicts);
            }

            Row("all", all);
        }
    }

    /// <summary>What the default gives up against the permutation test where the spread really is equal.</summary>
    public static void PriceOfRobustness()
    {
        (string Name, CurvePool[] Pools)[] studies = [.. CurvePools.All().Where(IsHeldOut)];
        AnovaOptions equal = Settings.Options with { Variances = Variances.Equal };
        Measure.Header("groups", "default", "--variances equal");
        (int First, int Second, bool IsPaired)[] sizes =
        [
            (15, 15, false),
            (10, 30, false),
            (8, 8, false),
            (5, 5, false),
            (4, 30, false),
            (12, 12, true),
        ];
        foreach ((int first, int second, bool isPaired) in sizes)
        {
            var found = new List<(bool Default, bool Equal)>();
            foreach ((string name, CurvePool[] pools) in studies)
            {
                (bool, bool) Trial(RandomStream random, int run)
                {
                    string kind = AddedEffects.Kinds[run % AddedEffects.Kinds.Length];
                    EffectCase study = AddedEffects.Make(pools, kind, random, first, second);
                    study = isPaired ? study.Paired() : study;
                    return (Own(study, Settings.Options, run).Found, Own(study, equal, run).Found);
                }

                found.AddRange(Splits.Repeat(Settings.Runs(400), $"{name} {first} {second}", Trial));
            }

            Measure.Row(
                isPaired ? $"{first} pairs" : $"{first} against {second}",
                Measure.Percent(found.Select(f => f.Default)),
                Measure.Percent(found.Select(f => f.Equal))
            );
        }
    }

    private static bool IsHeldOut((string Name, CurvePool[] Pools) study) =>
        !AddedEffects.TuningStudies.Contains(study.Name);

    private static void Row(string name, IReadOnlyList<Verdict?[]> verdicts)
    {
        string? Cell(int method)
        {
            Verdict[] own = [.. verdicts.Select(run => run[method]).OfType<Verdict>()];
            string Share(Func<Verdict, bool> happened) =>
                Words.Number(Math.Round(100.0 * own.Count(happened) / own.Length, 1));
            return own.Length == 0
                ? null
                : $"{Share(v => v.Found)} / {Share(v => v.Located)} / {Share(v => v.Misplaced)}";
        }

        Measure.Row([name, .. Methods.Select((_, method) => Cell(method))]);
    }

    /// <summary>For each run, each method's verdict. The peers are slow, and get only the first runs.</summary>
    private static Verdict?[][] Verdicts(string name, CurvePool[] pools, string kind)
    {
        EffectCase[] cases = Splits.Repeat(Settings.Runs(200), name + kind, (random, _) =>
            AddedEffects.Make(pools, kind, random)
        );
        Verdict?[][] verdicts = Splits.Repeat<Verdict?[]>(cases.Length, name, (_, run) =>
            [Own(cases[run], Settings.Options, run), Earlier(cases[run], run), null, null, null]
        );

        EffectCase[] few = [.. cases.Take(Settings.Number("--peer-runs") ?? 20)];
        string file = Scratch.Doubles("cases", few.Select(study => study.Curves.Values));
        foreach ((int peer, string method) in ((string[])["envelope", "tfce", "clustermass"]).Index())
        {
            double[][]? marks =
                few.Length == 0 ? null : Peers.R("locate.R", method, file, few[0].Curves.Count, few[0].Curves.Length);
            for (int run = 0; run < marks?.Length; run++)
            {
                verdicts[run][2 + peer] = marks[run] is [double.NaN] ? null : Verdict.Of(few[run], Runs(marks[run]));
            }
        }

        return verdicts;
    }

    public static Verdict Own(EffectCase study, AnovaOptions given, int seed)
    {
        AnovaOptions options = (given with { Seed = seed, Permutations = Resamples }).Resolved();
        Layout layout = Layout.Of(study.Design, Coding.Sum, study.Curves.Count);
        TermTest test = TermTest.Run(
            TestedStudy.Of([study.Curves], layout, options, Work.Serial),
            term: 0,
            names: null,
            Work.Serial
        );
        return Verdict.Of(study, [.. test.Stretches.Select(stretch => (stretch.From, stretch.To))]);
    }

    private static Verdict? Earlier(EffectCase study, int seed) =>
        EarlierRelease.Given is { } release
            ? Verdict.Of(study, release.Test(study.Curves, study.Design, Resamples, seed).Stretches)
            : null;

    /// <summary>The runs of significant points, counted from 1.</summary>
    private static List<(double From, double To)> Runs(double[] marks)
    {
        IEnumerable<int> marked = Enumerable.Range(1, marks.Length).Where(t => marks[t - 1] == 1);
        IEnumerable<Reporting.Extent> points = marked.Select(t => new Reporting.Extent(t, t));
        return [.. Reporting.Extent.Joined(points, gap: 1).Select(run => (run.From, run.To))];
    }

    /// <summary>How a method's stretches bear on a known effect.</summary>
    /// <param name="Found">Whether there is a stretch.</param>
    /// <param name="Located">Whether one of at most a quarter of the curve touches the effect.</param>
    /// <param name="Misplaced">Whether one lies wholly outside it.</param>
    public sealed record Verdict(bool Found, bool Located, bool Misplaced)
    {
        public static Verdict Of(EffectCase study, List<(double From, double To)> stretches) =>
            new Verdict(
                stretches.Count > 0,
                stretches.Any(s => s.To - s.From + 1 <= study.Curves.Length / 4.0 && study.Touches(s.From, s.To)),
                stretches.Any(s => !study.Touches(s.From, s.To))
            );
    }
}
