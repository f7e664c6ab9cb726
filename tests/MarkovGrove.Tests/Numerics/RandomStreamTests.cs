namespace MarkovGrove.Tests;

public sealed class RandomStreamTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(3.5)]
    public void GammaDrawsHaveTheRightMoments(double shape)
    {
        var random = new RandomStream(seed: 2, "gamma");
        double[] draws = [.. Enumerable.Range(0, 200_000).Select(_ => random.Gamma(shape))];
        double variance = draws.Average(draw => (draw - shape) * (draw - shape));
        Assert.Equal(shape, draws.Average(), 0.02 * shape);
        Assert.Equal(shape, variance, 0.04 * shape);
    }
}
