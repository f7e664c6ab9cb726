namespace MarkovGrove;

/// <summary>All that the model needs of the curves. Nothing after this depends on how many there are.</summary>
/// <remarks>
/// With X = QR, the paper's X'd and d'd are kept as Q'd and the residual sum of squares. Every quadratic form is
/// then a sum of non-negative parts, and nothing cancels however large the signal is.
/// </remarks>
/// <param name="Tree">The shape of the tree.</param>
/// <param name="Observations">The paper's n.</param>
/// <param name="BlockStarts">The first column of each block of the design, then the number of columns.</param>
/// <param name="Triangle">R.</param>
/// <param name="Scores">Q'd, with a column for each coefficient, the father first.</param>
/// <param name="ResidualSquares">The residual sum of squares of each coefficient, the father first.</param>
/// <param name="Silent">For each coefficient, whether it is taken to carry no evidence.</param>
internal sealed record NodeStatistics(
    TreeShape Tree,
    int Observations,
    int[] BlockStarts,
    Matrix Triangle,
    Matrix Scores,
    double[] ResidualSquares,
    bool[] Silent
)
{
    public int Blocks => BlockStarts.Length - 1;

    /// <summary>The number of joint states. Bit b of a state says whether block b is on.</summary>
    public int States => 1 << Blocks;

    public int Columns => BlockStarts[^1];

    public int ResidualFreedom => Observations - Columns;

    public int BlockSize(int block) => BlockStarts[block + 1] - BlockStarts[block];

    /// <summary>The columns of the blocks that are on in a state.</summary>
    public int[] ColumnsOn(int state)
    {
        var columns = new List<int>();
        for (int block = 0; block < Blocks; block++)
        {
            for (int i = 0; (state >> block & 1) == 1 && i < BlockSize(block); i++)
                columns.Add(BlockStarts[block] + i);
        }

        return [.. columns];
    }

    public int BlockOf(int column)
    {
        int block = 0;
        while (column >= BlockStarts[block + 1])
            block++;
        return block;
    }

    /// <summary>The nodes of a level that carry evidence.</summary>
    public int ActiveNodes(int level) => Silent.AsSpan(Tree.Start(level) + 1, Tree.Size(level)).Count(false);
}
