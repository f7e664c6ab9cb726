namespace MarkovGrove.Bench;

/// <summary>Curves with mean zero, from which studies with known means are made.</summary>
/// <param name="Name">Where they come from.</param>
/// <param name="Draw">Gives so many independent curves, one in each row.</param>
internal sealed record NoiseSource(string Name, Func<int, RandomStream, Matrix> Draw)
{
    private const int SimulatedLength = 100;

    private IReadOnlyList<Matrix> Pools { get; init; } = [];

    /// <summary>Smooth noise whose every point has the skewness of an exponential variable.</summary>
    public static NoiseSource Skewed { get; } = Simulated("skewed", SkewedCurve);

    /// <summary>Smooth noise whose every point is Student's t with three degrees of freedom.</summary>
    public static NoiseSource HeavyTailed { get; } = Simulated("heavy-tailed", HeavyTailedCurve);

    /// <summary>The exponential of smooth normal noise, whose skewness is 6.2.</summary>
    public static NoiseSource LogNormal { get; } =
        Simulated("log-normal", random => [.. SmoothCurve(random).Select(value => Math.Exp(value) - Math.Exp(0.5))]);

    /// <summary>Smooth normal noise.</summary>
    public static NoiseSource Normal { get; } = Simulated("normal", SmoothCurve);

    /// <summary>Draws with replacement, from one of the pools at a time.</summary>
    public static NoiseSource Resampled(string name, IReadOnlyList<Matrix> pools)
    {
        Matrix Resample(int count, RandomStream random)
        {
            Matrix pool = pools[random.Below(pools.Count)];
            int[] rows = [.. Enumerable.Range(0, count).Select(_ => random.Below(pool.Rows))];
            return pool.SelectRows(rows);
        }

        return new NoiseSource(name, Resample) { Pools = pools };
    }

    /// <summary>The same noise, but from one of its pools in every draw.</summary>
    public NoiseSource InOnePool(RandomStream random) =>
        Pools.Count == 0 ? this : Resampled(Name, [Pools[random.Below(Pools.Count)]]);

    /// <summary>Curves of independent standard normal values.</summary>
    public static Matrix White(int count, int length, RandomStream random) =>
        new Matrix(count, length, [.. Enumerable.Range(0, count * length).Select(_ => random.Normal())]);

    private static NoiseSource Simulated(string name, Func<RandomStream, double[]> curve)
    {
        Matrix Simulate(int count, RandomStream random) =>
            Matrix.FromRows([.. Enumerable.Range(0, count).Select(_ => curve(random))], SimulatedLength);
        return new NoiseSource(name, Simulate);
    }

    /// <summary>Standard normal at every point, with a correlation of 0.95 between neighbours.</summary>
    private static double[] SmoothCurve(RandomStream random)
    {
        const double Memory = 0.95;
        double[] curve = new double[SimulatedLength];
        curve[0] = random.Normal();
        for (int t = 1; t < curve.Length; t++)
        {
            curve[t] = (Memory * curve[t - 1]) + (Math.Sqrt(1 - (Memory * Memory)) * random.Normal());
        }

        return curve;
    }

    private static double[] SkewedCurve(RandomStream random) =>
        [.. SmoothCurve(random).Zip(SmoothCurve(random), (a, b) => (((a * a) + (b * b)) / 2) - 1)];

    private static double[] HeavyTailedCurve(RandomStream random)
    {
        double[] curve = SmoothCurve(random);
        Vectors.Scale(curve, Math.Sqrt(1.5 / random.Gamma(1.5)));
        return curve;
    }
}
