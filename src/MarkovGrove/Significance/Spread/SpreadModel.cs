namespace MarkovGrove;

/// <summary>How much more some rows vary than others, as a log-linear function of the between-subject design.</summary>
/// <remarks>
/// One factor serves the whole curve, so it is estimated well even from a small group. It only sets weights. The test
/// stays valid to first order where it is wrong, as when a group varies more in one part of the curve alone.
/// </remarks>
internal static class SpreadModel
{
    private const int Rounds = 3;
    private const int NewtonSteps = 6;

    // The pull towards equal spread, in rows' worth of evidence.
    private const double Ridge = 0.25;

    // No variance is taken to lie further than this from the typical one, in logs: thirty times the spread.
    private const double LargestLogRatio = 6.8;

    /// <summary>The relative standard deviation of each row of an unweighted stratum.</summary>
    /// <param name="stratum">The stratum.</param>
    /// <param name="unitDesign">The between-subject design, with a row for each unit and the intercept first.</param>
    /// <param name="residuals">Its residuals.</param>
    public static double[] Fit(WeightedStratum stratum, Matrix unitDesign, ResidualParts residuals)
    {
        double[] variances = [.. stratum.Units.Select(_ => 1.0)];
        if (unitDesign.Columns == 1 || residuals.IsEmpty)
        {
            return variances;
        }

        Matrix design = Whitened(unitDesign).SelectRows(stratum.Units);
        double[] freedom = [.. stratum.Regression.Basis.ColumnSquares().Select(leverage => Math.Max(0, 1 - leverage))];
        for (int round = 0; round < Rounds; round++)
        {
            variances = GammaRegression(design, residuals.Sizes(variances), freedom);
        }

        return [.. variances.Select(Math.Sqrt)];
    }

    /// <summary>
    /// Orthogonal columns of mean square 1, so that the ridge depends on no coding or order of levels.
    /// </summary>
    private static Matrix Whitened(Matrix design)
    {
        Matrix basis = LeastSquares.Of(design).Basis.Transposed();
        Vectors.Scale(basis.Data, Math.Sqrt(design.Rows));
        return basis;
    }

    /// <summary>
    /// Fits variances to sizes whose mean is variance times freedom, by Fisher scoring with a log link.
    /// </summary>
    private static double[] GammaRegression(Matrix design, double[] sizes, double[] freedom)
    {
        double typical = Vectors.Sum(sizes) / Vectors.Sum(freedom);
        Matrix penalty = Matrix.Identity(design.Columns);
        Vectors.Scale(penalty.Data, Math.Sqrt(Ridge));
        Matrix weighted = design.WithRowsScaled([.. freedom.Select(Math.Sqrt)]);
        Matrix inverseInformation = LeastSquares.Of(Matrix.Stack([weighted, penalty])).Covariance();

        double[] slopes = new double[design.Columns];
        double[] logs = new double[design.Rows];
        for (int step = 0; step < NewtonSteps; step++)
        {
            double[] gradient = [.. slopes.Select(slope => -Ridge * slope)];
            for (int row = 0; row < logs.Length; row++)
            {
                double ratio = sizes[row] / typical * Math.Exp(-logs[row]);
                Vectors.AddScaled(gradient, ratio - freedom[row], design.Row(row));
            }

            // Far from the optimum a full step overshoots, so no row's variance moves by more than a factor e.
            Matrix direction = Matrix.RowVector(gradient).Times(inverseInformation);
            double[] moves = direction.Times(design.Transposed()).Data;
            double length = 1 / Math.Max(1, moves.Max(Math.Abs));
            Vectors.AddScaled(slopes, length, direction.Data);
            Vectors.AddScaled(logs, length, moves);
        }

        double centre = logs.Average();
        return [.. logs.Select(log => Math.Exp(Math.Clamp(log - centre, -LargestLogRatio, LargestLogRatio)))];
    }
}
