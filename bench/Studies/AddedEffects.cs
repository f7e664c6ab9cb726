namespace MarkovGrove.Bench;

/// <summary>One kind of curve from a real study, as a mean and the residuals about the study's own groups.</summary>
internal sealed record CurvePool(double[] Mean, Matrix Residuals);

/// <summary>Two groups of real curves, with a known difference added to the second.</summary>
internal sealed record EffectCase(CurveSet Curves, Design Design, double[] Effect)
{
    /// <summary>Whether a stretch, in locations counted from 1, holds a point where the groups differ.</summary>
    public bool Touches(double from, double to) => Effect[((int)from - 1)..(int)to].Any(value => value != 0);

    /// <summary>The same curves, with the first of each group from one subject, and so on.</summary>
    public EffectCase Paired()
    {
        int[] curves = Vectors.Range(0, Curves.Count);
        IEnumerable<string> subjects = curves.Select(curve => $"{curve % (curves.Length / 2)}");
        return this with
        {
            Design = new Design("group", Design.Table.Select(curves).Add("subject", subjects), "subject"),
        };
    }
}

/// <summary>Five kinds of effect, each scaled so that its best point has the same expected t.</summary>
internal static class AddedEffects
{
    public const int GroupSize = 15;

    private const double ExpectedT = 2.8;

    public static string[] Kinds { get; } = ["narrow", "broad", "offset", "gain", "delay"];

    /// <summary>The studies on which the test's weights were chosen. The others are held out.</summary>
    public static string[] TuningStudies { get; } =
    ["knee-flexion", "dti", "walking-force", "alcohol-eeg", "canadian-temperature"];

    public static EffectCase Make(
        CurvePool[] pools,
        string kind,
        RandomStream random,
        int first = GroupSize,
        int second = GroupSize
    )
    {
        CurvePool pool = pools[random.Below(pools.Length)];
        double[] effect = Scaled(Shape(kind, pool.Mean, random), pool.Residuals, (1.0 / first) + (1.0 / second));

        int[] shuffled = Vectors.Range(0, pool.Residuals.Rows);
        random.Shuffle<int>(shuffled);

        // A study with too few curves is drawn from with replacement.
        int[] rows =
            shuffled.Length >= first + second
                ? shuffled[..(first + second)]
                : [.. Enumerable.Range(0, first + second).Select(_ => random.Below(pool.Residuals.Rows))];
        Matrix curves = pool.Residuals.SelectRows(rows);
        for (int row = 0; row < curves.Rows; row++)
        {
            Vectors.AddScaled(curves.Row(row), 1, pool.Mean);
            Vectors.AddScaled(curves.Row(row), row < first ? 0 : 1, effect);
        }

        DesignTable labels = new DesignTable().Add("group", rows.Select((_, row) => row < first ? "a" : "b"));
        return new EffectCase(new CurveSet(curves), new Design("group", labels), effect);
    }

    private static double[] Shape(string kind, double[] mean, RandomStream random) =>
        kind switch
        {
            "narrow" => RaisedCosine(mean.Length, 0.1, random),
            "broad" => RaisedCosine(mean.Length, 0.4, random),
            "offset" => [.. mean.Select(_ => 1.0)],
            "gain" => [.. mean],
            _ => Delay(mean),
        };

    public static double[] RaisedCosine(int length, double width, RandomStream random)
    {
        double start = (1 - width) * random.Uniform();
        double Height(double phase) => phase is > 0 and < 1 ? 1 - Math.Cos(2 * Math.PI * phase) : 0;
        return [.. Enumerable.Range(0, length).Select(t => Height(((t / (length - 1.0)) - start) / width))];
    }

    /// <summary>What a small delay adds to a curve: minus its slope, taken over 2% of its length.</summary>
    private static double[] Delay(double[] mean)
    {
        int reach = Math.Max(1, mean.Length / 100);
        return [.. mean.Select((_, t) => mean[Math.Max(0, t - reach)] - mean[Math.Min(mean.Length - 1, t + reach)])];
    }

    private static double[] Scaled(double[] shape, Matrix residuals, double relativeVariance)
    {
        double[] errors =
        [
            .. residuals.ColumnSquares().Select(squares => Math.Sqrt(squares / residuals.Rows * relativeVariance)),
        ];
        double bestT = shape.Zip(errors, (value, error) => error > 0 ? Math.Abs(value) / error : 0).Max();
        return [.. shape.Select(value => value * ExpectedT / bestT)];
    }
}
