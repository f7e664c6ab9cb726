namespace MarkovGrove.Tests;

/// <summary>Small seeded studies.</summary>
internal static class Synthetic
{
    /// <summary>Options for a fit that needs no test and no bands.</summary>
    public static AnovaOptions Quick { get; } =
        new AnovaOptions
        {
            Draws = 0,
            Permutations = 0,
            Threads = 1,
        };

    public static AnovaOptions QuickPaper { get; } = Quick with { Preset = Preset.Paper };

    public static double[] White(int length, RandomStream random) =>
        [.. Enumerable.Range(0, length).Select(_ => random.Normal())];

    /// <summary>Noise of variance about 1 that is strongly correlated along the curve, as between people.</summary>
    public static double[] Smooth(int length, RandomStream random)
    {
        double[] heights = White(length: 8, random);
        double[] curve = new double[length];
        for (int t = 0; t < length; t++)
        {
            double waves = 0;
            for (int k = 0; k < heights.Length; k++)
            {
                double phase = (3.0 * k * t / length) + k;
                waves += 0.8 * heights[k] * Math.Cos(phase) / (1 + (0.5 * k));
            }

            curve[t] = (0.05 * random.Normal()) + waves;
        }

        return curve;
    }

    public static double[] Bump(int length, double height, double centre = 0.5, double width = 0.05) =>
        [.. Enumerable.Range(0, length).Select(t => height * TestSignals.Bell(t / (length - 1.0), centre, width))];

    public static double[] Plus(this double[] curve, double[] other, double factor = 1) =>
        [.. curve.Zip(other, (a, b) => a + (factor * b))];

    /// <summary>A table in which each column gives its label for a row's number.</summary>
    public static DesignTable Table(int rows, params (string Name, Func<int, object> Label)[] columns)
    {
        var table = new DesignTable();
        foreach ((string name, Func<int, object> label) in columns)
        {
            table = table.Add(name, Enumerable.Range(0, rows).Select(label).Select(ForeignFormat.Text));
        }

        return table;
    }

    public static CurveSet Curves(int count, Func<int, double[]> curve) =>
        new CurveSet(Enumerable.Range(0, count).Select(curve));

    /// <summary>Fixed hyperparameters, with a different upsilon for each term.</summary>
    public static Hyperparameters Hyper(params string[] terms) =>
        new Hyperparameters
        {
            Tau = 20,
            Upsilon = terms.Select((term, i) => (term, 4.0 / (i + 1))).ToDictionary(),
            Alpha = 0.6,
            Sigma0 = 0.9,
            Nu = 4,
            EtaRho = 1.3,
            GammaRho = 0.45,
            EtaKappa = 0.3,
            GammaKappa = 0.4,
        };

    /// <summary>The node statistics of an unbalanced two-way study with some signal.</summary>
    public static NodeStatistics Statistics(int length, long seed)
    {
        const int Count = 11;
        var random = new RandomStream(seed, "statistics");
        double[] Curve(int i)
        {
            double[] effectOfA = Bump(length, height: 4 + (2 * (i % 3)));
            double[] effectOfB = Bump(length, height: 2 * (i % 2), centre: 0.2);
            return White(length, random).Plus(effectOfA).Plus(effectOfB);
        }

        var design = new Design("a + b", Table(Count, ("a", i => i % 3), ("b", i => i % 2)));
        AnovaResult result = FunctionalAnova.Fit(Curves(Count, Curve), design, Quick);
        return result.Model.Strata[0].Statistics;
    }
}
