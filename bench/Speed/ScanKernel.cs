namespace MarkovGrove.Bench;

/// <summary>The time of a null region of 70 x 1024 with 24 candidates, on one thread, from memory.</summary>
internal static class ScanKernel
{
    private const int Length = 1024;
    private const int Snps = 24;

    public static void Run()
    {
        Measure.Header("curves", "a region", "preparing its tests", "its prior", "one arrangement");
        foreach (
            RegionKind kind in new[] { CandidateRegions.Counts(Length, Snps), CandidateRegions.Smooth(Length, Snps) }
        )
        {
            Row(kind);
        }
    }

    private static void Row(RegionKind kind)
    {
        RegionData[] distinct = [.. Enumerable.Range(0, Settings.Runs(300)).Select(index => kind.Region(index))];
        ScanRegion[] regions = [.. distinct.Select(data => new ScanRegion("", () => data))];
        void ScanAll() => _ = RegionScan.Run(regions, kind.Formula, new AnovaOptions { Threads = 1 }).ToArray();
        double region = Measure.Warm(ScanAll, seconds: 0, atLeast: 1) / regions.Length;

        SharedRegion shared = kind.Shared(0);
        TestSettings settings = TestSettings.Of(shared.Options, Length);
        FamilyTest[] Prepare() =>
            [.. Enumerable.Range(0, shared.Candidates.Length).Select(SharedTest.Of(shared, settings).Prepare)];
        double preparing = Measure.Warm(() => Prepare(), seconds: 0.5);
        double prior = Measure.Warm(() => RegionPrior.Weigh(shared, Work.Serial), seconds: 0.5);

        FamilyTest test = Prepare()[0];
        var plan = new ResamplingPlan(Count: 4 * Resampler.Batch, IsExhaustive: false, Shuffles: null);
        double arrangement = Measure.Warm(() => test.Score(plan, from: 0, Work.Serial), seconds: 0.3) / plan.Count;
        Measure.Row([
            kind.Name,
            .. Array.ConvertAll([region, preparing, prior, arrangement], time => Measure.Time(time)),
        ]);
    }
}
