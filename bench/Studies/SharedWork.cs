namespace MarkovGrove.Bench;

/// <summary>Scans whose candidates share their region's work: their errors, and what refitting them all adds.</summary>
internal static class SharedWork
{
    private const int Length = 256;
    private const int Snps = 8;
    private const double Effect = 0.9;

    private static readonly double[] Levels = [0.001, 0.01, 0.05, 0.1, 0.5];
    private static readonly double[] PowerLevels = [0.05, 0.001];

    public static void Run()
    {
        RegionKind[] kinds = [.. CandidateRegions.Chosen(Length, Snps)];
        Measure.Header(["null regions", .. Levels.Select(level => $"p ≤ {level}")]);
        foreach (RegionKind kind in kinds)
        {
            ScanRow[][] regions = kind.Scan(Settings.Runs(4000), effect: 0, Settings.Options);
            Measure.Row([kind.Name, .. Levels.Select(level => $"{100 * Found(regions, level):0.00}%")]);
        }

        IEnumerable<string> powers = PowerLevels.Select(level => $"p ≤ {level}: shared / refitted");
        Measure.Header([
            "regions with an effect",
            .. powers,
            "not refitted",
            "their log BF, less their own: median, 99%, largest",
        ]);
        foreach (RegionKind kind in kinds)
        {
            Compare(kind, regions: Settings.Runs(4000) / 25);
        }
    }

    private static void Compare(RegionKind kind, int regions)
    {
        AnovaOptions options = Settings.Options with { Permutations = 1999 };
        ScanRow[][] shared = kind.Scan(regions, Effect, options);
        ScanRow[][] refitted = kind.Scan(regions, Effect, options with { RefitAll = true });
        IEnumerable<string> powers = PowerLevels.Select(level =>
            $"{Found(shared, level):0.000} / {Found(refitted, level):0.000}"
        );

        (ScanRow Shared, ScanRow Own)[] rows = [.. shared.SelectMany(own => own).Zip(refitted.SelectMany(own => own))];
        double[] gaps =
        [
            .. rows.Where(row => row.Shared.HasRegionPrior)
                .Select(row => Math.Abs(row.Shared.LogBayesFactor!.Value - row.Own.LogBayesFactor!.Value))
                .Order(),
        ];
        string sizes = $"{gaps[gaps.Length / 2]:0.00}, {gaps[gaps.Length * 99 / 100]:0.00}, {gaps[^1]:0.00}";
        Measure.Row([kind.Name, .. powers, Measure.Percent(rows.Select(row => row.Shared.HasRegionPrior)), sizes]);
    }

    private static double Found(ScanRow[][] regions, double level) =>
        Measure.Share(regions.Select(rows => rows.Min(row => row.PValue) <= level));
}
