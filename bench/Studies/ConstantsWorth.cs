namespace MarkovGrove.Bench;

/// <summary>The test with and without each of its constants, where that constant should matter.</summary>
/// <remarks>Both see the same studies, so their difference is far surer than either rate is.</remarks>
internal static class ConstantsWorth
{
    private delegate bool Trial(RandomStream random, int run, AnovaOptions options);

    public static void Run()
    {
        Measure.Header("change", "measure", "as it is", "changed");
        var known = new Dictionary<(string, string), string>();
        string Rate(Gauge gauge, string change)
        {
            var options = new AnovaOptions
            {
                Constants = Settings.Changed(change),
                Draws = 0,
                Threads = 1,
            };
            bool Happens(RandomStream random, int run) => gauge.Trial(random, run, options);
            if (!known.TryGetValue((gauge.Name, change), out string? rate))
            {
                rate = Measure.Percent(Splits.Repeat(Settings.Runs(1000), gauge.Name, Happens));
                known[(gauge.Name, change)] = rate;
            }

            return rate;
        }

        foreach ((string change, Gauge gauge) in Rows().Where(row => Settings.IsChosen(row.Change)))
        {
            Measure.Row($"`{change}`", gauge.Name, Rate(gauge, change: ""), Rate(gauge, change));
        }
    }

    private static (string Change, Gauge Gauge)[] Rows()
    {
        var studies = CurvePools.All().Where(study => AddedEffects.TuningStudies.Contains(study.Name)).ToArray();
        NoiseSource[] ordinary = [.. studies.Select(study => CurvePools.AsNoise(study.Name, study.Pools))];
        RealDifference[] differences = RealDifferences.Chosen();
        EffectCase Added(RandomStream random, int run, int first = 15, int second = 15)
        {
            string kind = AddedEffects.Kinds[random.Below(AddedEffects.Kinds.Length)];
            return AddedEffects.Make(studies[run % studies.Length].Pools, kind, random, first, second);
        }

        Gauge real = Found("real differences", (random, run) => differences[run % differences.Length].Draw(random));
        Gauge added = Found("added effects", (random, run) => Added(random, run));
        Gauge peak = Found("a peak in sparse counts", (random, _) => MadeEffects.Counts(random, period: 60));
        Gauge unequal = False("15 against 15, SD 3 to 1", NullDesigns.Groups("", (15, 3), (15, 1)), ordinary);
        Gauge fewWide = False("3 against 9, SD 2 to 1", NullDesigns.Groups("", (3, 2), (9, 1)), ordinary);
        return
        [
            ("PriorScale=1", added),
            ("PriorScale=100", added),
            ("BorrowedFreedom=0", real),
            ("Neighbours=1000", Located(Added)),
            ("WhitenedCells=0", added),
            ("Ridge=0.001", added),
            ("Ridge=0.001", real),
            ("Ridge=0.001", fewWide),
            ("TreeWeight=0", added),
            ("TreeWeight=0", Found("a ripple in white noise", (random, _) => MadeEffects.Ripple(random))),
            ("TreeWeight=0", peak),
            ("TreeWeight=0", Found("a comb in sparse counts", (random, _) => MadeEffects.Counts(random, period: 5))),
            ("SkewAllowance=0", False("mean of 12, skewed pools", NullDesigns.Mean(12), SkewedNulls.Pools())),
            ("SkewAllowance=0", real),
            ("ChanceSkew=0", real),
            ("HiddenSkew=0", False("mean of 30, alcohol-eeg", NullDesigns.Mean(30), ordinary[^1..])),
            ("FewestUnits=0", Found("added effects, 4 against 30", (random, run) => Added(random, run, 4, 30))),
            ("FewestArrangements=0", new Gauge("found: a contrast among 5 conditions of 8 people", FindsContrast)),
            ("SparseShare=2", peak),
            ("Steadying=0", new Gauge("found: a variant beside four rare ones", FindsVariant)),
            ("SpreadRidge=1e9", unequal),
            ("SpreadRidge=1e9", fewWide),
            ("CombinationWeight=0", Signals(SignalPool.All()[0])),
            ("PlacingWeight=0.000001", Located(Added)),
        ];
    }

    private static Gauge False(string name, NullDesign design, NoiseSource[] noises) =>
        new($"false: {name}", (random, run, options) =>
            Trials.Rejects(design.Make(noises[run % noises.Length], random), run, options)
        );

    private static Gauge Found(string name, Func<RandomStream, int, EffectCase> make) =>
        new($"found: {name}", (random, run, options) => Trials.Finds(make(random, run), run, options));

    private static Gauge Located(Func<RandomStream, int, int, int, EffectCase> make) =>
        new("located: added effects", (random, run, options) =>
            Locating.Own(make(random, run, 15, 15), options, run).Located
        );

    private static Gauge Signals(SignalPool pool)
    {
        bool Finds(RandomStream random, int run, AnovaOptions options)
        {
            TestedStudy study = SeveralSignals.WithEffect(pool, "a difference", random).Study.Studies(99, run, options);
            return TermTest.PValue(study, term: 0, resamples: 99, Work.Serial) <= TermTest.Level;
        }

        return new Gauge("found: a difference of two muscles", Finds);
    }

    private static bool FindsContrast(RandomStream random, int run, AnovaOptions options)
    {
        EffectCase study = MadeEffects.FiveConditions(random);
        AnovaResult result = FunctionalAnova.Fit(study.Curves, study.Design, options with { Seed = run });
        return result.Contrasts.Any(contrast => contrast.AdjustedPValue <= TermTest.Level);
    }

    private static bool FindsVariant(RandomStream random, int run, AnovaOptions options)
    {
        RegionKind kind = CandidateRegions.WithRareNeighbours(CandidateRegions.Counts(length: 256, snps: 8));
        var region = new ScanRegion($"{run}", () => kind.Make(0.6, random));
        RegionResult result = RegionScan.Run([region], kind.Formula, options with { Permutations = 199 }).Single();
        return result.Rows.Min(row => row.PValue) <= TermTest.Level;
    }

    /// <summary>Something that happens in a share of some studies.</summary>
    private sealed record Gauge(string Name, Trial Trial);
}
