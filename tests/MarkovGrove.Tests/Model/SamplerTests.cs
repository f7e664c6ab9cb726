namespace MarkovGrove.Tests;

public sealed class SamplerTests
{
    private const int Draws = 16_000;
    private const int BlockOfA = 1;
    private const int BlockOfB = 2;

    private static readonly Design Design = new("a + b", Synthetic.Table(9, ("a", i => i % 3), ("b", i => i % 2)));

    [Fact]
    public void StateFrequenciesMatchThePmapsAndThePjap()
    {
        AnovaResult result = FitTwoWay();
        GroveSampler sampler = result.Model.Strata[0].Posterior.Sampler!;
        int nodes = result.Nodes.Count;
        int[] states = new int[nodes * Simd.Widest];
        double[] on = new double[nodes];
        double anywhere = 0;
        for (int panel = 0; panel < Draws / Simd.Widest; panel++)
        {
            sampler.DrawStates(new RandomStream(1, "states", panel), states);
            for (int lane = 0; lane < Simd.Widest; lane++)
            {
                bool isBOnAnywhere = false;
                for (int node = 0; node < nodes; node++)
                {
                    BlockSet state = BlockSet.OnIn(states[(node * Simd.Widest) + lane]);
                    on[node] += state.Contains(BlockOfA) ? 1.0 / Draws : 0;
                    isBOnAnywhere |= state.Contains(BlockOfB);
                }

                anywhere += isBOnAnywhere ? 1.0 / Draws : 0;
            }
        }

        Check.Close(result.Term("a").Pmap, on, 0.015);
        Assert.Equal(result.Term("b").Pjap, anywhere, 0.015);
    }

    [Fact]
    public void DrawsAverageToTheExactMean()
    {
        AnovaResult result = FitTwoWay();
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
        double[] curve = Synthetic.White(16, new RandomStream(4, "one")).Plus(Synthetic.Bump(16, 5, 0.4, 0.1));
        AnovaResult result = FunctionalAnova.Fit(
            new CurveSet([curve]),
            new Design("1", new DesignTable()),
            AnovaOptions.Paper with
            {
                Hyperparameters = hyper,
            }
        );
        WaveletTransform transform = result.Model.Transform;
        double[] d = transform.Forward(Matrix.RowVector(curve), Work.Serial).Data;
        double[][] curves = CurveDraws.Of(result.Model, weights: [1], 4 * Draws);
        Matrix draws = transform.Forward(Matrix.FromRows(curves, 16), Work.Serial);
        for (int k = 1; k < 16; k++)
        {
            double precision = 1 + (Math.Pow(2, hyper.Alpha * result.Nodes[k - 1].Level) / hyper.Tau);
            double mean = d[k] / precision;
            double sigma2 =
                ((hyper.Nu * hyper.Sigma0 * hyper.Sigma0) + (d[k] * d[k] * (1 - (1 / precision)) / 2))
                / (hyper.Nu + 0.5);
            double second = result.BaselinePmap[k - 1] * ((mean * mean) + (sigma2 / precision));
            Assert.Equal(second, draws.Column(k).Average(z => z * z), 0.005 + (0.03 * second));
        }
    }

    /// <summary>A small two-way study with an effect of a, fitted with given hyperparameters.</summary>
    internal static AnovaResult FitTwoWay()
    {
        Hyperparameters hyper = Synthetic.Hyper("a", "b");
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
