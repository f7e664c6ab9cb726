namespace MarkovGrove.Tests;

public sealed class EmpiricalBayesTests
{
    [Fact]
    public void PriorNullFollowsTheProductOverLevels()
    {
        Assert.Equal(0.082, Math.Exp(Chains.LogNull(0.3, new(256))), 0.0005);
        Assert.Equal(0.0857, Chains.EtaFor(0.5, new(256)), 0.00005);
        SimulatedStudy study = Simulator.Gait();
        Assert.Equal(
            0.8,
            FunctionalAnova
                .Fit(study.Curves, study.Design, Synthetic.Quick with { PriorNull = 0.8 })
                .Terms[0]
                .PriorNull,
            1e-12
        );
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
        SimulatedStudy study = Simulator.FromPrior(truth, new() { Length = 16384, Replicates = 5 });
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
                new()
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
                double Nudge(double value) => value * Math.Exp(random.Below(2) * 0.02 * random.Normal());
                Hyperparameters h = best.Hyperparameters,
                    near =
                        h with
                        {
                            Tau = Nudge(h.Tau),
                            Alpha = Nudge(h.Alpha),
                            Sigma0 = Nudge(h.Sigma0),
                            EtaRho = Nudge(h.EtaRho),
                            GammaRho = Math.Min(Nudge(h.GammaRho), 0.999999),
                            Upsilon = h.Upsilon.ToDictionary(
                                pair => pair.Key,
                                pair => Math.Max(h.UpsilonFloor, Nudge(pair.Value))
                            ),
                        };
                Assert.True(
                    FunctionalAnova
                        .Fit(study.Curves, study.Design, options with { Hyperparameters = near })
                        .LogMarginalLikelihood
                        <= best.LogMarginalLikelihood + 1e-4
                );
            }
        }
    }

    [Fact]
    public void InfiniteNuIsTheLimitOfALargeOne()
    {
        SimulatedStudy study = Simulator.GlobalEffect(
            TestSignal.Doppler,
            TestSignal.Bumps,
            new()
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
}
