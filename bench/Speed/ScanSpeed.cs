namespace MarkovGrove.Bench;

/// <summary>The installed tool on folders of 70 x 1024 counts, on one thread. Peak memory is from GNU time.</summary>
internal static class ScanSpeed
{
    private const int People = 70;
    private const int Length = 1024;
    private const int Snps = 24;
    private const int DistinctRegions = 200;

    private static string DesignFile => Scratch.At("people.csv");

    public static void Run()
    {
        var random = new RandomStream(Settings.Seed, "scan speed");
        string snpFile = Scratch.At("snps.txt");
        File.WriteAllLines(DesignFile, ["group", .. Enumerable.Range(0, People).Select(person => $"g{person % 2}")]);
        File.WriteAllLines(snpFile, Enumerable.Range(0, Snps).Select(snp => SnpLine(snp, random)));
        string[] texts = [.. Enumerable.Range(0, DistinctRegions).Select(_ => RegionText(random))];

        string[] oneTerm = ["--formula", "group"];
        string[] untested = [.. oneTerm, "--permutations", "0"];
        string[] candidates = ["--formula", "candidate", "--candidates", snpFile];
        Measure.Header("scan", "regions", "regions a second", "peak memory");
        Row("One term, no permutations", regions: 1000, texts, untested);
        Row("The same", regions: 10_000, texts, untested);
        Row("One null term, with permutations", regions: 1000, texts, oneTerm);
        Row($"{Snps} null candidates, with permutations", regions: 200, texts, candidates);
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

    private static void Row(string name, int regions, string[] texts, string[] flags)
    {
        string folder = Directory.CreateDirectory(Scratch.At($"regions-{regions}")).FullName;
        for (int region = 0; region < regions; region++)
        {
            File.WriteAllText(Path.Combine(folder, $"r{region}.txt"), texts[region % texts.Length]);
        }

        string[] scan = [WholeProcess.Tool, "scan", folder, "--design", DesignFile, .. flags];
        string[] settings = ["--threads", "1", "--no-report", "--restart", "--out", Scratch.At("scan")];
        ProcessOutcome timed = Peers.Run("time", ["-f", "%e %M", .. scan, .. settings]);
        InputException.Require(
            timed.Status == 0,
            $"The scan failed ({timed.Error.Trim()}). It needs GNU time, and the installed tool or --tool."
        );

        string lastLine = timed.Error.TrimEnd().Split('\n')[^1];
        double[] measured = Peers.Numbers(lastLine);
        double seconds = measured[0];
        double kilobytes = measured[1];
        Measure.Row(name, regions, regions / seconds, $"{kilobytes / 1000:0} MB");
    }
}
