namespace MarkovGrove.Bench;

/// <summary>Processor time for null regions of 70 x 1024 with 24 candidates, beside other programs.</summary>
internal static class ScanRivals
{
    private const int RegionsOfWholeStudy = 146_435;
    private const int Rounds = 3;

    // WaveQTL also stops permuting early, so its time differs many times over between regions.
    private const int RegionsForWaveQtl = 40;

    public static void Run()
    {
        int regions = Settings.Runs(400);
        string[] scan = ScanSpeed.Scan(regions);
        string[] command = [.. scan, .. ScanSpeed.Candidates, .. ScanSpeed.OnOneThread];
        double? Seconds(string? tool) => tool is null ? null : Builds.CostOf(tool, command).ProcessorSeconds / regions;

        // A shared machine's speed drifts, so the builds take turns.
        string?[] builds = [Builds.Earlier, Builds.Jit, Builds.Native];
        double?[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(builds, Seconds))];
        double? MedianOf(int build) =>
            builds[build] is null ? null : Vectors.Median(Array.ConvertAll(rounds, round => round[build]!.Value));

        double? earlier = MedianOf(0);
        double? waveQtl = WaveQtlSeconds(Directory.GetFiles(scan[1]).Order().Take(RegionsForWaveQtl));
        void Row(string name, double? seconds) =>
            Measure.Row(
                name,
                Measure.Time(seconds),
                earlier / seconds,
                waveQtl / seconds,
                seconds * RegionsOfWholeStudy / 3600
            );

        Measure.Header("program", "a region", "times the earlier release", "times WaveQTL", "core-hours for 146,435");
        Row("WaveQTL", waveQtl);
        Row("The earlier release", earlier);
        Row(".NET tool", MedianOf(1));
        Row("Native", MedianOf(2));
    }

    private static double? WaveQtlSeconds(IEnumerable<string> regions) =>
        Peers.Python("waveqtl.py", [Settings.Text("--waveqtl") ?? "WaveQTL", ScanSpeed.SnpFile, .. regions])?[0][0];
}
