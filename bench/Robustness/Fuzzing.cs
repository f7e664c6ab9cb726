namespace MarkovGrove.Bench;

/// <summary>A long run of the fuzzer.</summary>
internal static class Fuzzing
{
    public static void Run()
    {
        Measure.Header("parser", "results", "clear errors", "other endings");
        foreach (string target in (string[])[Fuzzer.Formulas, Fuzzer.Contrasts, Fuzzer.Tables, Fuzzer.Matrices])
        {
            (int results, int refusals, List<string> faults) = Fuzzer.Run(
                target,
                Settings.Runs(250_000),
                Settings.Seed,
                Scratch.At("")
            );
            Measure.Row(target, results, refusals, faults.Count);
            foreach (
                string fault in faults.DistinctBy(fault =>
                    fault.Split('\n').FirstOrDefault(line => line.Contains("at MarkovGrove", StringComparison.Ordinal))
                )
            )
                Console.Error.WriteLine(fault);
        }
    }
}
