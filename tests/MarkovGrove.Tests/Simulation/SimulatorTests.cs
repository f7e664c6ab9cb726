using MathNet.Numerics.Statistics;

namespace MarkovGrove.Tests;

public sealed class SimulatorTests : Sandbox
{
    /// <summary>The expected values are points 7, 16, 26 and 49 of wavethresh's DJ.EX(64, signal = 1).</summary>
    [Theory]
    [InlineData(TestSignal.Blocks, new[] { 2.077564054, 0.259695507, -0.623269216, 1.090721128 })]
    [InlineData(TestSignal.Bumps, new[] { 0, 6.820680019, 2.250486431, 0 })]
    [InlineData(TestSignal.Heavisine, new[] { 1.316537090, 0, -1.911315610, -0.261875509 })]
    [InlineData(TestSignal.Doppler, new[] { -0.270469734, 1.332315985, 0.861596747, 1.294225813 })]
    public void SignalsAreThoseOfThePaper(TestSignal signal, double[] expected)
    {
        CurveSet truth = Simulator.Signal(signal, new SimulationOptions { Length = 64 }).Truth;
        int[] points = [6, 15, 25, 48];
        Check.Close(expected, points.Select(t => truth[0][t]), 1e-8);
    }

    [Fact]
    public void TheCommandWritesTheTruthBesideTheData()
    {
        string command = "simulate global --baseline blocks --effect doppler --rsnr 4 --effect-size 0.5 --length 1000";
        Succeed("out", command.Split(' '));
        Study data = Study.Read(At("out/curves.csv"));
        Study truth = Study.Read(At("out/truth.csv"));
        Assert.Equal(0.25, data.Curves.Values.Data.Plus(truth.Curves.Values.Data, -1).StandardDeviation(), 0.01);
        double[] Effect(int curve) => truth.Curves[curve].ToArray().Plus(truth.Curves[0].ToArray(), -1);
        Assert.Equal(0.5, Effect(3).StandardDeviation(), 1e-8);
        Check.Close(Effect(3).Select(value => -value), Effect(8), 1e-9);
    }

    [Fact]
    public void ALocalEffectIsFoundWhereItIs()
    {
        SimulatedStudy study = Simulator.LocalEffect(TestSignal.Heavisine, new SimulationOptions { EffectSize = 5 });
        AnovaResult result = FunctionalAnova.Fit(study.Curves, study.Design, new AnovaOptions { Draws = 200 });
        Assert.Contains(result.Effect("g3 - g2").Regions, region =>
            region is { Sign: 1, PeakLocation: >= 389 and <= 420 }
        );
    }

    [Fact]
    public void OnlyTheRealFactorsOfThreeAreFound()
    {
        SimulatedStudy study = Simulator.ThreeFactors();
        Assert.Equal(
            [true, true, false],
            FunctionalAnova.Fit(study.Curves, study.Design, Synthetic.Quick).Terms.Select(term => term.Pjap > 0.95)
        );
    }

    [Fact]
    public void BadRequestsAreRefused()
    {
        Check.Mentions(Refuse("simulate", "ramp"), "three-factors");
        Check.Mentions(Refuse("simulate", "prior", "--length", "2"), "--length");
        Check.Mentions(Refuse("simulate", "bumps", "--rsnr", "0"), "--rsnr");
    }
}
