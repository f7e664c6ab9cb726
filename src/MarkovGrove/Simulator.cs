namespace MarkovGrove;

/// <summary>
/// Makes studies whose truth is known. Signals have a standard deviation of 1, and the noise has 1 / RSNR.
/// </summary>
public static class Simulator
{
    private const int PapersLength = 1024;
    private const string Group = "group";

    /// <summary>A test signal in white noise. By default there is one curve, at RSNR 3.</summary>
    public static SimulatedStudy Signal(TestSignal signal, SimulationOptions? options = null)
    {
        Scenario scenario = new Scenario(PapersLength, Rsnr: 3, Replicates: 1, EffectSize: 0).With(options);
        double[] values = TestSignals.Sample(signal, scenario.Length);
        return CrossedStudy.Of(factors: [], scenario.Replicates).Simulate(_ => values, scenario);
    }

    /// <summary>
    /// The paper's global scenario: three groups with means f, f + b and f - b. The effect size is b's standard
    /// deviation, by default 0.07.
    /// </summary>
    public static SimulatedStudy GlobalEffect(TestSignal baseline, TestSignal effect, SimulationOptions? options = null)
    {
        Scenario scenario = new Scenario(PapersLength, Rsnr: 1, Replicates: 3, EffectSize: 0.07).With(options);
        double[] mean = TestSignals.Sample(baseline, scenario.Length);
        double[] shape = TestSignals.Sample(effect, scenario.Length);
        return OneWay(mean, shape, scenario.EffectSize, scenario);
    }

    /// <summary>
    /// The paper's local scenario: b is a constant proportion of f from 0.38 to 0.41, and zero elsewhere. The effect
    /// size is b's root sum of squares, by default 0.7.
    /// </summary>
    public static SimulatedStudy LocalEffect(TestSignal baseline, SimulationOptions? options = null)
    {
        Scenario scenario = new Scenario(PapersLength, Rsnr: 3, Replicates: 3, EffectSize: 0.7).With(options);
        double[] mean = TestSignals.Sample(baseline, scenario.Length);
        double[] shape = [.. TestSignals.Grid(mean.Length).Select((x, t) => x is >= 0.38 and <= 0.41 ? mean[t] : 0)];
        double norm = Vectors.Norm(shape);
        if (norm == 0)
        {
            throw new InputException(
                $"At {scenario.Length} points the effect falls between two of them. "
                    + $"Give a larger {Spelling.Name(nameof(SimulationOptions.Length))}."
            );
        }

        return OneWay(mean, shape, scenario.EffectSize / norm, scenario);
    }

    /// <summary>
    /// Three crossed factors on a doppler baseline: a adds bumps, b adds blocks, and c does nothing. The effect size,
    /// by default 0.3, is their standard deviation.
    /// </summary>
    public static SimulatedStudy ThreeFactors(SimulationOptions? options = null)
    {
        Scenario scenario = new Scenario(PapersLength, Rsnr: 3, Replicates: 2, EffectSize: 0.3).With(options);
        double[] mean = TestSignals.Sample(TestSignal.Doppler, scenario.Length);
        double[] bumps = TestSignals.Sample(TestSignal.Bumps, scenario.Length);
        double[] blocks = TestSignals.Sample(TestSignal.Blocks, scenario.Length);
        double[] MeanOf(int[] cell)
        {
            int a = cell[0];
            int b = cell[1] - 1;
            return [.. mean.Select((value, t) => value + (scenario.EffectSize * ((a * bumps[t]) + (b * blocks[t]))))];
        }

        SimulatedFactor[] factors =
        [
            SimulatedFactor.Numbered("a", levels: 2),
            SimulatedFactor.Numbered("b", levels: 3),
            SimulatedFactor.Numbered("c", levels: 2),
        ];
        return CrossedStudy.Of(factors, scenario.Replicates).Simulate(MeanOf, scenario);
    }

    /// <summary>
    /// Knee angles in degrees over a stride, with smooth differences between people. The injured group bends less in
    /// early stance, by the effect size (default 7); sex does nothing.
    /// </summary>
    public static SimulatedStudy Gait(SimulationOptions? options = null) =>
        GaitStudy.Of(new Scenario(Length: 101, Rsnr: 6, Replicates: 10, EffectSize: 7).With(options));

    /// <summary>
    /// A draw from the paper's prior for three groups, named <c>group</c>. Without hyperparameters, sigma0 is 1 / RSNR
    /// and upsilon is the effect size.
    /// </summary>
    public static SimulatedStudy FromPrior(Hyperparameters? hyperparameters = null, SimulationOptions? options = null)
    {
        Scenario scenario = new Scenario(PapersLength, Rsnr: 1, Replicates: 3, EffectSize: 10).With(options);
        hyperparameters ??= new Hyperparameters
        {
            Tau = 200,
            Upsilon = new Dictionary<string, double> { [Group] = Math.Max(scenario.EffectSize, 1e-30) },
            Alpha = 0.5,
            Sigma0 = scenario.Noise,
            Nu = 10,
            EtaRho = 1.5,
            GammaRho = 0.45,
            EtaKappa = 0.3,
            GammaKappa = 0.4,
        };
        CrossedStudy groups = ThreeGroups(scenario);
        var random = new RandomStream(scenario.Seed, "prior");
        return PriorDraw.Of(groups.Design, groups.Cells.Length, scenario.Length, hyperparameters, random);
    }

    private static CrossedStudy ThreeGroups(Scenario scenario) =>
        CrossedStudy.Of([SimulatedFactor.Numbered(Group, levels: 3)], scenario.Replicates);

    /// <summary>Three groups with means f, f + b and f - b, where b is a shape times a size.</summary>
    private static SimulatedStudy OneWay(double[] mean, double[] shape, double size, Scenario scenario)
    {
        int[] signOfGroup = [0, 1, -1];
        double[] MeanOf(int[] cell) => [.. mean.Select((value, t) => value + (signOfGroup[cell[0]] * size * shape[t]))];
        return ThreeGroups(scenario).Simulate(MeanOf, scenario);
    }
}
