namespace MarkovGrove;

/// <summary>How trials make up cells, and cells subjects. A cell is one subject under one condition.</summary>
/// <param name="CurvesOfCell">The curves of each cell.</param>
/// <param name="CellsOfSubject">The cells of each subject.</param>
/// <param name="Within">The variables that vary within some subject.</param>
internal sealed record SubjectCells(int[][] CurvesOfCell, int[][] CellsOfSubject, VariableSet Within)
{
    /// <summary>The first curve of each cell.</summary>
    public int[] FirstCurves { get; } = [.. CurvesOfCell.Select(curves => curves[0])];

    public static SubjectCells Of(Design design, Variable subject)
    {
        int[][] curvesOfCell =
        [
            .. Enumerable
                .Range(0, subject.Values.Length)
                .GroupBy(curve => (Subject: subject.Level(curve), Cell: design.Cell(curve, design.All)))
                .OrderBy(cell => cell.Key.Subject)
                .ThenBy(cell => cell.Key.Cell, CellKey.Order)
                .Select(cell => cell.ToArray()),
        ];
        double ValueIn(int cell, Variable variable) => variable.Values[curvesOfCell[cell][0]];
        IEnumerable<int> allCells = Enumerable.Range(0, curvesOfCell.Length);
        int[][] cellsOfSubject = [.. allCells.GroupBy(cell => ValueIn(cell, subject)).Select(own => own.ToArray())];

        bool VariesWithin(Variable variable) =>
            cellsOfSubject.Any(cells => cells.Any(cell => ValueIn(cell, variable) != ValueIn(cells[0], variable)));
        return new SubjectCells(curvesOfCell, cellsOfSubject, design.Where(VariesWithin));
    }

    /// <summary>A row for each cell, from a row for each curve.</summary>
    public Matrix CellMeans(Matrix curves) => Means(curves, CurvesOfCell);

    /// <summary>A row for each subject, from a row for each cell.</summary>
    public Matrix SubjectMeans(Matrix cells) => Means(cells, CellsOfSubject);

    private static Matrix Means(Matrix rows, int[][] groups)
    {
        var means = new Matrix(groups.Length, rows.Columns);
        for (int group = 0; group < groups.Length; group++)
        {
            foreach (int row in groups[group])
            {
                Vectors.AddScaled(means.Row(group), 1.0 / groups[group].Length, rows.Row(row));
            }
        }

        return means;
    }
}
