namespace MarkovGrove;

/// <summary>How trials make up cells, and cells subjects. A cell is one subject under one condition.</summary>
/// <remarks>
/// Where trials differ in a covariate or an item, each is a cell of its own, and so keeps its weight.
/// </remarks>
/// <param name="CurvesOfCell">The curves of each cell.</param>
/// <param name="CellsOfSubject">The cells of each subject.</param>
/// <param name="Within">The variables that vary within some subject.</param>
/// <param name="AreTrials">Whether each trial is a cell.</param>
internal sealed record SubjectCells(int[][] CurvesOfCell, int[][] CellsOfSubject, VariableSet Within, bool AreTrials)
{
    /// <summary>The first curve of each cell.</summary>
    public int[] FirstCurves { get; } = [.. CurvesOfCell.Select(curves => curves[0])];

    /// <summary>The sessions in which the cells lie; null if they count as independent.</summary>
    public Sessions? Sessions { get; init; }

    /// <summary>Whether a design's trials differ in a covariate, an item, or something that is adjusted for.</summary>
    public static bool KeepsTrials(Design design)
    {
        IEnumerable<Variable> ofTrials = design.VariablesOf(design.Covariates).Concat(design.Adjusted);
        return design is { Subject: { } subject, AveragesCells: false }
            && (design.Item is not null || ofTrials.Any(variable => variable.VariesWithin(subject)));
    }

    public static SubjectCells Of(Design design, Variable subject)
    {
        VariableSet within = design.Where(variable => variable.VariesWithin(subject));
        bool areTrials = KeepsTrials(design);
        int[][] curvesOfCell =
        [
            .. Enumerable
                .Range(0, subject.Values.Length)
                .GroupBy(curve => (Subject: subject.Level(curve), Cell: design.Cell(curve, design.All)))
                .OrderBy(cell => cell.Key.Subject)
                .ThenBy(cell => cell.Key.Cell, CellKey.Order)
                .SelectMany(cell =>
                    areTrials
                        ? cell.Chunk(1)
                        :
                        [
                            [.. cell],
                        ]
                ),
        ];
        IEnumerable<int> allCells = Enumerable.Range(0, curvesOfCell.Length);
        int[][] cellsOfSubject =
        [
            .. allCells.GroupBy(cell => subject.Level(curvesOfCell[cell][0])).Select(own => own.ToArray()),
        ];
        return new SubjectCells(curvesOfCell, cellsOfSubject, within, areTrials);
    }

    /// <summary>A row for each cell, from a row for each curve.</summary>
    public Matrix CellMeans(Matrix curves) => curves.RowMeans(CurvesOfCell);

    /// <summary>Rows for some cells of one subject, mixed so that their noise is independent.</summary>
    public Matrix Decorrelated(int[] cells, Matrix rows) => Sessions?.Decorrelated(cells, rows) ?? rows;
}

/// <summary>
/// Items that are nested in subjects. Their trials share an effect, and so say less than as many others.
/// </summary>
/// <param name="OfCell">The session of each cell.</param>
/// <param name="Ratio">The sessions' variance over the trials'.</param>
internal sealed record Sessions(int[] OfCell, double Ratio)
{
    /// <summary>Takes from each row a share of its session's mean, as generalised least squares does.</summary>
    public Matrix Decorrelated(int[] cells, Matrix rows)
    {
        Matrix mixed = rows.Copy();
        foreach (int[] own in Places(cells))
        {
            double share = 1 - (1 / Math.Sqrt(1 + (Ratio * own.Length)));
            double[] sum = Sum(rows, own);
            Array.ForEach(own, row => Vectors.AddScaled(mixed.Row(row), -share / own.Length, sum));
        }

        return mixed;
    }

    /// <summary>The covariance that the sessions give some weighted sums of cells, one in each row.</summary>
    public Matrix Covariance(int[] cells, Matrix weights)
    {
        Matrix byCell = weights.Transposed();
        Matrix sums = Matrix.FromRows([.. Places(cells).Select(own => Sum(byCell, own))], weights.Rows);
        Vectors.Scale(sums.Data, Math.Sqrt(Ratio));
        return sums.Transposed().Times(sums);
    }

    private static double[] Sum(Matrix rows, int[] chosen)
    {
        double[] sum = new double[rows.Columns];
        Array.ForEach(chosen, row => Vectors.AddScaled(sum, 1, rows.Row(row)));
        return sum;
    }

    private IEnumerable<int[]> Places(int[] cells) =>
        Enumerable.Range(0, cells.Length).GroupBy(place => OfCell[cells[place]], (_, own) => own.ToArray());
}
