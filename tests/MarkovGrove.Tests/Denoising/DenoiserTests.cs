namespace MarkovGrove.Tests;

public sealed class DenoiserTests
{
    private static readonly DenoiseOptions Quick = new() { Draws = 0 };

    [Theory]
    [InlineData(TestSignal.Blocks, 2.1, 0.4)]
    [InlineData(TestSignal.Bumps, 2.9, 0.6)]
    [InlineData(TestSignal.Doppler, 1.1, 0.95)]
    public void ThePresetReproducesTableOneAndTheDefaultBeatsIt(TestSignal signal, double published, double ratio)
    {
        SimulatedStudy study = Simulator.Signal(signal, new() { Rsnr = 3, Replicates = 20 });
        Assert.Equal(
            published,
            100 * Error(study.Curves, study.Truth[0].ToArray(), Quick with { Preset = Preset.Paper }),
            0.13 * published
        );
        Assert.InRange(100 * Error(study.Curves, study.Truth[0].ToArray(), Quick), 0, ratio * published);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(256)]
    [InlineData(257)]
    public void EndsThatDoNotMeetLeaveNoArtefact(int length)
    {
        double[] ramp = [.. Enumerable.Range(0, length).Select(t => 10.0 * t / length)];
        DenoiseResult result = Denoiser.Denoise(Noisy(ramp, 30, 0), Quick);
        Assert.All(new[] { 0, 1, length - 2, length - 1 }, t =>
            Assert.InRange(Math.Sqrt(result.Estimates.Average(curve => Math.Pow(curve.Mean[t] - ramp[t], 2))), 0, 0.65)
        );
    }

    [Fact]
    public void ShiftingTheCurveShiftsTheEstimate()
    {
        double[] curve = Simulator.Signal(TestSignal.Bumps, new() { Length = 600 }).Curves[0].ToArray();
        IReadOnlyList<double> first = Denoiser.Denoise(new([curve[..^7]]), Quick).Estimates[0].Mean,
            second = Denoiser.Denoise(new([curve[7..]]), Quick).Estimates[0].Mean;
        Assert.InRange(
            Math.Sqrt(Enumerable.Range(30, 520).Average(t => Math.Pow(first[t + 7] - second[t], 2))),
            0,
            0.1 / 3
        );
    }

    [Fact]
    public void SensitivityIsTheDivergenceOfTheEstimate()
    {
        double[] curve = Simulator.Signal(TestSignal.Blocks, new() { Length = 128 }).Curves[0].ToArray();
        var options = new DenoiseOptions { Hyperparameters = Synthetic.Hyper() with { Sigma0 = 0.33, Tau = 500 } };
        ShiftedTree Tree(double[] values) =>
            new(new(values, Boundary.Periodic), 128, Wavelet.Db2, options, 0, -1, Work.Serial);
        ShiftedTree tree = Tree(curve);
        double divergence = Enumerable
            .Range(0, 128)
            .Sum(t =>
                (Tree([.. curve.Select((value, i) => value + (i == t ? 1e-6 : 0))]).Mean[t] - tree.Mean[t]) / 1e-6
            );
        Assert.Equal(divergence, 1 + tree.Sensitivity.Sum(), 0.05 * divergence);
    }

    [Fact]
    public void NoiseByScaleHandlesCorrelatedNoiseAndPooledNoiseWarnsOfIt()
    {
        double[] truth = TestSignals.Sample(TestSignal.Heavisine, 1000);
        CurveSet curves = Noisy([.. truth.Select(value => 3 * value)], 6, 0.6);
        truth = [.. truth.Select(value => 3 * value)];
        Assert.True(Error(curves, truth, Quick with { Noise = Noise.ByScale }) < 0.4 * Error(curves, truth, Quick));
        Check.Mentions(Assert.Single(Denoiser.Denoise(curves, Quick).Warnings), "--noise by-scale");
        Assert.Empty(Denoiser.Denoise(Noisy(truth, 6, 0), Quick).Warnings);
    }

    [Fact]
    public void BandsHoldTheTruthAndDoNotDependOnThreads()
    {
        SimulatedStudy study = Simulator.Signal(TestSignal.Doppler, new() { Length = 300 });
        Band one = Denoiser.Denoise(study.Curves, new() { Threads = 1 }).Estimates[0].Pointwise!,
            several = Denoiser.Denoise(study.Curves, new() { Threads = 3 }).Estimates[0].Pointwise!;
        Assert.Equal(one.Lower, several.Lower);
        Assert.InRange(
            Enumerable.Range(0, 300).Count(t => study.Truth[0][t] >= one.Lower[t] && study.Truth[0][t] <= one.Upper[t]),
            265,
            300
        );
        Assert.True(one.Upper.Zip(one.Lower).Average(edges => edges.First - edges.Second) < 2 * 1.96 / 3);
    }

    [Theory]
    [InlineData(1e-9, 0)]
    [InlineData(1e9, 0)]
    [InlineData(1, 1e6)]
    public void UnitsDoNotMatter(double scale, double offset)
    {
        double[] curve = Simulator.Signal(TestSignal.Bumps, new() { Length = 200 }).Curves[0].ToArray();
        Check.Close(
            Denoiser.Denoise(new([curve]), Quick).Estimates[0].Mean,
            Denoiser
                .Denoise(
                    new([
                        [.. curve.Select(value => (scale * value) + offset)],
                    ]),
                    Quick
                )
                .Estimates[0]
                .Mean.Select(value => (value - offset) / scale),
            1e-3
        );
    }

    [Theory]
    [InlineData(new[] { 1.0, 5, 2, 4 })]
    [InlineData(new[] { 0.0, 0, 0, 0, 0 })]
    [InlineData(new[] { 3.0, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7 })]
    public void TinyAndNoiselessCurvesStayWithinTheirRange(double[] curve)
    {
        DenoisedCurve estimate = Denoiser.Denoise(new([curve]), new() { Draws = 80 }).Estimates[0];
        Assert.All(estimate.Mean, value => Assert.InRange(value, curve.Min() - 0.01, curve.Max() + 0.01));
        Assert.All(estimate.Pointwise!.Upper, value => Assert.True(double.IsFinite(value)));
    }

    private static CurveSet Noisy(double[] truth, int count, double correlation) => Synthetic.Curves(count, i =>
        {
            var random = new RandomStream(i, "noisy");
            double noise = 0;
            return
            [
                .. truth.Select(value =>
                    value
                    + (noise = (correlation * noise) + (Math.Sqrt(1 - (correlation * correlation)) * random.Normal()))
                ),
            ];
        });

    private static double Error(CurveSet curves, double[] truth, DenoiseOptions options) =>
        Denoiser
            .Denoise(curves, options)
            .Estimates.Average(curve => curve.Mean.Select((value, t) => Math.Pow(value - truth[t], 2)).Average());
}
