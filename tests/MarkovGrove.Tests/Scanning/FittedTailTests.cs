namespace MarkovGrove.Tests;

public sealed class FittedTailTests
{
    private const int Resamples = 9999;

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void APowerLawIsRecovered(double power)
    {
        FittedTail tail = FittedTail.Of(Quantiles(share => 3 * Math.Pow(share, -1 / power)), inTail: 50)!;
        Check.Relative(1e-6, tail.PValue(3 * Math.Pow(1e-6, -1 / power)), 0.1);
        Assert.Equal(FittedTail.Floor, tail.PValue(1e30));
    }

    [Fact]
    public void ALighterTailGetsPValuesThatAreTooLarge()
    {
        FittedTail tail = FittedTail.Of(Quantiles(share => -Math.Log(share)), inTail: 50)!;
        Assert.InRange(tail.PValue(-Math.Log(1e-6)), 1e-6, 1e-4);
    }

    [Fact]
    public void FewEqualOrNegativeScoresHaveNoTail()
    {
        Assert.Null(FittedTail.Of(Quantiles(share => 1 / share).AsSpan(0, 999), inTail: 50));
        Assert.Null(FittedTail.Of(Quantiles(share => Math.Min(20, 1 / share)), inTail: 50));
        Assert.Null(FittedTail.Of(Quantiles(share => -share), inTail: 50));
    }

    private static double[] Quantiles(Func<double, double> scoreOfShare) =>
        [.. Enumerable.Range(0, Resamples).Select(rank => scoreOfShare((rank + 0.5) / Resamples))];
}
