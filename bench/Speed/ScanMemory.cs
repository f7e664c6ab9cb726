namespace MarkovGrove.Bench;

/// <summary>
/// What it costs to store, merge and report a genome scan, at two sizes. The results are made up, so that no time goes
/// into the analysis. Peak memory is from GNU time.
/// </summary>
internal static class ScanMemory
{
    private const int RegionsOfStudy = 146_435;
    private const int Shards = 4;

    public static void Run()
    {
        int regions = Settings.Number("--regions") ?? RegionsOfStudy;
        if (Settings.Text("--into") is { } folder)
        {
            Scan(regions, folder, shard: null);
            return;
        }

        Measure.Header("step", "regions", "rows", "time", "peak memory", "stored regions");
        MeasureSteps(regions / 10);
        MeasureSteps(regions);
    }

    private static void MeasureSteps(int regions)
    {
        string whole = Scratch.At($"scan-{regions}");
        string[] shards = [.. Enumerable.Range(1, Shards).Select(shard => Scratch.At($"shard-{regions}-{shard}"))];
        void Row(string step, string program, params string[] arguments)
        {
            Cost cost = Builds.CostOf(program, arguments);
            long bytes = new FileInfo(Path.Combine(whole, ScanStore.State)).Length;
            long rows = (long)regions * MadeUpRegions.Candidates;
            Measure.Row(
                step,
                regions,
                rows,
                Measure.Time(cost.Seconds),
                $"{cost.PeakMegabytes:0} MB",
                $"{bytes / 1e6:0} MB"
            );
        }

        // A process of its own gives each step its own peak.
        string[] scan = ["scan-memory", "--regions", $"{regions}", "--into", whole];
        Row("scan", Environment.ProcessPath!, scan);
        Row("resume, with all done", Environment.ProcessPath!, scan);
        Row("report", Builds.Tool, "report", whole);
        foreach ((int place, string shard) in shards.Index())
        {
            Scan(regions, shard, shard: place + 1);
        }

        Row($"merge of {Shards}", Builds.Tool, ["merge", .. shards, "--out", whole]);
    }

    private static void Scan(int regions, string path, int? shard)
    {
        var identity = new ScanIdentity("made up", $"{regions}", shard ?? 1, shard is null ? 1 : Shards);
        var question = new ScanQuestion(
            "candidate",
            Subject: null,
            RegionScan.Resolve(new AnovaOptions(), "candidate")
        );
        var provenance = Provenance.Of(["scan", "tracks", "--formula", question.Formula]);
        using OutputFolder folder = OutputFolder.Open(path, ScanStore.Files, inputFiles: []);
        void Save(ScanRecord scan) =>
            Reporting.Report.Commit(folder, scan, provenance, withReport: shard is null, Work.Serial);

        var run = new ScanRun(identity, question, Signals: null, Restart: false);
        run.Run(
            new MadeUpRegions(regions, identity),
            folder,
            Save,
            note: _ => { },
            Work.Serial,
            CancellationToken.None
        );
    }
}
