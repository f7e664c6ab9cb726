using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Exact joint draws: states from the root down, then each node's variance, then its coefficients.</summary>
internal sealed unsafe class GroveSampler
{
    private const int Lanes = Simd.Widest;

    private readonly NodeStatistics statistics;
    private readonly LevelValues prior;
    private readonly Matrix givenOwn,
        givenParent,
        misfit,
        stateMeans;
    private readonly int[][] columnsOn;
    private readonly int[] firstMeanRow;

    // The joint transition of a level is the product of two tables, for the low and the high bits of the state.
    private readonly int lowBits;
    private readonly Matrix[] lowTransitions,
        highTransitions;
    private readonly Matrix?[] covarianceRoots;

    /// <summary>Takes what the upward pass left, each with a row for each state (or column of a state) and a column for each node.</summary>
    public GroveSampler(
        NodeStatistics statistics,
        LevelValues prior,
        Matrix givenOwn,
        Matrix givenParent,
        Matrix misfit,
        Matrix stateMeans
    )
    {
        (this.statistics, this.prior) = (statistics, prior);
        (this.givenOwn, this.givenParent, this.misfit, this.stateMeans) = (
            givenOwn.Transposed(),
            givenParent,
            misfit,
            stateMeans
        );
        columnsOn = [.. Enumerable.Range(0, statistics.States).Select(statistics.ColumnsOn)];
        firstMeanRow = new int[statistics.States];
        for (int state = 1; state < statistics.States; state++)
            firstMeanRow[state] = firstMeanRow[state - 1] + columnsOn[state - 1].Length;
        lowBits = Math.Min(statistics.Blocks, 6);
        int[] levels = Vectors.Range(0, statistics.Tree.Levels);
        lowTransitions = [.. levels.Select(level => JointTransition(level, 0, lowBits))];
        highTransitions = [.. levels.Select(level => JointTransition(level, lowBits, statistics.Blocks - lowBits))];
        covarianceRoots = new Matrix[levels.Length * statistics.States];
    }

    /// <summary>Draws the states of every node for a panel of draws: <see cref="Simd.Widest"/> values for each node.</summary>
    [MethodImpl(Simd.Kernel)]
    public void DrawStates(RandomStream random, Span<int> states)
    {
        TreeShape tree = statistics.Tree;
        int lowCount = 1 << lowBits,
            highCount = statistics.States >> lowBits;
        for (int level = 0, node = 0; level < tree.Levels; level++)
        {
            double[] low = lowTransitions[level].Data,
                high = highTransitions[level].Data;
            for (int position = 0; position < tree.Size(level); position++, node++)
            {
                ReadOnlySpan<double> own = givenOwn.Row(node);
                int parentNode = level == 0 ? 0 : tree.Start(level - 1) + tree.Parent(level, position);
                for (int lane = 0; lane < Lanes; lane++)
                {
                    int parent = level == 0 ? 0 : states[(parentNode * Lanes) + lane];
                    int lowRow = (parent & (lowCount - 1)) * lowCount,
                        highRow = (parent >> lowBits) * highCount,
                        state = 0;
                    double left = random.Uniform() * givenParent[parent, node];
                    while (
                        state < own.Length - 1
                        && (
                            left -=
                                low[lowRow + (state & (lowCount - 1))] * high[highRow + (state >> lowBits)] * own[state]
                        ) > 0
                    )
                        state++;
                    states[(node * Lanes) + lane] = state;
                }
            }
        }
    }

    /// <summary>Draws the nodes, given their states, into one zeroed panel for each design column.</summary>
    /// <remarks>Those that are skipped are left at zero.</remarks>
    [MethodImpl(Simd.Kernel)]
    public void DrawCoefficients(
        RandomStream random,
        ReadOnlySpan<int> states,
        bool[] skipped,
        Panels panels,
        int firstPanel
    )
    {
        TreeShape tree = statistics.Tree;
        Span<double> normals = new double[statistics.Columns];
        for (int level = 0; level < tree.Levels; level++)
        {
            double spread = prior.Spread[level],
                variance = prior.Variance[level],
                shape = (1 / spread) + (statistics.Observations / 2.0);
            for (int node = tree.Start(level); node < tree.Start(level + 1); node++)
            {
                for (int lane = 0; lane < Lanes && !skipped[node + 1]; lane++)
                {
                    int state = states[(node * Lanes) + lane];
                    if (state == 0)
                        continue;
                    double sigma = Math.Sqrt(
                        spread == 0 ? variance : variance / spread * (1 + misfit[state, node]) / random.Gamma(shape)
                    );
                    int[] columns = columnsOn[state];
                    double[] root = (
                        covarianceRoots[(level * statistics.States) + state] ??= CovarianceRoot(level, columns)
                    ).Data;
                    for (int i = columns.Length - 1; i >= 0; i--)
                    {
                        normals[i] = sigma * random.Normal();
                        double value = stateMeans[firstMeanRow[state] + i, node];
                        for (int k = i; k < columns.Length; k++)
                            value += root[(i * columns.Length) + k] * normals[k];
                        panels[firstPanel + columns[i]][((node + 1) * Lanes) + lane] = value;
                    }
                }
            }
        }
    }

    /// <summary>An upper triangular U with U U' = inv(X'X + inv(D)), from the design with the prior as extra rows.</summary>
    private Matrix CovarianceRoot(int level, int[] columns)
    {
        var ridge = new Matrix(columns.Length, columns.Length);
        for (int i = 0; i < columns.Length; i++)
            ridge[i, i] = 1 / Math.Sqrt(prior.Scale[statistics.BlockOf(columns[i]), level]);
        return new LeastSquares(Matrix.Stack([statistics.Triangle.SelectColumns(columns), ridge])).InverseTriangle;
    }

    private Matrix JointTransition(int level, int firstBlock, int blocks)
    {
        var table = new Matrix(1 << blocks, 1 << blocks);
        for (int parent = 0; parent < table.Rows; parent++)
        {
            for (int child = 0; child < table.Rows; child++)
            {
                table[parent, child] = 1;
                for (int bit = 0; bit < blocks; bit++)
                {
                    double on = ((parent >> bit & 1) == 1 ? prior.Stay : prior.Birth)[firstBlock + bit, level];
                    table[parent, child] *= (child >> bit & 1) == 1 ? on : 1 - on;
                }
            }
        }

        return table;
    }
}
