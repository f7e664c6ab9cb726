namespace MarkovGrove.Tests;

public sealed class SamplerTests
{
    private const int Draws = 16_000;

    private static readonly Design Design = new("a + b", Synthetic.Table(9, ("a", i => i % 3), ("b", i => i % 2)));

    [Fact]
    public void StateFrequenciesMatchThePmapsAndThePjap()
    {
        AnovaResult result = Fit(Synthetic.Hyper("a", "b"));
        GroveSampler sampler = result.Model.Strata[0].Posterior.Sampler!;
        int nodes = result.Nodes.Count;
        int[] states = new int[nodes * Simd.Widest];
        double[] on = new double[nodes];
        double anywhere = 0;
        for (int panel = 0; panel < Draws / Simd.Widest; panel++)
        {
            sampler.DrawStates(new(1, "states", panel), states);
            for (int i = 0; i < states.Length; i++)
                on[i / Simd.Widest] += (states[i] >> 1 & 1) / (double)Draws;
            anywhere +=
                Enumerable
                    .Range(0, Simd.Widest)
                    .Count(lane => Enumerable.Range(0, nodes).Any(node => states[(node * Simd.Widest) + lane] >= 4))
                / (double)Draws;
        }

        Check.Close(result.Term("a").Pmap, on, 0.015);
        Assert.Equal(result.Term("b").Pjap, anywhere, 0.015);
    }

    [Fact]
    public void DrawsAverageToTheExactMean()
    {
        AnovaResult result = Fit(Synthetic.Hyper("a", "b"));
        double[][] draws = result.Draw("a[2] - a[0]", Draws);
        Check.Close(
            result.Effect("a[2] - a[0]").Mean,
            Enumerable.Range(0, result.Curves.Length).Select(t => draws.Average(draw => draw[t])),
            0.025
        );
    }

    [Fact]
    public void DrawsOfOneCurveHaveThePapersVariance()
    {
        Hyperparameters hyper = Synthetic.Hyper() with { Nu = 6 };
        double[] curve = Synthetic.White(16, new(4, "one")).Plus(Synthetic.Bump(16, 5, 0.4, 0.1));
        AnovaResult result = FunctionalAnova.Fit(
            new([curve]),
            new("1", new()),
            AnovaOptions.Paper with
            {
                Hyperparameters = hyper,
            }
        );
        WaveletTransform transform = result.Model.Transform;
        double[] d = transform.Forward(Matrix.RowVector(curve), Work.Serial).Data;
        Matrix draws = transform.Forward(
            Matrix.FromRows(
                EffectEstimator.Draw(
                    result.Model,
                    [
                        [1],
                    ],
                    4 * Draws
                )[0],
                16
            ),
            Work.Serial
        );
        for (int k = 1; k < 16; k++)
        {
            double precision = 1 + (Math.Pow(2, hyper.Alpha * result.Nodes[k - 1].Level) / hyper.Tau),
                mean = d[k] / precision;
            double sigma2 =
                ((hyper.Nu * hyper.Sigma0 * hyper.Sigma0) + (d[k] * d[k] * (1 - (1 / precision)) / 2))
                / (hyper.Nu + 0.5);
            double second = result.BaselinePmap[k - 1] * ((mean * mean) + (sigma2 / precision));
            Assert.Equal(second, draws.Column(k).Average(z => z * z), 0.005 + (0.03 * second));
        }
    }

    [Fact]
    public void BandsAreTheQuantilesOfTheDraws()
    {
        AnovaResult result = Fit(Synthetic.Hyper("a", "b"));
        double[][] draws = result.Draw("a[2] - a[0]", result.Options.Draws);
        IEnumerable<double> Quantile(double p) =>
            Enumerable
                .Range(0, result.Curves.Length)
                .Select(t =>
                    MathNet.Numerics.Statistics.Statistics.QuantileCustom(
                        draws.Select(draw => draw[t]),
                        p,
                        MathNet.Numerics.Statistics.QuantileDefinition.R7
                    )
                );
        EffectCurve effect = result.Effect("a[2] - a[0]");
        Check.Close(Quantile(0.025), effect.Pointwise!.Lower, 1e-10);
        Check.Close(Quantile(0.975), effect.Pointwise.Upper, 1e-10);
        Assert.InRange(
            draws.Count(draw =>
                draw.Select(
                        (value, t) => value >= effect.Simultaneous!.Lower[t] && value <= effect.Simultaneous.Upper[t]
                    )
                    .All(inside => inside)
            ),
            1895,
            1915
        );
    }

    [Theory]
    [InlineData(41, 0.95)]
    [InlineData(2000, 0.95)]
    [InlineData(3000, 0.5)]
    public void TailsGiveTheSampleQuantiles(int count, double level)
    {
        double[] draws = Synthetic.White(count, new(1, "tails"));
        var tails = new Tails(1, count, level);
        foreach (double[] chunk in draws.Chunk(8))
            tails.Add(0, chunk);
        double Quantile(double p) =>
            MathNet.Numerics.Statistics.Statistics.QuantileCustom(
                draws,
                p,
                MathNet.Numerics.Statistics.QuantileDefinition.R7
            );
        Check.Close(
            [Quantile((1 - level) / 2), Quantile((1 + level) / 2)],
            [-tails.Below()[0], tails.Above()[0]],
            1e-12
        );
    }

    [Fact]
    public void BandsHaveNominalCoverageUnderThePrior()
    {
        // Enough is on that a contrast is seldom exactly zero, where any band would cover it.
        Hyperparameters hyper = Synthetic.Hyper("group") with { EtaKappa = 0.95, GammaKappa = 0.7 };
        var covered = new List<double>();
        for (int seed = 0; seed < 300; seed++)
        {
            SimulatedStudy study = Simulator.FromPrior(hyper, new() { Length = 32, Seed = seed });
            AnovaResult result = FunctionalAnova.Fit(
                study.Curves,
                study.Design,
                AnovaOptions.Paper with
                {
                    Hyperparameters = hyper,
                    Draws = 400,
                    Level = 0.9,
                    Threads = 1,
                }
            );
            Band band = result.Effect("g2 - g1").ShapePointwise!;
            covered.Add(
                Enumerable
                    .Range(0, 32)
                    .Count(t =>
                        study.Truth[3][t] - study.Truth[0][t] is var truth
                        && truth >= band.Lower[t]
                        && truth <= band.Upper[t]
                    ) / 32.0
            );
        }

        Assert.InRange(covered.Average(), 0.88, 0.92);
    }

    private static AnovaResult Fit(Hyperparameters hyper)
    {
        var random = new RandomStream(5, "sampler");
        CurveSet curves = Synthetic.Curves(9, i =>
            Synthetic
                .White(23, random)
                .Plus(Synthetic.Bump(23, 1.5 * (i % 3)))
                .Plus(Synthetic.Bump(23, 0.4 * (i % 3), 0.5, 9))
        );
        return FunctionalAnova.Fit(
            curves,
            Design,
            AnovaOptions.Paper with
            {
                Boundary = Boundary.Interval,
                Hyperparameters = hyper,
            }
        );
    }
}
