namespace MarkovGrove;

/// <summary>A factor of a simulated design.</summary>
internal sealed record SimulatedFactor(string Name, string[] Levels)
{
    /// <summary>A factor whose levels are its initial and a number: g1, g2, g3.</summary>
    public static SimulatedFactor Numbered(string name, int levels) =>
        new SimulatedFactor(name, [.. Enumerable.Range(1, levels).Select(level => $"{name[0]}{level}")]);
}

/// <summary>A balanced design of crossed factors, with main effects only.</summary>
/// <param name="Design">The design.</param>
/// <param name="Cells">For each curve, its level of each factor.</param>
internal sealed record CrossedStudy(Design Design, int[][] Cells)
{
    public delegate void NoiseAdder(Span<double> curve, RandomStream random);

    /// <summary>Every combination of levels, the last factor changing fastest, with its replicates together.</summary>
    public static CrossedStudy Of(SimulatedFactor[] factors, int replicates)
    {
        int[][] cells = [.. Combinations(factors).SelectMany(cell => Enumerable.Repeat(cell, replicates))];
        var table = new DesignTable();
        foreach ((int f, SimulatedFactor factor) in factors.Index())
        {
            table.Add(factor.Name, cells.Select(cell => factor.Levels[cell[f]]));
        }

        string formula = factors.Length == 0 ? "1" : string.Join(" + ", table.Names);
        return new CrossedStudy(new Design(formula, table), cells);
    }

    public static void AddWhiteNoise(Span<double> curve, double deviation, RandomStream random)
    {
        foreach (ref double value in curve)
        {
            value += deviation * random.Normal();
        }
    }

    /// <summary>Curves with the given mean in each cell, in the scenario's white noise.</summary>
    public SimulatedStudy Simulate(Func<int[], double[]> meanOf, Scenario scenario) =>
        Simulate(meanOf, (curve, random) => AddWhiteNoise(curve, scenario.Noise, random), scenario.Seed);

    /// <summary>Curves with the given mean in each cell, in any noise.</summary>
    public SimulatedStudy Simulate(
        Func<int[], double[]> meanOf,
        NoiseAdder addNoise,
        long seed,
        double[]? locations = null
    )
    {
        var truth = new CurveSet(Cells.Select(meanOf), locations);
        Matrix noisy = truth.Values.Copy();
        for (int curve = 0; curve < noisy.Rows; curve++)
        {
            addNoise(noisy.Row(curve), new RandomStream(seed, "noise", curve));
        }

        return new SimulatedStudy(truth.With(noisy), truth, Design);
    }

    private static List<int[]> Combinations(SimulatedFactor[] factors)
    {
        List<int[]> combinations = [Array.Empty<int>()];
        foreach (SimulatedFactor factor in factors)
        {
            var longer = new List<int[]>();
            foreach (int[] head in combinations)
            {
                for (int level = 0; level < factor.Levels.Length; level++)
                {
                    longer.Add([.. head, level]);
                }
            }

            combinations = longer;
        }

        return combinations;
    }
}
