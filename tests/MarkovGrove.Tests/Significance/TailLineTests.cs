namespace MarkovGrove.Tests;

public sealed class TailLineTests
{
    [Theory]
    [InlineData(100)]
    [InlineData(1000)]
    public void ExponentialValuesAreTheirOwnSurprises(int count)
    {
        TailLine line = TailLine.Rescale(Exponential(count));
        Check.Relative(5, line.At(5), 0.1);
    }

    [Fact]
    public void AnOverwhelmingValueAmongFewDoesNotStretchItsOwnScale()
    {
        TailLine line = TailLine.Rescale([1000, .. Exponential(99)], hasRivals: true);
        Assert.InRange(line.At(1000), 500, 1000);
    }

    private static double[] Exponential(int count) =>
        [.. Enumerable.Range(0, count).Select(rank => -Math.Log((rank + 0.5) / count))];
}
