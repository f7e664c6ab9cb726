namespace MarkovGrove.Bench;

/// <summary>The installed tool on folders of 70 x 1024 counts, on one thread. Peak memory comes from GNU time.</summary>
internal static class ScanSpeed
{
    private const int People = 70,
        Snps = 24;

    public static void Run()
    {
        var random = new RandomStream(Settings.Seed, "scan speed");
        string design = Scratch.At("people.csv"),
            snps = Scratch.At("snps.txt");
        File.WriteAllLines(design, Enumerable.Range(0, People).Select(i => $"g{i % 2}").Prepend("group"));
        File.WriteAllLines(
            snps,
            Enumerable
                .Range(0, Snps)
                .Select(snp =>
                    $"rs{snp} A G {string.Join(' ', Enumerable.Range(0, People).Select(_ => random.Below(3)))}"
                )
        );
        string[] texts =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(_ =>
                    string.Join(
                        '\n',
                        Enumerable
                            .Range(0, People)
                            .Select(_ => string.Join(' ', ScanErrors.SparseCounts(1024, 0.4, 0, random)))
                    )
                ),
        ];
        Measure.Header("scan", "regions", "regions a second", "peak memory");
        void Row(string name, int regions, params string[] flags)
        {
            string folder = Directory.CreateDirectory(Scratch.At($"regions-{regions}")).FullName;
            for (int r = 0; r < regions; r++)
                File.WriteAllText(Path.Combine(folder, $"r{r}.txt"), texts[r % texts.Length]);
            (int status, _, string error) = Peers.Run(
                "time",
                [
                    "-f",
                    "%e %M",
                    WholeProcess.Tool,
                    "scan",
                    folder,
                    "--design",
                    design,
                    .. flags,
                    "--threads",
                    "1",
                    "--no-report",
                    "--restart",
                    "--out",
                    Scratch.At("scan"),
                ]
            );
            InputException.Require(
                status == 0,
                $"The scan failed ({error.Trim()}). It needs GNU time, and the installed tool or --tool."
            );
            double[] measured =
            [
                .. error.TrimEnd().Split('\n')[^1].Split(' ').Select(word => NaturalOrder.Number(word)!.Value),
            ];
            Measure.Row(name, regions, regions / measured[0], $"{measured[1] / 1000:0} MB");
        }

        Row("One term, no permutations", 1000, "--formula", "group", "--permutations", "0");
        Row("The same", 10_000, "--formula", "group", "--permutations", "0");
        Row("One null term, with permutations", 1000, "--formula", "group");
        Row($"{Snps} null candidates, with permutations", 200, "--formula", "candidate", "--candidates", snps);
    }
}
