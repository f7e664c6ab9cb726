namespace MarkovGrove.Bench;

/// <summary>The installed tool on a simulated genome: its null p-values, its false calls and its power.</summary>
/// <remarks>
/// Refitting every candidate is slow, so it is done for the regions with an effect. They are called by Benjamini and
/// Hochberg's rule among the first scan's null regions.
/// </remarks>
internal static class GenomeErrors
{
    private const double Rate = 0.05;

    private static readonly double[] Levels = [1e-4, 1e-3, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75];

    public static void Run()
    {
        if (
            SimulatedGenome.Write(Settings.Runs(20_000), bases: 256, variants: 8, shareWithEffect: 0.05)
            is not { } genome
        )
        {
            return;
        }

        Outcome[] shared = Scan(genome.Scan(genome.Regions));
        Outcome[] nulls = [.. shared.Where(region => !region.IsReal)];
        Measure.Header(["null regions", .. Levels.Select(level => $"p ≤ {level}")]);
        string ShareAt(double level) =>
            $"{Words.Number(100 * Measure.Share(nulls.Select(own => own.PValue <= level)))}%";
        Measure.Row([nulls.Length, .. Levels.Select(ShareAt)]);

        Measure.Header("scan", "called at q ≤ 0.05", "false among them", "real effects found", "of");
        Row("Default", shared);

        string real = Scratch.At("real.bed");
        File.WriteAllLines(
            real,
            File.ReadLines(genome.Regions).Where(line => SimulatedGenome.HasEffect(line.Split('\t')[3]))
        );
        Row("`--refit-all`", [.. nulls, .. Scan([.. genome.Scan(real), "--refit-all"])]);
    }

    /// <summary>Each region's smallest p-value. The simulated names hold no commas.</summary>
    private static Outcome[] Scan(string[] command)
    {
        string folder = Scratch.At("genome-scan");
        Builds.Run(Builds.Tool, [.. command, "--no-report", "--out", folder]);
        string[][] table = [.. File.ReadLines(Path.Combine(folder, "scan.csv")).Select(line => line.Split(','))];
        int column = Array.IndexOf(table[0], "p_value");
        return
        [
            .. table
                .Skip(1)
                .GroupBy(cells => cells[0], cells => NaturalOrder.Number(cells[column]) ?? 1)
                .Select(region => new Outcome(SimulatedGenome.HasEffect(region.Key), region.Min())),
        ];
    }

    private static void Row(string name, Outcome[] regions)
    {
        Outcome[] sorted = [.. regions.OrderBy(region => region.PValue)];
        bool Passes(int rank) => rank == 0 || sorted[rank - 1].PValue <= Rate * rank / sorted.Length;
        Outcome[] called = sorted[..Enumerable.Range(0, sorted.Length + 1).Last(Passes)];

        int real = regions.Count(region => region.IsReal);
        string falseCalls = Measure.Percent(called.Select(region => !region.IsReal).DefaultIfEmpty());
        Measure.Row(name, called.Length, falseCalls, called.Count(region => region.IsReal) / (double)real, real);
    }

    private sealed record Outcome(bool IsReal, double PValue);
}
