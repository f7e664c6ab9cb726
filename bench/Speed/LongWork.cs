namespace MarkovGrove.Bench;

/// <summary>The native executable beside the .NET tool, where start-up hardly counts. Both run on one thread.</summary>
internal static class LongWork
{
    public static void Run()
    {
        SimulatedStudy study = WarmFits.OneWay(8192, 20);
        string[] fit = ["fit", Scratch.Csv("long.csv", study.Curves, study.Design.Table), "--formula", "group"];

        Measure.Header("processor time", ".NET tool", "native", "native over .NET");
        Row("A fit of 60 x 8192 with 9,999 resamples", [.. fit, "--draws", "0", "--permutations", "9999"]);
        Row("A fit of 60 x 8192 with 8,000 draws", [.. fit, "--draws", "8000", "--permutations", "0"]);
        Row(
            "A scan of 200 regions with 24 null candidates",
            [.. ScanSpeed.Scan(regions: 200), .. ScanSpeed.Candidates]
        );
    }

    private static void Row(string name, string[] arguments)
    {
        string[] command = [.. arguments, "--threads", "1", "--no-report", "--out", Scratch.At(arguments[0])];
        double? Seconds(string? tool)
        {
            if (tool is null)
            {
                return null;
            }

            IEnumerable<Cost> costs = Enumerable.Range(0, Settings.Runs(3)).Select(_ => Builds.CostOf(tool, command));
            return Vectors.Median(costs.Select(cost => cost.ProcessorSeconds).ToArray());
        }

        double? jit = Seconds(Builds.Jit);
        double? native = Seconds(Builds.Native);
        Measure.Row(name, Measure.Time(jit), Measure.Time(native), native / jit);
    }
}
