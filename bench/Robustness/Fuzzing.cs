namespace MarkovGrove.Bench;

/// <summary>A long run of the fuzzer.</summary>
internal static class Fuzzing
{
    public static void Run()
    {
        Measure.Header("parser", "results", "clear errors", "other endings");
        foreach (string target in (string[])[Fuzzer.Formulas, Fuzzer.Contrasts, Fuzzer.Tables, Fuzzer.Matrices])
        {
            FuzzTally tally = Fuzzer.Run(target, Settings.Runs(250_000), Settings.Seed, Scratch.At(""));
            Measure.Row(target, tally.Results, tally.Refusals, tally.Faults.Count);
            foreach (string fault in tally.Faults.DistinctBy(PlaceInCode))
            {
                Console.Error.WriteLine(fault);
            }
        }
    }

    private static string? PlaceInCode(string fault) =>
        fault.Split('\n').FirstOrDefault(line => line.Contains("at MarkovGrove", StringComparison.Ordinal));
}
