namespace MarkovGrove;

/// <summary>The least-squares fit of every node in every state, which no hyperparameter changes.</summary>
/// <remarks>
/// With estimates b, their covariance C = inv(X'X) and prior scales D, twice the paper's Upsilon is the state's
/// residual sum of squares plus b' inv(C + D) b.
/// </remarks>
internal sealed unsafe class StateRegressions<TV>
    where TV : unmanaged, ILanes<TV>
{
    private StateRegressions(NodeStatistics statistics, Tiles<TV> tiles, nint covarianceEntries, Arena arena)
    {
        Statistics = statistics;
        Tiles = tiles;
        CovarianceEntries = covarianceEntries;

        // Each column is on in half of the states.
        EstimateRows = statistics.States / 2 * statistics.Columns;
        Sizes = arena.Take<int>(statistics.States);
        BlockOfRow = arena.Take<int>(EstimateRows);
        ColumnOfRow = new int[EstimateRows];
        Estimates = arena.Take<TV>((long)tiles.Count * EstimateRows);
        Residuals = arena.Take<TV>((long)tiles.Count * statistics.States);
        Covariances = arena.Take<double>(covarianceEntries);
        LogDeterminants = arena.Take<double>(statistics.States);
        Active = arena.Take<TV>(tiles.Count);
        ActiveNodes = new int[tiles.Tree.Levels];
    }

    public NodeStatistics Statistics { get; }

    public Tiles<TV> Tiles { get; }

    /// <summary>The number of columns that are on in each state.</summary>
    public int* Sizes { get; }

    /// <summary>The rows of <see cref="Estimates"/>: the columns that are on, state after state.</summary>
    public int EstimateRows { get; }

    public int* BlockOfRow { get; }

    public int[] ColumnOfRow { get; }

    /// <summary>b.</summary>
    public TV* Estimates { get; }

    /// <summary>The residual sum of squares, with a row for each state.</summary>
    public TV* Residuals { get; }

    /// <summary>C, state after state and row after row.</summary>
    public double* Covariances { get; }

    public nint CovarianceEntries { get; }

    /// <summary>log |X'X| for each state.</summary>
    public double* LogDeterminants { get; }

    /// <summary>1 for a node that carries evidence; 0 for a silent one and for padding.</summary>
    public TV* Active { get; }

    /// <summary>The number of such nodes in each level.</summary>
    public int[] ActiveNodes { get; }

    public static StateRegressions<TV> Fit(NodeStatistics statistics, Tiles<TV> tiles, Arena arena)
    {
        int[][] columnsByState = statistics.ColumnsByState();
        nint covarianceEntries = 0;
        foreach (int[] columns in columnsByState)
        {
            covarianceEntries += columns.Length * columns.Length;
        }

        var regressions = new StateRegressions<TV>(statistics, tiles, covarianceEntries, arena);
        regressions.MarkActiveNodes();
        regressions.FitStates(columnsByState);
        return regressions;
    }

    private void MarkActiveNodes()
    {
        double[] active = new double[Tiles.Tree.Nodes];
        for (int node = 0; node < active.Length; node++)
        {
            active[node] = Statistics.IsSilent(node) ? 0 : 1;
        }

        Tiles.WriteRow(active, Active, rows: 1);
        for (int level = 0; level < ActiveNodes.Length; level++)
        {
            ActiveNodes[level] = Statistics.ActiveNodes(level);
        }
    }

    private void FitStates(int[][] columnsByState)
    {
        Range mothers = TreeShape.Column(node: 0)..;
        Matrix scores = Statistics.Scores;
        var unexplained = new Matrix(scores.Rows, scores.Columns);
        double[] squares = new double[scores.Columns];
        double* covariance = Covariances;
        int row = 0;
        for (int state = 0; state < columnsByState.Length; state++)
        {
            int[] columns = columnsByState[state];
            LeastSquares fit = LeastSquares.Of(Statistics.Triangle.SelectColumns(columns));
            Sizes[state] = columns.Length;
            LogDeterminants[state] = fit.LogDeterminant;
            double[] entries = fit.Covariance().Data;
            entries.CopyTo(new Span<double>(covariance, entries.Length));
            covariance += entries.Length;

            scores.Data.CopyTo(unexplained.Data, 0);
            Matrix estimates = fit.InverseTriangle.Times(fit.Sweep(unexplained));
            for (int i = 0; i < columns.Length; i++)
            {
                ColumnOfRow[row] = columns[i];
                BlockOfRow[row] = Statistics.BlockOf(columns[i]);
                Tiles.WriteRow(estimates.Row(i)[mothers], Estimates + row, EstimateRows);
                row++;
            }

            // What the full design leaves, and what only the columns that are off would have explained.
            Statistics.ResidualSquares.CopyTo(squares, 0);
            for (int i = 0; i < unexplained.Rows; i++)
            {
                Vectors.AddSquares(squares, unexplained.Row(i));
            }

            Tiles.WriteRow(squares.AsSpan(mothers), Residuals + state, columnsByState.Length);
        }
    }
}
