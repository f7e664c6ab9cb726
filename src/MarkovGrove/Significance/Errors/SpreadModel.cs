namespace MarkovGrove;

/// <summary>How much more some rows vary than others, as a log-linear function of the between-subject design.</summary>
/// <remarks>
/// One factor serves the whole curve, so it is estimated well even from a small group. It only sets weights. The test
/// stays valid to first order where it is wrong, as when a group varies more in one part of the curve alone.
/// </remarks>
internal static class SpreadModel
{
    // The fit is iterated this often, by when it has settled.
    private const int Rounds = 3;
    private const int NewtonSteps = 6;

    // No variance is taken to lie further than this from the typical one, in logs: thirty times the spread.
    private const double LargestLogRatio = 6.8;

    /// <summary>The relative standard deviation of each row of an unweighted stratum.</summary>
    /// <param name="stratum">The stratum.</param>
    /// <param name="unitDesign">The between-subject design, with a row for each unit and the intercept first.</param>
    /// <param name="residuals">Its residuals.</param>
    /// <param name="constants">The constants.</param>
    public static double[] Fit(
        WeightedStratum stratum,
        Matrix unitDesign,
        ResidualParts residuals,
        TestConstants constants
    )
    {
        if (unitDesign.Columns == 1 || residuals.IsEmpty)
        {
            return [.. stratum.Units.Select(_ => 1.0)];
        }

        Matrix design = Whitened(LeastSquares.Of(unitDesign).Basis).SelectRows(stratum.Units);
        return Fit(design, leverages: stratum.Regression.Basis.ColumnSquares(), residuals.Sizes, constants.SpreadRidge);
    }

    /// <summary>The same from its parts.</summary>
    /// <param name="design">The <see cref="Whitened"/> design, with a row for each row.</param>
    /// <param name="leverages">Each row's leverage.</param>
    /// <param name="sizesGiven"><see cref="ResidualParts.Sizes"/>.</param>
    /// <param name="ridge">The <see cref="TestConstants.SpreadRidge"/>.</param>
    public static double[] Fit(Matrix design, double[] leverages, Func<double[], double[]> sizesGiven, double ridge)
    {
        double[] variances = new double[design.Rows];
        Array.Fill(variances, 1);
        double[] freedom = Array.ConvertAll(leverages, leverage => Math.Max(0, 1 - leverage));
        Matrix inverseInformation = InverseInformation(design, freedom, ridge);
        for (int round = 0; round < Rounds; round++)
        {
            // A model that fits exactly leaves all rows alike.
            double[] sizes = sizesGiven(variances);
            variances =
                Vectors.Sum(sizes) > 0 ? GammaRegression(design, inverseInformation, sizes, freedom, ridge) : variances;
        }

        return Array.ConvertAll(variances, Math.Sqrt);
    }

    /// <summary>
    /// Orthogonal columns of mean square 1, so that the ridge depends on no coding or order of levels.
    /// </summary>
    /// <param name="basis">The design as orthonormal rows.</param>
    public static Matrix Whitened(Matrix basis)
    {
        Matrix columns = basis.Transposed();
        Vectors.Scale(columns.Data, Math.Sqrt(columns.Rows));
        return columns;
    }

    private static Matrix InverseInformation(Matrix design, double[] freedom, double ridge)
    {
        Matrix penalty = Matrix.Identity(design.Columns);
        Vectors.Scale(penalty.Data, Math.Sqrt(ridge));
        Matrix weighted = design.WithRowsScaled(Array.ConvertAll(freedom, Math.Sqrt));
        return LeastSquares.Of(Matrix.Stack([weighted, penalty])).Covariance();
    }

    /// <summary>
    /// Fits variances to sizes whose mean is variance times freedom, by Fisher scoring with a log link.
    /// </summary>
    private static double[] GammaRegression(
        Matrix design,
        Matrix inverseInformation,
        double[] sizes,
        double[] freedom,
        double ridge
    )
    {
        double typical = Vectors.Sum(sizes) / Vectors.Sum(freedom);
        Matrix columns = design.Transposed();
        double[] slopes = new double[design.Columns];
        double[] logs = new double[design.Rows];
        double[] excess = new double[design.Rows];
        double[] gradient = new double[design.Columns];
        for (int step = 0; step < NewtonSteps; step++)
        {
            for (int row = 0; row < logs.Length; row++)
            {
                excess[row] = (sizes[row] / typical * Math.Exp(-logs[row])) - freedom[row];
            }

            for (int column = 0; column < gradient.Length; column++)
            {
                gradient[column] = Vectors.Dot(excess, columns.Row(column)) - (ridge * slopes[column]);
            }

            // Far from the optimum a full step overshoots, so no row's variance moves by more than a factor e.
            Matrix direction = Matrix.RowVector(gradient).Times(inverseInformation);
            double[] moves = direction.Times(columns).Data;
            double length = 1 / Math.Max(1, Math.Max(moves.Max(), -moves.Min()));
            Vectors.AddScaled(slopes, length, direction.Data);
            Vectors.AddScaled(logs, length, moves);
        }

        double centre = logs.Average();
        return Array.ConvertAll(logs, log => Math.Exp(Math.Clamp(log - centre, -LargestLogRatio, LargestLogRatio)));
    }
}
