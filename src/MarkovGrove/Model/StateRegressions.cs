namespace MarkovGrove;

/// <summary>The least-squares fit of every node in every state, which no hyperparameter changes.</summary>
/// <remarks>
/// With estimates b, their covariance C = inv(X'X) and prior scales D, twice the paper's Upsilon is the state's
/// residual sum of squares plus b' inv(C + D) b.
/// </remarks>
internal sealed unsafe class StateRegressions<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly LeastSquares[] fits;

    public StateRegressions(NodeStatistics statistics, Tiles<TV> tiles, Arena arena)
    {
        (Statistics, Tiles) = (statistics, tiles);
        int states = statistics.States;
        EstimateRows = states / 2 * statistics.Columns;
        Sizes = arena.Take<int>(states);
        BlockOfRow = arena.Take<int>(EstimateRows);
        Estimates = arena.Take<TV>((long)tiles.Count * EstimateRows);
        Residuals = arena.Take<TV>((long)tiles.Count * states);
        Active = arena.Take<TV>(tiles.Count);
        fits = new LeastSquares[states];
        for (int state = 0, row = 0; state < states; state++)
        {
            int[] columns = statistics.ColumnsOn(state);
            fits[state] = new LeastSquares(statistics.Triangle.SelectColumns(columns));
            Sizes[state] = columns.Length;
            foreach (int column in columns)
                BlockOfRow[row++] = statistics.BlockOf(column);
        }

        double[] active = new double[tiles.Tree.Nodes];
        for (int node = 0; node < active.Length; node++)
            active[node] = statistics.Silent[node + 1] ? 0 : 1;
        tiles.Write(active, Active, 1);
        ActiveNodes = [.. Enumerable.Range(0, tiles.Tree.Levels).Select(statistics.ActiveNodes)];
        Load();
    }

    public NodeStatistics Statistics { get; }

    public Tiles<TV> Tiles { get; }

    /// <summary>The number of columns that are on in each state.</summary>
    public int* Sizes { get; }

    /// <summary>The rows of <see cref="Estimates"/>: the columns that are on, state after state.</summary>
    public int EstimateRows { get; }

    public int* BlockOfRow { get; }

    public TV* Estimates { get; }

    /// <summary>The residual sum of squares, with a row for each state.</summary>
    public TV* Residuals { get; }

    /// <summary>1 for a node that carries evidence; 0 for a silent one and for padding.</summary>
    public TV* Active { get; }

    public int[] ActiveNodes { get; }

    public LeastSquares Fit(int state) => fits[state];

    private void Load()
    {
        Matrix scores = Statistics.Scores,
            rest = new(scores.Rows, scores.Columns);
        double[] squares = new double[scores.Columns];
        for (int state = 0, row = 0; state < fits.Length; state++)
        {
            scores.Data.CopyTo(rest.Data, 0);
            Matrix estimates = fits[state].InverseTriangle.Times(fits[state].Sweep(rest));
            for (int i = 0; i < estimates.Rows; i++)
                Tiles.Write(estimates.Row(i)[1..], Estimates + row++, EstimateRows);
            Statistics.ResidualSquares.CopyTo(squares, 0);
            for (int i = 0; i < rest.Rows; i++)
                Vectors.AddSquares(squares, rest.Row(i));
            Tiles.Write(squares.AsSpan(1), Residuals + state, fits.Length);
        }
    }
}
