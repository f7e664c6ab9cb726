namespace MarkovGrove.Bench;

/// <summary>The installed tool on folders of 70 x 1024 counts, on one thread. Peak memory is from GNU time.</summary>
internal static class ScanSpeed
{
    private const int People = 70;
    private const int Length = 1024;
    private const int Snps = 24;
    private const int DistinctRegions = 200;

    public static string[] Candidates => ["--formula", "candidate", "--candidates", SnpFile];

    public static string[] OnOneThread => ["--threads", "1", "--no-report", "--out", Scratch.At("scan")];

    public static string SnpFile => Scratch.At("snps.txt");

    private static string DesignFile => Scratch.At("people.csv");

    public static void Run()
    {
        string[] oneTerm = ["--formula", "group"];
        string[] untested = [.. oneTerm, "--permutations", "0"];
        Measure.Header("scan", "regions", "regions a second", "peak memory");
        Row("One term, no permutations", regions: 1000, untested);
        Row("The same", regions: 10_000, untested);
        Row("One null term, with permutations", regions: 1000, oneTerm);
        Row($"{Snps} null candidates, with permutations", regions: 1000, Candidates);
        GenomeRow("The same from bigWig, BED and VCF", regions: 1000, shareWithEffect: 0);
        GenomeRow("The same, one region in twenty with an effect", regions: 1000, shareWithEffect: 0.05);
    }

    /// <summary>Writes null regions, a design and candidates, and returns the start of a scan's command.</summary>
    public static string[] Scan(int regions)
    {
        var random = new RandomStream(Settings.Seed, "scan speed");
        File.WriteAllLines(DesignFile, ["group", .. Enumerable.Range(0, People).Select(person => $"g{person % 2}")]);
        File.WriteAllLines(SnpFile, Enumerable.Range(0, Snps).Select(snp => SnpLine(snp, random)));
        string[] texts = [.. Enumerable.Range(0, Math.Min(regions, DistinctRegions)).Select(_ => RegionText(random))];

        string folder = Directory.CreateDirectory(Scratch.At($"regions-{regions}")).FullName;
        for (int region = 0; region < regions; region++)
        {
            File.WriteAllText(Path.Combine(folder, $"r{region}.txt"), texts[region % texts.Length]);
        }

        return ["scan", folder, "--design", DesignFile, "--restart"];
    }

    private static string SnpLine(int snp, RandomStream random)
    {
        IEnumerable<int> dosages = Enumerable.Range(0, People).Select(_ => random.Below(3));
        return $"rs{snp} A G {string.Join(' ', dosages)}";
    }

    private static string RegionText(RandomStream random)
    {
        string Line(int person) => string.Join(' ', ScanErrors.SparseCounts(Length, centre: 0.4, effect: 0, random));
        return string.Join('\n', Enumerable.Range(0, People).Select(Line));
    }

    private static void GenomeRow(string name, int regions, double shareWithEffect)
    {
        if (SimulatedGenome.Write(regions, Length, Snps, shareWithEffect) is { } genome)
        {
            Print(name, regions, genome.Scan(genome.Regions));
        }
    }

    private static void Row(string name, int regions, string[] flags) =>
        Print(name, regions, [.. Scan(regions), .. flags]);

    private static void Print(string name, int regions, string[] command)
    {
        Cost cost = Builds.CostOf(Builds.Tool, [.. command, .. OnOneThread]);
        Measure.Row(name, regions, regions / cost.Seconds, $"{cost.PeakMegabytes:0} MB");
    }
}
