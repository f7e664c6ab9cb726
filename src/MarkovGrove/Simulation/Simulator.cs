namespace MarkovGrove;

/// <summary>Makes studies whose truth is known. Signals have a standard deviation of 1, and the noise has 1 / RSNR.</summary>
public static class Simulator
{
    /// <summary>A test signal in white noise. By default there is one curve, at RSNR 3.</summary>
    public static SimulatedStudy Signal(TestSignal signal, SimulationOptions? options = null)
    {
        (int length, double noise, int replicates, _) = (options ??= new()).Or(1024, 3, 1, 0);
        double[] values = TestSignals.Sample(signal, length);
        return Build([], replicates, _ => values, White(noise), options.Seed);
    }

    /// <summary>The paper's global scenario: three groups with means f, f + b and f - b. The effect size is b's standard deviation, by default 0.07.</summary>
    public static SimulatedStudy GlobalEffect(TestSignal baseline, TestSignal effect, SimulationOptions? options = null)
    {
        (int length, double noise, int replicates, double size) = (options ??= new()).Or(1024, 1, 3, 0.07);
        return OneWay(
            TestSignals.Sample(baseline, length),
            TestSignals.Sample(effect, length),
            size,
            replicates,
            noise,
            options.Seed
        );
    }

    /// <summary>The paper's local scenario: b is a constant proportion of f from 0.38 to 0.41, and zero elsewhere. The effect size is b's root sum of squares, by default 0.7.</summary>
    public static SimulatedStudy LocalEffect(TestSignal baseline, SimulationOptions? options = null)
    {
        (int length, double noise, int replicates, double size) = (options ??= new()).Or(1024, 3, 3, 0.7);
        double[] mean = TestSignals.Sample(baseline, length),
            effect = [.. TestSignals.Grid(length).Select((x, t) => x is >= 0.38 and <= 0.41 ? mean[t] : 0)];
        InputException.Require(
            Vectors.Norm(effect) > 0,
            $"At {length} points the effect falls between two of them. Give a larger --length."
        );
        return OneWay(mean, effect, size / Vectors.Norm(effect), replicates, noise, options.Seed);
    }

    /// <summary>Three crossed factors on a doppler baseline: a adds bumps, b adds blocks, and c does nothing. The effect size, by default 0.3, is their standard deviation.</summary>
    public static SimulatedStudy ThreeFactors(SimulationOptions? options = null)
    {
        (int length, double noise, int replicates, double size) = (options ??= new()).Or(1024, 3, 2, 0.3);
        double[] mean = TestSignals.Sample(TestSignal.Doppler, length),
            bumps = TestSignals.Sample(TestSignal.Bumps, length),
            blocks = TestSignals.Sample(TestSignal.Blocks, length);
        return Build(
            [Numbered("a", 2), Numbered("b", 3), Numbered("c", 2)],
            replicates,
            cell =>
                [.. mean.Select((value, t) => value + (size * ((cell[0] * bumps[t]) + ((cell[1] - 1) * blocks[t]))))],
            White(noise),
            options.Seed
        );
    }

    /// <summary>Knee angles in degrees over a stride, with smooth differences between people. The injured group bends less in early stance, by the effect size (default 7); sex does nothing.</summary>
    public static SimulatedStudy Gait(SimulationOptions? options = null)
    {
        (int length, double noise, int replicates, double size) = (options ??= new()).Or(101, 6, 10, 7);
        double[] percent = [.. Enumerable.Range(0, length).Select(t => 100.0 * t / (length - 1))];
        void Vary(Span<double> curve, RandomStream random)
        {
            for (int wave = 0; wave < 12; wave++)
            {
                double height = 12 * noise * random.Normal() / (1 + (0.15 * wave * wave));
                for (int t = 0; t < length; t++)
                    curve[t] += height * Math.Cos(Math.PI * wave * percent[t] / 100);
            }

            White(noise)(curve, random);
        }

        return Build(
            [("group", ["control", "injured"]), ("sex", ["female", "male"])],
            replicates,
            cell =>
                [
                    .. percent.Select(x =>
                        4 + ((15 - (cell[0] * size)) * TestSignals.Bell(x, 16, 6)) + (56 * TestSignals.Bell(x, 73, 11))
                    ),
                ],
            Vary,
            options.Seed,
            percent
        );
    }

    /// <summary>A draw from the paper's prior for three groups, named <c>group</c>. Without hyperparameters, sigma0 is 1 / RSNR and upsilon is the effect size.</summary>
    public static SimulatedStudy FromPrior(Hyperparameters? hyperparameters = null, SimulationOptions? options = null)
    {
        (int length, double noise, int replicates, double size) = (options ??= new()).Or(1024, 1, 3, 10);
        hyperparameters ??= new()
        {
            Tau = 200,
            Upsilon = new Dictionary<string, double> { ["group"] = Math.Max(size, 1e-30) },
            Alpha = 0.5,
            Sigma0 = noise,
            Nu = 10,
            EtaRho = 1.5,
            GammaRho = 0.45,
            EtaKappa = 0.3,
            GammaKappa = 0.4,
        };
        Design design = Cross([Numbered("group", 3)], replicates, out int[][] cells);
        return PriorDraw.Of(design, cells.Length, length, hyperparameters, new(options.Seed, "prior"));
    }

    private static (string Name, string[] Levels) Numbered(string name, int levels) =>
        (name, [.. Enumerable.Range(1, levels).Select(level => $"{name[0]}{level}")]);

    private static SimulatedStudy OneWay(
        double[] mean,
        double[] effect,
        double size,
        int replicates,
        double noise,
        long seed
    ) =>
        Build(
            [Numbered("group", 3)],
            replicates,
            cell => [.. mean.Select((value, t) => value + ((cell[0] == 2 ? -1 : cell[0]) * size * effect[t]))],
            White(noise),
            seed
        );

    private static Action<Span<double>, RandomStream> White(double deviation) =>
        (curve, random) =>
        {
            foreach (ref double value in curve)
                value += deviation * random.Normal();
        };

    private static Design Cross((string Name, string[] Levels)[] factors, int replicates, out int[][] cells)
    {
        cells =
        [
            .. factors
                .Aggregate(
                    (IEnumerable<int[]>)
                        [
                            [],
                        ],
                    (heads, factor) =>
                        heads.SelectMany(head => factor.Levels.Select((_, level) => (int[])[.. head, level]))
                )
                .SelectMany(cell => Enumerable.Repeat(cell, replicates)),
        ];
        var table = new DesignTable();
        foreach ((int f, (string name, string[] levels)) in factors.Index())
            table.Add(name, cells.Select(cell => levels[cell[f]]));
        return new(factors.Length == 0 ? "1" : string.Join(" + ", table.Names), table);
    }

    private static SimulatedStudy Build(
        (string Name, string[] Levels)[] factors,
        int replicates,
        Func<int[], double[]> mean,
        Action<Span<double>, RandomStream> addNoise,
        long seed,
        double[]? locations = null
    )
    {
        Design design = Cross(factors, replicates, out int[][] cells);
        var truth = new CurveSet(cells.Select(mean), locations);
        Matrix noisy = truth.Values.Copy();
        for (int i = 0; i < noisy.Rows; i++)
            addNoise(noisy.Row(i), new(seed, "noise", i));
        return new(truth.With(noisy), truth, design);
    }
}
