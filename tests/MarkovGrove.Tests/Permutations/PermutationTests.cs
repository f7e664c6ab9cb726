namespace MarkovGrove.Tests;

public sealed class PermutationTests
{
    private static readonly AnovaOptions Testing = new() { Draws = 0, Threads = 1 };

    [Fact]
    public void OverAllLabellingsThePValuesAreExactlyValid()
    {
        var random = new RandomStream(1, "exact");
        CurveSet curves = Synthetic.Curves(8, _ => Synthetic.Smooth(21, random));
        PermutationResult[] tests = [.. Enumerable.Range(0, 256).Where(mask => int.PopCount(mask) == 3).Select(mask =>
            FunctionalAnova.Fit(curves, new("x", Synthetic.Table(8, ("x", i => mask >> i & 1))), Testing).Terms[0].Permutation!)];
        Assert.All(tests, test => Assert.True(test.IsExhaustive && test.Scores.Count == 56));
        Assert.All(tests, test => Assert.Equal(test.PValue, tests.Count(other => other.PValue <= test.PValue) / 56.0));
    }

    [Theory]
    [InlineData(6, null, 20, 0.1)]
    [InlineData(8, "who", 16, 0.125)]
    public void ADesignTooSmallToReachFivePercentSaysSo(int count, string? subject, int arrangements, double smallest)
    {
        var random = new RandomStream(2, "small");
        CurveSet curves = Synthetic.Curves(count, i => Synthetic.White(32, random).Plus(Synthetic.Bump(32, 30 * (i % 2), 0.5, 0.2)));
        AnovaResult result = FunctionalAnova.Fit(curves, new("x", Synthetic.Table(count, ("x", i => i % 2), ("who", i => i / 2)), subject), Testing);
        Assert.Equal((arrangements, smallest, smallest), (result.Terms[0].Permutation!.Scores.Count, result.Terms[0].Permutation!.SmallestPValue, result.Terms[0].PValue));
        Assert.Contains(result.Warnings, warning => warning.Contains("cannot reach 0.05", StringComparison.Ordinal));
    }

    [Fact]
    public void TheTreeStatisticIsTheGrovesBayesFactor()
    {
        var random = new RandomStream(3, "tree");
        var transform = WaveletTransform.For(45, Wavelet.La4, Boundary.Interval);
        Matrix residuals = transform.Forward(Synthetic.Curves(12, i => Synthetic.White(45, random).Plus(Synthetic.Bump(45, i % 3))).Values, Work.Serial);
        var design = new LeastSquares(new(12, 2, Synthetic.White(24, random)));
        var model = new NullModel(residuals, 12, transform, 0, Work.Serial);
        var tested = new TestedDesign(design.Basis.Transposed(), 0, 2);
        int levels = transform.Tree.Levels;
        using var statistics = new ShuffleStatistics(model, tested, [.. Enumerable.Range(0, levels).Select(level => (Chains.Birth(0.2, level), 0.4))]);
        for (int i = 0; i < 24; i++) statistics.Designs[i / 2, i % 2 * ShuffleStatistics.Batch] = tested.Basis[i / 2, i % 2];
        statistics.Compute();

        var prior = new LevelValues(1, levels);
        for (int level = 0; level < levels; level++)
        {
            (prior.Scale[0, level], prior.Birth[0, level], prior.Stay[0, level]) = (tested.PriorScale, Chains.Birth(0.2, level), 0.4);
            (prior.Spread[level], prior.Variance[level]) = (1 / model.Shape[level], model.Rate[level] / model.Shape[level]);
        }

        Matrix scores = design.Sweep(residuals);
        using var grove = Grove.For(new(transform.Tree, 12, [0, 2], Matrix.Identity(2), scores, residuals.ColumnSquares(), new bool[45]));
        Assert.Equal(grove.Evidence(prior, 0, 0).LogGain, statistics[0, ShuffleStatistics.Shape, 0], 1e-10);
    }

    [Fact]
    public void ANullTermBesideAStrongCorrelatedOneKeepsItsErrorRate()
    {
        TermResult[] terms = [.. Enumerable.Range(0, 300).Select(seed =>
        {
            var random = new RandomStream(seed, "correlated");
            CurveSet curves = Synthetic.Curves(24, i => Synthetic.Smooth(30, random).Plus(Synthetic.Bump(30, 5 * (i / 12), 0.4, 0.1)));
            DesignTable table = Synthetic.Table(24, ("strong", i => i / 12), ("x", i => (i / 12) + (0.5 * random.Normal())));
            return FunctionalAnova.Fit(curves, new("strong + num(x)", table), Testing with { Permutations = 99, Seed = seed }).Term("num(x)");
        })];
        Assert.InRange(terms.Count(term => term.PValue <= 0.05), 5, 26);
        Assert.InRange(terms.Count(term => term.Pjap > 0.95), 0, 15);
    }

    [Theory]
    [InlineData(0.5, 0.02, 0.95)]
    [InlineData(1.2, 0.12, 0.7)]
    [InlineData(1.2, 100, 0.7)]
    public void NarrowBroadAndConstantEffectsAreAllFound(double height, double width, double power) => Assert.InRange(Enumerable.Range(0, 40).Count(seed =>
    {
        var random = new RandomStream(seed, "power");
        CurveSet curves = Synthetic.Curves(30, i => Synthetic.Smooth(100, random).Plus(Synthetic.Bump(100, height * (i % 2), 0.4, width)));
        return FunctionalAnova.Fit(curves, new("x", Synthetic.Table(30, ("x", i => i % 2))), Testing with { Permutations = 199 }).Terms[0].PValue <= 0.05;
    }), 40 * power, 40);
}
