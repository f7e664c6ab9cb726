using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>What the upward pass found at each node in each state.</summary>
/// <param name="GivenOwn">Phi, with a row for each node.</param>
/// <param name="GivenParent">Xi, with a row for each state.</param>
/// <param name="Misfit">Upsilon / (nu sigma0^2), with a row for each state.</param>
internal sealed record UpwardValues(Matrix GivenOwn, Matrix GivenParent, Matrix Misfit);

/// <summary>
/// Exact joint draws, by the three parts of Theorem 3: states from the root down, then each node's variance, then its
/// coefficients.
/// </summary>
/// <remarks>Draws are made a panel at a time, with <see cref="Simd.Widest"/> values for each node.</remarks>
internal sealed class GroveSampler
{
    private const int Lanes = Simd.Widest;

    private readonly NodeStatistics statistics;
    private readonly LevelValues prior;
    private readonly UpwardValues upward;
    private readonly JointTransition[] transitions;
    private readonly int[][] columnsByState;

    // Mu*, with a column for each node, and rows for the columns that are on, state after state.
    private readonly Matrix stateMeans;
    private readonly int[] firstMeanRow;

    // By level and state. Few states ever occur, so each is made when it does; threads that race make the same one.
    private readonly Matrix?[] covarianceRoots;

    private GroveSampler(
        NodeStatistics statistics,
        LevelValues prior,
        UpwardValues upward,
        JointTransition[] transitions,
        Matrix stateMeans
    )
    {
        this.statistics = statistics;
        this.prior = prior;
        this.upward = upward;
        this.transitions = transitions;
        this.stateMeans = stateMeans;
        columnsByState = statistics.ColumnsByState();
        firstMeanRow = FirstRows(columnsByState);
        covarianceRoots = new Matrix[statistics.Tree.Levels * statistics.States];
    }

    public static GroveSampler Of(NodeStatistics statistics, LevelValues prior, UpwardValues upward, Matrix stateMeans)
    {
        var transitions = new JointTransition[statistics.Tree.Levels];
        for (int level = 0; level < transitions.Length; level++)
        {
            transitions[level] = JointTransition.Of(prior, level);
        }

        return new GroveSampler(statistics, prior, upward, transitions, stateMeans);
    }

    /// <summary>Draws every node's state: s' follows s with probability P(s to s') phi(s') / xi(s).</summary>
    [MethodImpl(Simd.Kernel)]
    public void DrawStates(RandomStream random, Span<int> states)
    {
        TreeShape tree = statistics.Tree;
        Matrix xi = upward.GivenParent;
        for (int level = 0; level < tree.Levels; level++)
        {
            JointTransition transition = transitions[level];
            for (int position = 0; position < tree.Size(level); position++)
            {
                int node = tree.Start(level) + position;
                int parentNode = level == 0 ? 0 : tree.Start(level - 1) + tree.Parent(level, position);
                ReadOnlySpan<double> phi = upward.GivenOwn.Row(node);
                for (int lane = 0; lane < Lanes; lane++)
                {
                    int parent = level == 0 ? BlockSet.None.State : states[(parentNode * Lanes) + lane];
                    double threshold = random.Uniform() * xi[parent, node];
                    states[(node * Lanes) + lane] = transition.StateAt(threshold, parent, phi);
                }
            }
        }
    }

    /// <summary>Draws the nodes' coefficients, given their states: normal about mu*, given a drawn variance.</summary>
    /// <param name="random">The source of chance.</param>
    /// <param name="states">What <see cref="DrawStates"/> drew.</param>
    /// <param name="skipped">For each coefficient, the father first, whether to leave it at zero.</param>
    /// <param name="panels">Receives the draws, in one zeroed panel for each design column.</param>
    /// <param name="firstPanel">The panel of the first column.</param>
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
            for (int node = tree.Start(level); node < tree.Start(level + 1); node++)
            {
                int coefficient = TreeShape.Column(node);
                if (skipped[coefficient])
                {
                    continue;
                }

                for (int lane = 0; lane < Lanes; lane++)
                {
                    int state = states[(node * Lanes) + lane];
                    if (state == BlockSet.None.State)
                    {
                        continue;
                    }

                    double sigma = Math.Sqrt(DrawVariance(random, level, node, state));
                    int[] columns = columnsByState[state];
                    double[] root = CovarianceRoot(level, state).Data;
                    for (int i = columns.Length - 1; i >= 0; i--)
                    {
                        normals[i] = sigma * random.Normal();
                        double value = stateMeans[firstMeanRow[state] + i, node];
                        for (int k = i; k < columns.Length; k++)
                        {
                            value += root[(i * columns.Length) + k] * normals[k];
                        }

                        panels.Span(firstPanel + columns[i])[(coefficient * Lanes) + lane] = value;
                    }
                }
            }
        }
    }

    private static int[] FirstRows(int[][] columnsByState)
    {
        int[] firstRows = new int[columnsByState.Length];
        for (int state = 1; state < firstRows.Length; state++)
        {
            firstRows[state] = firstRows[state - 1] + columnsByState[state - 1].Length;
        }

        return firstRows;
    }

    /// <summary>Inv-Gamma(nu + 1 + n / 2, nu sigma0^2 + Upsilon).</summary>
    [MethodImpl(Simd.Inline)]
    private double DrawVariance(RandomStream random, int level, int node, int state)
    {
        if (prior.IsVarianceKnown(level))
        {
            return prior.Variance[level];
        }

        double shape = (1 / prior.Spread[level]) + (statistics.Observations / 2.0);
        double rate = prior.Variance[level] / prior.Spread[level] * (1 + upward.Misfit[state, node]);
        return rate / random.Gamma(shape);
    }

    [MethodImpl(Simd.Inline)]
    private Matrix CovarianceRoot(int level, int state) =>
        covarianceRoots[(level * statistics.States) + state] ??= FactorCovariance(level, columnsByState[state]);

    /// <summary>An upper triangular U with U U' = inv(Lambda*), from the design with the prior as extra rows.</summary>
    private Matrix FactorCovariance(int level, int[] columns)
    {
        var ridge = new Matrix(columns.Length, columns.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            ridge[i, i] = 1 / Math.Sqrt(prior.Scale[statistics.BlockOf(columns[i]), level]);
        }

        Matrix design = Matrix.Stack([statistics.Triangle.SelectColumns(columns), ridge]);
        return LeastSquares.Of(design).InverseTriangle;
    }
}
