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

    /// <summary>The number of joint states, as <see cref="BlockSet"/> numbers them.</summary>
    public int States => BlockSet.StateCount(Blocks);

    public int Columns => BlockStarts[^1];

    public int ResidualFreedom => Observations - Columns;

    public int BlockSize(int block) => BlockStarts[block + 1] - BlockStarts[block];

    /// <summary>The design's columns that belong to some blocks.</summary>
    public int[] ColumnsOf(BlockSet blocks)
    {
        var columns = new List<int>();
        for (int block = 0; block < Blocks; block++)
        {
            if (!blocks.Contains(block))
            {
                continue;
            }

            for (int column = BlockStarts[block]; column < BlockStarts[block + 1]; column++)
            {
                columns.Add(column);
            }
        }

        return [.. columns];
    }

    /// <summary>For each state, the design's columns that are on.</summary>
    public int[][] ColumnsByState()
    {
        int[][] columns = new int[States][];
        for (int state = 0; state < States; state++)
        {
            columns[state] = ColumnsOf(BlockSet.OnIn(state));
        }

        return columns;
    }

    public int BlockOf(int column)
    {
        int block = 0;
        while (column >= BlockStarts[block + 1])
        {
            block++;
        }

        return block;
    }

    public bool IsSilent(int node) => Silent[TreeShape.Column(node)];

    /// <summary>The number of a level's nodes that carry evidence.</summary>
    public int ActiveNodes(int level) => Silent.AsSpan(Tree.Columns(level)).Count(false);

    /// <summary>For each coefficient, the sum of squares that a block explains beyond the blocks before it.</summary>
    public double[] ExplainedSquares(int block) => Scores.SelectRows(ColumnsOf(BlockSet.Only(block))).ColumnSquares();

    /// <summary>The mean squared length of a block's columns: the precision that the data give a coefficient.</summary>
    public double Information(int block) =>
        Triangle.SelectColumns(ColumnsOf(BlockSet.Only(block))).ColumnSquares().Average();

    /// <summary>The root mean square of a level's residuals, over the nodes that carry evidence.</summary>
    public double ResidualSpread(int level)
    {
        double squares = Vectors.Sum(ResidualSquares.AsSpan(Tree.Columns(level)));
        double freedom = (double)ActiveNodes(level) * ResidualFreedom;
        return Math.Sqrt(squares / Math.Max(1.0, freedom));
    }
}
