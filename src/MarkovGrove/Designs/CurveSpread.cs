namespace MarkovGrove;

/// <summary>How much curves differ from their fitted means at each location.</summary>
/// <remarks>
/// With subjects, a curve is a subject's mean under one condition, so this is the spread between people.
/// </remarks>
/// <param name="Residuals">What least squares leaves of each such curve.</param>
/// <param name="Freedom">The share of each one's variance that is left in it.</param>
/// <param name="Curves">For each, a curve of the study that has its labels.</param>
internal sealed record CurveSpread(Matrix Residuals, double[] Freedom, int[] Curves)
{
    public static CurveSpread Of(CurveSet curves, Layout layout)
    {
        Matrix residuals = layout.CellMeans(curves.Values);
        LeastSquares regression = LeastSquares.Of(layout.Model.Rows);
        regression.Sweep(residuals);
        double[] freedom = [.. regression.Basis.ColumnSquares().Select(leverage => Math.Max(0, 1 - leverage))];
        return new CurveSpread(residuals, freedom, layout.CellCurves);
    }

    /// <summary>The variance at each location, pooled over all curves.</summary>
    public double[] Variances() => Variances(_ => true) ?? new double[Residuals.Columns];

    /// <summary>The variance among the chosen curves; null if the model fits them all exactly.</summary>
    public double[]? Variances(Func<int, bool> isChosen)
    {
        double[] squares = new double[Residuals.Columns];
        double freedom = 0;
        for (int row = 0; row < Curves.Length; row++)
        {
            if (isChosen(Curves[row]))
            {
                Vectors.AddSquares(squares, Residuals.Row(row));
                freedom += Freedom[row];
            }
        }

        Vectors.Scale(squares, 1 / freedom);
        return freedom > 1e-6 ? squares : null;
    }
}
