namespace MarkovGrove.Bench;

/// <summary>False alarms where every mean is equal, but groups or subjects do not vary alike.</summary>
internal static class UnequalSpread
{
    private static Variances Variances => Settings.Text("--variances") == "equal" ? Variances.Equal : Variances.Unequal;

    /// <summary>Designs of ordinary size.</summary>
    public static void Ordinary() => Table(NullDesigns.OfOrdinarySize());

    /// <summary>Designs around the line at which a run warns.</summary>
    public static void Small() => Table(NullDesigns.Small());

    /// <summary>Nulls that are made from one study's own structure.</summary>
    public static void Particular()
    {
        Measure.Header("null study", "p ≤ 0.05", "any region", "warned");
        foreach (NullScenario scenario in ParticularNulls.All().Where(scenario => Settings.IsChosen(scenario.Name)))
        {
            NullOutcome[] outcomes = Repeat(scenario.Name, scenario.Make);
            Measure.Row(
                scenario.Name,
                Share(outcomes, o => o.Rejects),
                Share(outcomes, o => o.HasRegion),
                Share(outcomes, o => o.Warns)
            );
        }

        IEnumerable<bool> scans = Splits.Repeat(Settings.Runs(1000), "scan", ParticularNulls.ShuffledScan(Variances));
        Measure.Row("dsqtl-counts: the best of all 24 SNPs, shuffled together", Measure.Percent(scans), null, null);
    }

    private static void Table(NullDesign[] designs)
    {
        // Sparse counts are left to nulls of their own: scaled residuals would put two groups' zeros at different
        // values.
        NoiseSource[] real =
        [
            .. CurvePools
                .All()
                .Where(study => study.Name != "dsqtl-counts")
                .Select(study => CurvePools.AsNoise(study.Name, study.Pools)),
        ];
        NoiseSource[] sources = [.. real, NoiseSource.Skewed, NoiseSource.HeavyTailed];
        Console.WriteLine($"Each cell is p ≤ 0.05 / any region, in percent of {Settings.Runs(1000)} runs.");
        string[] overall = ["warned", "p ≤ 0.05 unwarned", "PJAP misleads, at most"];
        Measure.Header(["null study", .. sources.Select(source => source.Name), .. overall]);
        foreach (NullDesign design in designs.Where(design => Settings.IsChosen(design.Name)))
        {
            NullOutcome[][] outcomes =
            [
                .. sources.Select(source => Repeat(design.Name + source.Name, random => design.Make(source, random))),
            ];
            string Cell(NullOutcome[] runs) =>
                $"{Share(runs, o => o.Rejects)} / {Share(runs, o => o.HasRegion)}".Replace("%", "");
            NullOutcome[] worstPjap = outcomes.MaxBy(runs => runs.Count(o => o.PjapMisleads))!;
            NullOutcome[] all = [.. outcomes.SelectMany(runs => runs)];
            NullOutcome[] unwarned = [.. all.Where(o => !o.Warns)];
            string warned = Share(all, o => o.Warns);
            string? rejectsUnwarned = unwarned.Length == 0 ? null : Share(unwarned, o => o.Rejects);
            string misleads = Share(worstPjap, o => o.PjapMisleads);
            Measure.Row([design.Name, .. outcomes.Select(Cell), warned, rejectsUnwarned, misleads]);
        }
    }

    private static NullOutcome[] Repeat(string name, Func<RandomStream, NullStudy> make) =>
        Splits.Repeat(Settings.Runs(1000), name, (random, run) => NullOutcome.Of(make(random), run, Variances));

    private static string Share(NullOutcome[] outcomes, Func<NullOutcome, bool> happened) =>
        Measure.Percent(outcomes.Select(happened));
}
