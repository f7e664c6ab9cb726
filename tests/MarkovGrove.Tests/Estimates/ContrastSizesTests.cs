using MarkovGrove.Bench;
using MathNet.Numerics.Statistics;

namespace MarkovGrove.Tests;

public sealed class ContrastSizesTests
{
    private const int Length = 16;
    private const string Difference = "b - a";

    [Fact]
    public void DIsHedgesGOnThePooledDeviation()
    {
        Matrix values = NoiseSource.White(20, Length, new RandomStream(1, "g"));
        double G(int t)
        {
            (double[] a, double[] b) = (values.Column(t)[..8], values.Column(t)[8..]);
            double pooled = Math.Sqrt(((7 * a.Variance()) + (11 * b.Variance())) / 18);
            return (1 - (3.0 / ((4 * 18) - 1))) * (b.Mean() - a.Mean()) / pooled;
        }

        Check.Close(Enumerable.Range(0, Length).Select(G), SizesOf(values, first: 8).Standardised(Difference)!.D, 2e-4);
    }

    [Fact]
    public void WithSubjectsTheDenominatorIsTheSpreadBetweenThem()
    {
        var random = new RandomStream(2, "paired");
        double[] levels = Synthetic.White(200, random);
        CurveSet curves = Synthetic.Curves(400, i =>
            [.. Synthetic.White(Length, random).Select(v => (0.01 * v) + levels[i / 2] + (i % 2))]
        );
        var design = new Design("when", Synthetic.Table(400, ("id", i => i / 2), ("when", i => "ab"[i % 2])), "id");
        StandardisedEffect effect = FunctionalAnova.Fit(curves, design, Synthetic.Quick).Standardised(Difference)!;
        Check.Close(Enumerable.Repeat(1 / levels.StandardDeviation(), Length), effect.D, tolerance: 0.01);
    }

    [Fact]
    public void TheBandCoversWhenASmallGroupVariesMore()
    {
        // The pooled variance is (9 * 4 + 29) / 38.
        double truth = 1 / Math.Sqrt(65.0 / 38);
        double Covered(int run)
        {
            Band band = SizesOf(Unequal(run, _ => 1), first: 10).Standardised(Difference)!.Band;
            return Enumerable.Range(0, Length).Average(t => band.Lower[t] <= truth && truth <= band.Upper[t] ? 1 : 0);
        }

        Assert.InRange(Enumerable.Range(0, 300).Average(Covered), 0.935, 0.975);
    }

    [Fact]
    public void AContrastThatTouchesTheMarginAtOnePointIsSeldomCalledEquivalent()
    {
        bool IsCalled(int run) =>
            SizesOf(Unequal(run, t => t == 5 ? 9 : 0), first: 10).Equivalence(Difference, 9)!.IsEquivalent == true;
        Assert.InRange(Enumerable.Range(0, 1000).Count(IsCalled), 20, 62);
    }

    [Fact]
    public void RangesLeaveOutWhereTheContrastIsLargeAndTheBoundIsTheLeastMarginThatHolds()
    {
        ContrastSizes sizes = SizesOf(Unequal(seed: 1, t => t is 5 or 6 ? 9 : 0), first: 10);
        EquivalenceResult result = sizes.Equivalence(Difference, margin: 6)!;

        Assert.Equal([new LocationRange(1, 5), new LocationRange(8, Length)], result.Within);
        Assert.False(result.IsEquivalent);
        Assert.False(sizes.Equivalence(Difference, 0.999 * result.RuledOut)!.IsEquivalent);
        Assert.True(sizes.Equivalence(Difference, 1.001 * result.RuledOut)!.IsEquivalent);
    }

    [Fact]
    public void PointsAtWhichAllCurvesAgreeGiveZero()
    {
        Matrix values = NoiseSource.White(10, Length, new RandomStream(3, "flat"));
        for (int row = 0; row < values.Rows; row++)
        {
            values[row, 0] = 0.3;
        }

        StandardisedEffect effect = SizesOf(values, first: 5).Standardised(Difference)!;
        Assert.Equal([0, 0, 0], [effect.D[0], effect.Band.Lower[0], effect.Band.Upper[0]]);
    }

    /// <summary>Ten curves with a deviation of 2, and thirty with 1 and an effect.</summary>
    private static Matrix Unequal(int seed, Func<int, double> effect)
    {
        var random = new RandomStream(seed, "unequal");
        return Synthetic
            .Curves(40, i => [.. Synthetic.White(Length, random).Select((v, t) => i < 10 ? 2 * v : v + effect(t))])
            .Values;
    }

    private static ContrastSizes SizesOf(Matrix values, int first)
    {
        var design = new Design("group", Synthetic.Table(values.Rows, ("group", i => i < first ? "a" : "b")));
        return new ContrastSizes(new CurveSet(values), design, new AnovaOptions(), reference: null);
    }
}
