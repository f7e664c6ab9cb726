namespace MarkovGrove;

/// <summary>Donoho and Johnstone's test signals, as R's wavethresh samples them and the paper uses them.</summary>
public enum TestSignal
{
    /// <summary>Steps.</summary>
    Blocks,

    /// <summary>Sharp peaks.</summary>
    Bumps,

    /// <summary>A wave whose frequency falls.</summary>
    Doppler,

    /// <summary>A sine with two jumps.</summary>
    Heavisine,
}

/// <summary>The formulas of the test signals, on 0 to 1.</summary>
internal static class TestSignals
{
    private static readonly double[] Places = [0.1, 0.13, 0.15, 0.23, 0.25, 0.4, 0.44, 0.65, 0.76, 0.78, 0.81];
    private static readonly double[] Jumps = [4, -5, 3, -4, 5, -4.2, 2.1, 4.3, -3.1, 2.1, -4.2];
    private static readonly double[] Heights = [4, 5, 3, 4, 5, 4.2, 2.1, 4.3, 3.1, 5.1, 4.2];
    private static readonly double[] Widths = [0.005, 0.005, 0.006, 0.01, 0.01, 0.03, 0.01, 0.01, 0.005, 0.008, 0.005];

    /// <summary>i / length, for i from 1.</summary>
    public static double[] Grid(int length) => [.. Enumerable.Range(1, length).Select(i => i / (double)length)];

    /// <summary>A function on the grid, scaled to a sample standard deviation of 1.</summary>
    public static double[] Sample(Func<double, double> function, int length)
    {
        double[] values = [.. Grid(length).Select(function)];
        double mean = values.Average(),
            deviation = Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (length - 1));
        InputException.Require(deviation > 0, $"At {length} points the signal is flat. Give a larger --length.");
        Vectors.Scale(values, 1 / deviation);
        return values;
    }

    public static double[] Sample(TestSignal signal, int length) => Sample(x => At(signal, x), length);

    public static double Bell(double x, double centre, double width) =>
        Math.Exp(-0.5 * Math.Pow((x - centre) / width, 2));

    private static double At(TestSignal signal, double x) =>
        signal switch
        {
            TestSignal.Blocks => Places.Select((place, i) => Jumps[i] * (1 + Math.Sign(x - place)) / 2).Sum(),
            TestSignal.Bumps => Places
                .Select((place, i) => Heights[i] * Math.Pow(Math.Max(0, 1 - (Math.Abs(x - place) / Widths[i])), 4))
                .Sum(),
            TestSignal.Doppler => Math.Sqrt(x * (1 - x)) * Math.Sin(2 * Math.PI * 0.95 / (x + 0.05)),
            _ => (4 * Math.Sin(4 * Math.PI * x)) - Math.Sign(x - 0.3) - Math.Sign(0.72 - x),
        };
}
