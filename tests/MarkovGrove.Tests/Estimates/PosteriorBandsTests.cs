using MathNet.Numerics.Statistics;

namespace MarkovGrove.Tests;

public sealed class PosteriorBandsTests
{
    [Fact]
    public void BandsAreTheQuantilesOfTheDraws()
    {
        AnovaResult result = SamplerTests.FitTwoWay();
        double[][] draws = result.Draw("a[2] - a[0]", result.Options.Draws);
        int[] points = Vectors.Range(0, result.Curves.Length);
        IEnumerable<double> Quantiles(double p) => points.Select(t => Quantile(draws.Select(draw => draw[t]), p));

        EffectCurve effect = result.Effect("a[2] - a[0]");
        Check.Close(Quantiles(0.025), effect.Pointwise!.Lower, 1e-10);
        Check.Close(Quantiles(0.975), effect.Pointwise.Upper, 1e-10);
        int whollyInside = draws.Count(draw => points.All(t => Holds(effect.Simultaneous!, t, draw[t])));
        Assert.InRange(whollyInside, 1895, 1915);
    }

    [Fact]
    public void DrawingFromAFitWithoutBandsGivesLaterContrastsNone()
    {
        var random = new RandomStream(1, "curves");
        CurveSet curves = Synthetic.Curves(6, _ => Synthetic.White(16, random));
        var design = new Design("a", Synthetic.Table(6, ("a", i => i % 2)));
        AnovaResult result = FunctionalAnova.Fit(curves, design, Synthetic.Quick);

        Assert.Equal(3, result.Draw("a[1] - a[0]", count: 3).Length);
        Assert.Null(result.WithContrasts([new Contrast("first", "a[0]")]).Effect("first").Pointwise);
    }

    [Theory]
    [InlineData(41, 0.95)]
    [InlineData(2000, 0.95)]
    [InlineData(3000, 0.5)]
    public void TailsGiveTheSampleQuantiles(int count, double level)
    {
        double[] draws = Synthetic.White(count, new RandomStream(1, "tails"));
        var tails = new Tails(locations: 1, count, level);
        foreach (double[] chunk in draws.Chunk(8))
        {
            tails.Add(location: 0, chunk);
        }

        double[] expected = [Quantile(draws, (1 - level) / 2), Quantile(draws, (1 + level) / 2)];
        Check.Close(expected, [-tails.Below()[0], tails.Above()[0]], 1e-12);
    }

    [Fact]
    public void BandsHaveNominalCoverageUnderThePrior()
    {
        const int Length = 32;

        // Enough is on that a contrast is seldom exactly zero, where any band would cover it.
        Hyperparameters hyper = Synthetic.Hyper("group") with { EtaKappa = 0.95, GammaKappa = 0.7 };
        AnovaOptions options = AnovaOptions.Paper with
        {
            Hyperparameters = hyper,
            Draws = 400,
            Level = 0.9,
            Threads = 1,
        };
        var covered = new List<double>();
        for (int seed = 0; seed < 300; seed++)
        {
            SimulatedStudy study = Simulator.FromPrior(hyper, new SimulationOptions { Length = Length, Seed = seed });
            Band band = FunctionalAnova.Fit(study.Curves, study.Design, options).Effect("g2 - g1").ShapePointwise!;
            int held = Enumerable.Range(0, Length).Count(t => Holds(band, t, study.Truth[3][t] - study.Truth[0][t]));
            covered.Add(held / (double)Length);
        }

        Assert.InRange(covered.Average(), 0.88, 0.92);
    }

    private static bool Holds(Band band, int t, double value) => value >= band.Lower[t] && value <= band.Upper[t];

    private static double Quantile(IEnumerable<double> values, double p) =>
        values.QuantileCustom(p, QuantileDefinition.R7);
}
