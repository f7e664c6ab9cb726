namespace MarkovGrove.Tests;

public sealed class NodeCallsTests
{
    [Theory]
    [InlineData(new[] { 0.2, 0.99, 0.93, 0.9, 1 }, 0.05, new[] { 1, 2, 3, 4 })]
    [InlineData(new[] { 0.2, 0.99, 0.93, 0.9, 1 }, 0.01, new[] { 1, 4 })]
    [InlineData(new[] { 1, 0.91, 0.91 }, 0.05, new[] { 0 })]
    [InlineData(new[] { 0.9, 0.5 }, 0.05, new int[0])]
    public void CallsKeepTheExpectedShareOfFalseOnes(double[] pmap, double rate, int[] expected) =>
        Assert.Equal(expected, NodeCalls.At(pmap, rate));
}
