namespace MarkovGrove.Tests;

public sealed class SilentNodesTests
{
    [Theory]
    [InlineData(true, new[] { 0, 4, 6 })]
    [InlineData(false, new[] { 0, 4 })]
    public void RoundingIsSilentAndSoIsANodeFarFainterThanItsLevel(bool faintToo, int[] expected)
    {
        // The father, then levels of one, two and four nodes. The root is tiny, but so is its level.
        double[] squares = [1e-21, 1e-12, 1, 1e-4, 1e-20, 2, 1e-6, 3];
        bool[] silent = SilentNodes.Find(squares, new TreeShape(8), roundingSquares: 1e-20, faintToo);
        Assert.Equal(expected, Enumerable.Range(0, 8).Where(column => silent[column]));
    }
}
