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
        Times(action, seconds, atLeast: 1);
        return Vectors.Median(Times(action, seconds, atLeast));
    }

    public static string Time(double? seconds) =>
        seconds switch
        {
            null => "not installed",
            < 1e-3 => $"{Words.Number(seconds.Value * 1e6)} µs",
            < 1 => $"{Words.Number(seconds.Value * 1e3)} ms",
            _ => $"{Words.Number(seconds.Value)} s",
        };

    /// <summary>The share of the outcomes that are true.</summary>
    public static double Share(IEnumerable<bool> outcomes) => outcomes.Average(outcome => outcome ? 1.0 : 0);

    public static string Percent(IEnumerable<bool> outcomes) => $"{100 * Share(outcomes):0.0}%";

    public static void Header(params string[] columns)
    {
        Console.WriteLine();
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params object?[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(Cell))} |");

    private static object Cell(object? value) =>
        value switch
        {
            null => "–",
            double number => Words.Number(number),
            _ => value,
        };

    /// <summary>Repeats an action until both the time and the count are reached.</summary>
    private static double[] Times(Action action, double seconds, int atLeast)
    {
        var times = new List<double>();
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed.TotalSeconds < seconds || times.Count < atLeast)
        {
            times.Add(Once(action));
        }

        return [.. times];
    }
}
