namespace MarkovGrove.Bench;

/// <summary>A long run of the fuzzer.</summary>
internal static class Fuzzing
{
    public static void Run()
    {
        Measure.Header("parser", "results", "clear errors", "other endings");
        string[] targets =
        [
            Fuzzer.Formulas,
            Fuzzer.Contrasts,
            Fuzzer.Tables,
            Fuzzer.Matrices,
            Fuzzer.Spectra,
            Fuzzer.Exports,
            Fuzzer.Frames,
        ];
        foreach (string target in targets)
        {
            Report(target, Fuzzer.Run(target, Settings.Runs(250_000), Settings.Seed, Scratch.At("")));
        }

        string fixtures = Path.Combine("tests", "MarkovGrove.Tests", "Fixtures");
        foreach (string file in Fuzzer.ArrayFiles)
        {
            string sample = Path.Combine(fixtures, "arrays", file);
            Report(file, Fuzzer.RunOnFile(sample, Settings.Runs(25_000), Settings.Seed, Scratch.At("")));
        }

        var genome = new GenomeFuzzer(Path.Combine(fixtures, "genome"), Scratch.At(""));
        foreach (string target in GenomeFuzzer.Targets)
        {
            Report(target, genome.Run(target, Settings.Runs(25_000), Settings.Seed));
        }
    }

    private static void Report(string target, FuzzTally tally)
    {
        Measure.Row(target, tally.Results, tally.Refusals, tally.Faults.Count);
        foreach (string fault in tally.Faults.DistinctBy(PlaceInCode))
        {
            Console.Error.WriteLine(fault);
        }
    }

    private static string? PlaceInCode(string fault) =>
        fault.Split('\n').FirstOrDefault(line => line.Contains("at MarkovGrove", StringComparison.Ordinal));
}
