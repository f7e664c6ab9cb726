namespace MarkovGrove.Tests;

/// <summary>Small seeded studies.</summary>
internal static class Synthetic
{
    /// <summary>Options for a fit that needs no test and no bands.</summary>
    public static AnovaOptions Quick { get; } =
        new()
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
        double[] heights = White(8, random);
        return
        [
            .. Enumerable
                .Range(0, length)
                .Select(t =>
                    (0.05 * random.Normal())
                    + heights.Select((h, k) => 0.8 * h * Math.Cos((3.0 * k * t / length) + k) / (1 + (0.5 * k))).Sum()
                ),
        ];
    }

    public static double[] Bump(int length, double height, double centre = 0.5, double width = 0.05) =>
        [.. Enumerable.Range(0, length).Select(t => height * TestSignals.Bell(t / (length - 1.0), centre, width))];

    public static double[] Plus(this double[] curve, double[] other, double factor = 1) =>
        [.. curve.Zip(other, (a, b) => a + (factor * b))];

    public static DesignTable Table(int rows, params (string Name, Func<int, object> Label)[] columns) =>
        columns.Aggregate(new DesignTable(), (table, column) =>
            table.Add(column.Name, Enumerable.Range(0, rows).Select(i => ForeignFormat.Text(column.Label(i))))
        );

    public static CurveSet Curves(int count, Func<int, double[]> curve) =>
        new(Enumerable.Range(0, count).Select(curve));

    public static Hyperparameters Hyper(params string[] terms) =>
        new()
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
        var random = new RandomStream(seed, "statistics");
        CurveSet curves = Curves(11, i =>
            White(length, random).Plus(Bump(length, 4 + (2 * (i % 3)))).Plus(Bump(length, 2 * (i % 2), 0.2))
        );
        return FunctionalAnova
            .Fit(curves, new("a + b", Table(11, ("a", i => i % 3), ("b", i => i % 2))), Quick)
            .Model.Strata[0]
            .Statistics;
    }
}
