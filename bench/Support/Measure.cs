using System.Diagnostics;

namespace MarkovGrove.Bench;

/// <summary>Times, and Markdown tables of results.</summary>
internal static class Measure
{
    public static double Once(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The median time in seconds, after the JIT has had time to settle.</summary>
    public static double Warm(Action action, double seconds = 1, int atLeast = 3)
    {
        double[] Times(double budget, int count)
        {
            var times = new List<double>();
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < budget || times.Count < count; )
                times.Add(Once(action));
            return [.. times];
        }

        Times(seconds, 1);
        return Vectors.Median(Times(seconds, atLeast));
    }

    public static string Time(double? seconds) =>
        seconds switch
        {
            null => "not installed",
            < 1e-3 => $"{Words.Number(seconds.Value * 1e6)} µs",
            < 1 => $"{Words.Number(seconds.Value * 1e3)} ms",
            _ => $"{Words.Number(seconds.Value)} s",
        };

    public static string Percent(IEnumerable<bool> outcomes) =>
        $"{100 * outcomes.Average(outcome => outcome ? 1.0 : 0):0.0}%";

    public static void Header(params string[] columns)
    {
        Console.WriteLine();
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params object?[] cells) =>
        Console.WriteLine(
            $"| {string.Join(" | ", cells.Select(cell => cell is double number ? Words.Number(number) : cell ?? "–"))} |"
        );
}
