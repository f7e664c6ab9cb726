namespace MarkovGrove.Tests;

public sealed class EmpiricalBayesTests
{
    [Fact]
    public void PriorNullFollowsTheProductOverLevels()
    {
        Assert.Equal(0.082, Math.Exp(Chains.LogNull(0.3, new TreeShape(256))), 0.0005);
        Assert.Equal(0.0857, Chains.EtaFor(0.5, new TreeShape(256)), 0.00005);
        SimulatedStudy study = Simulator.Gait();
        AnovaResult result = FunctionalAnova.Fit(study.Curves, study.Design, Synthetic.Quick with { PriorNull = 0.8 });
        Assert.Equal(0.8, result.Terms[0].PriorNull, 1e-12);
    }

    [Fact]
    public void RecoversTheHyperparametersOfAPriorDraw()
    {
        Hyperparameters truth = Synthetic.Hyper("group") with
        {
            Alpha = 0.1,
            GammaRho = 0.7,
            GammaKappa = 0.65,
            EtaKappa = 0.9,
        };
        SimulatedStudy study = Simulator.FromPrior(truth, new SimulationOptions { Length = 16384, Replicates = 5 });
        Hyperparameters found = FunctionalAnova
            .Fit(study.Curves, study.Design, Synthetic.QuickPaper with { FitKappa = true })
            .Hyperparameters;
        Assert.Equal(truth.Sigma0, found.Sigma0, 0.02);
        Assert.Equal(truth.Nu, found.Nu, 0.3);
        Assert.Equal(truth.GammaRho, found.GammaRho, 0.05);
        Assert.Equal(truth.GammaKappa, found.GammaKappa, 0.08);
        Assert.Equal(truth.Alpha, found.Alpha, 0.1);
    }

    [Theory]
    [InlineData(Preset.Paper, Transition.Markov)]
    [InlineData(Preset.Paper, Transition.Additive)]
    [InlineData(Preset.Paper, Transition.Independent)]
    [InlineData(Preset.Default, Transition.Markov)]
    public void NoNearbyHyperparametersAreBetter(Preset preset, Transition transition)
    {
        var random = new RandomStream(1, "nearby");
        foreach (TestSignal signal in Enum.GetValues<TestSignal>())
        {
            SimulatedStudy study = Simulator.GlobalEffect(
                signal,
                TestSignal.Bumps,
                new SimulationOptions
                {
                    Length = 256,
                    Rsnr = 3,
                    EffectSize = 0.3,
                }
            );
            AnovaOptions options = Synthetic.Quick with { Preset = preset, Transition = transition };
            AnovaResult best = FunctionalAnova.Fit(study.Curves, study.Design, options);
            Assert.True(best.Converged);
            for (int trial = 0; trial < 30; trial++)
            {
                AnovaOptions nearby = options with { Hyperparameters = Nudged(best.Hyperparameters, random) };
                AnovaResult other = FunctionalAnova.Fit(study.Curves, study.Design, nearby);
                Assert.True(other.LogMarginalLikelihood <= best.LogMarginalLikelihood + 1e-4);
            }
        }
    }

    [Fact]
    public void InfiniteNuIsTheLimitOfALargeOne()
    {
        SimulatedStudy study = Simulator.GlobalEffect(
            TestSignal.Doppler,
            TestSignal.Bumps,
            new SimulationOptions
            {
                Length = 128,
                Rsnr = 3,
                EffectSize = 0.3,
            }
        );
        AnovaResult Fit(double nu) =>
            FunctionalAnova.Fit(study.Curves, study.Design, Synthetic.QuickPaper with { Nu = nu });
        Assert.Equal(double.PositiveInfinity, Fit(double.PositiveInfinity).Hyperparameters.Nu);
        Assert.Equal(Fit(1e6).LogMarginalLikelihood, Fit(double.PositiveInfinity).LogMarginalLikelihood, 1e-3);
    }

    /// <summary>Moves about half of the hyperparameters by about 2%.</summary>
    private static Hyperparameters Nudged(Hyperparameters hyper, RandomStream random)
    {
        double Nudge(double value) => value * Math.Exp(random.Below(2) * 0.02 * random.Normal());
        double NudgeUpsilon(double value) => Math.Max(hyper.UpsilonFloor, Nudge(value));
        return hyper with
        {
            Tau = Nudge(hyper.Tau),
            Alpha = Nudge(hyper.Alpha),
            Sigma0 = Nudge(hyper.Sigma0),
            EtaRho = Nudge(hyper.EtaRho),
            GammaRho = Math.Min(Nudge(hyper.GammaRho), 0.999999),
            Upsilon = hyper.Upsilon.ToDictionary(pair => pair.Key, pair => NudgeUpsilon(pair.Value)),
        };
    }
}
