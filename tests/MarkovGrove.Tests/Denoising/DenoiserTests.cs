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
        SimulatedStudy study = Simulator.Signal(signal, new SimulationOptions { Rsnr = 3, Replicates = 20 });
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
        DenoiseResult result = Denoiser.Denoise(Noisy(ramp, count: 30, correlation: 0), Quick);
        Assert.All(new[] { 0, 1, length - 2, length - 1 }, t =>
            Assert.InRange(Math.Sqrt(result.Estimates.Average(curve => Math.Pow(curve.Mean[t] - ramp[t], 2))), 0, 0.65)
        );
    }

    [Fact]
    public void ShiftingTheCurveShiftsTheEstimate()
    {
        double[] curve = Simulator.Signal(TestSignal.Bumps, new SimulationOptions { Length = 600 }).Curves[0].ToArray();
        IReadOnlyList<double> first = MeanOf(curve[..^7]);
        IReadOnlyList<double> second = MeanOf(curve[7..]);
        double meanSquare = Enumerable.Range(30, 520).Average(t => Math.Pow(first[t + 7] - second[t], 2));
        Assert.InRange(Math.Sqrt(meanSquare), 0, 0.1 / 3);
    }

    [Fact]
    public void SensitivityIsTheDivergenceOfTheEstimate()
    {
        double[] curve = Simulator
            .Signal(TestSignal.Blocks, new SimulationOptions { Length = 128 })
            .Curves[0]
            .ToArray();
        var options = new DenoiseOptions { Hyperparameters = Synthetic.Hyper() with { Sigma0 = 0.33, Tau = 500 } };
        var floor = new NoiseFloor(LeastVariance: 0, SilentBelow: null);
        ShiftAverage Estimate(double[] values)
        {
            Shifts shifts = Shifts.Of(values, Boundary.Periodic);
            ShiftedTree tree = ShiftedTree.Fit(shifts, Wavelet.Db2, floor, BlendSettings.Of(options), Work.Serial);
            return ShiftAverage.Of(tree, Work.Serial);
        }

        const double Step = 1e-6;
        ShiftAverage estimate = Estimate(curve);
        double divergence = 0;
        for (int t = 0; t < curve.Length; t++)
        {
            double[] moved = [.. curve];
            moved[t] += Step;
            divergence += (Estimate(moved).Mean[t] - estimate.Mean[t]) / Step;
        }

        Assert.Equal(divergence, 1 + estimate.Sensitivity.Sum(), 0.05 * divergence);
    }

    [Fact]
    public void NoiseByScaleHandlesCorrelatedNoiseAndPooledNoiseWarnsOfIt()
    {
        double[] truth = [.. TestSignals.Sample(TestSignal.Heavisine, 1000).Select(value => 3 * value)];
        CurveSet curves = Noisy(truth, count: 6, correlation: 0.6);
        Assert.True(Error(curves, truth, Quick with { Noise = Noise.ByScale }) < 0.4 * Error(curves, truth, Quick));
        Check.Mentions(Assert.Single(Denoiser.Denoise(curves, Quick).Warnings), "Noise = ByScale");
        Assert.Empty(Denoiser.Denoise(Noisy(truth, count: 6, correlation: 0), Quick).Warnings);
    }

    [Fact]
    public void BandsHoldTheTruthAndDoNotDependOnThreads()
    {
        SimulatedStudy study = Simulator.Signal(TestSignal.Doppler, new SimulationOptions { Length = 300 });
        Band one = Denoiser.Denoise(study.Curves, new DenoiseOptions { Threads = 1 }).Estimates[0].Pointwise!;
        Band several = Denoiser.Denoise(study.Curves, new DenoiseOptions { Threads = 3 }).Estimates[0].Pointwise!;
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
        double[] curve = Simulator.Signal(TestSignal.Bumps, new SimulationOptions { Length = 200 }).Curves[0].ToArray();
        double[] converted = [.. curve.Select(value => (scale * value) + offset)];
        Check.Close(MeanOf(curve), MeanOf(converted).Select(value => (value - offset) / scale), 1e-3);
    }

    [Theory]
    [InlineData(new[] { 1.0, 5, 2, 4 })]
    [InlineData(new[] { 0.0, 0, 0, 0, 0 })]
    [InlineData(new[] { 3.0, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7 })]
    public void TinyAndNoiselessCurvesStayWithinTheirRange(double[] curve)
    {
        DenoisedCurve estimate = Denoiser.Denoise(new CurveSet([curve]), new DenoiseOptions { Draws = 80 }).Estimates[
            0
        ];
        Assert.All(estimate.Mean, value => Assert.InRange(value, curve.Min() - 0.01, curve.Max() + 0.01));
        Assert.All(estimate.Pointwise!.Upper, value => Assert.True(double.IsFinite(value)));
    }

    private static IReadOnlyList<double> MeanOf(double[] curve) =>
        Denoiser.Denoise(new CurveSet([curve]), Quick).Estimates[0].Mean;

    /// <summary>Copies of a curve in autoregressive noise of variance 1.</summary>
    private static CurveSet Noisy(double[] truth, int count, double correlation)
    {
        double[] Copy(int seed)
        {
            var random = new RandomStream(seed, "noisy");
            double[] curve = new double[truth.Length];
            double noise = 0;
            for (int t = 0; t < curve.Length; t++)
            {
                noise = (correlation * noise) + (Math.Sqrt(1 - (correlation * correlation)) * random.Normal());
                curve[t] = truth[t] + noise;
            }

            return curve;
        }

        return Synthetic.Curves(count, Copy);
    }

    private static double Error(CurveSet curves, double[] truth, DenoiseOptions options) =>
        Denoiser
            .Denoise(curves, options)
            .Estimates.Average(curve => curve.Mean.Select((value, t) => Math.Pow(value - truth[t], 2)).Average());
}
