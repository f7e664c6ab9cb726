namespace MarkovGrove;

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
        double mean = values.Average();
        double squares = values.Sum(value => (value - mean) * (value - mean));
        double deviation = Math.Sqrt(squares / (length - 1));
        bool varies = deviation > 0;
        if (!varies)
        {
            string option = Spelling.Name(nameof(SimulationOptions.Length));
            throw new InputException($"At {length} points the signal is flat. Give a larger {option}.");
        }

        Vectors.Scale(values, 1 / deviation);
        return values;
    }

    public static double[] Sample(TestSignal signal, int length) => Sample(x => At(signal, x), length);

    /// <summary>A Gaussian bump of height 1.</summary>
    public static double Bell(double x, double centre, double width) =>
        Math.Exp(-0.5 * Math.Pow((x - centre) / width, 2));

    private static double At(TestSignal signal, double x) =>
        signal switch
        {
            TestSignal.Blocks => Blocks(x),
            TestSignal.Bumps => Bumps(x),
            TestSignal.Doppler => Math.Sqrt(x * (1 - x)) * Math.Sin(2 * Math.PI * 0.95 / (x + 0.05)),
            _ => (4 * Math.Sin(4 * Math.PI * x)) - Math.Sign(x - 0.3) - Math.Sign(0.72 - x),
        };

    private static double Blocks(double x)
    {
        double sum = 0;
        for (int i = 0; i < Places.Length; i++)
        {
            sum += Jumps[i] * (1 + Math.Sign(x - Places[i])) / 2;
        }

        return sum;
    }

    private static double Bumps(double x)
    {
        double sum = 0;
        for (int i = 0; i < Places.Length; i++)
        {
            double nearness = Math.Max(0, 1 - (Math.Abs(x - Places[i]) / Widths[i]));
            sum += Heights[i] * Math.Pow(nearness, 4);
        }

        return sum;
    }
}
