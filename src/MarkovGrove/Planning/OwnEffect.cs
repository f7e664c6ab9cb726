namespace MarkovGrove;

/// <summary>A pilot's estimated effects, less the noise that they hold.</summary>
/// <remarks>
/// An estimate is the effect plus noise, and a larger study would find that noise as surely as the effect. So each
/// scale is shrunk until its squared size, in units of each node's variance, is unbiased; or to zero.
/// </remarks>
internal static class OwnEffect
{
    /// <summary>The wavelet coefficients of the corrected effects, summed, in each of the pilot's cells.</summary>
    public static Matrix InCells(Pilot pilot, int[] terms)
    {
        ModelMatrix model = pilot.Layout.Model;
        Matrix estimates = pilot.Regression.InverseTriangle.Times(pilot.Scores);
        var cells = new Matrix(model.Rows.Rows, estimates.Columns);
        foreach (int[] columns in terms.Select(model.ColumnsOf))
        {
            double[] factors = Factors(Ratios(pilot, columns), pilot.Transform.Tree, pilot.Freedom);
            Matrix effect = estimates.SelectRows(columns);
            for (int row = 0; row < effect.Rows; row++)
            {
                Vectors.Multiply(effect.Row(row), factors);
            }

            cells.AddProduct(model.Rows.SelectColumns(columns), effect);
        }

        return cells;
    }

    /// <summary>For each coefficient, a term's sum of squares over that of its noise; null without noise.</summary>
    private static double?[] Ratios(Pilot pilot, int[] columns)
    {
        Matrix estimators = pilot.Regression.InverseTriangle.SelectRows(columns);
        Matrix directions = LeastSquares.Of(estimators.Transposed()).Basis;
        double[] squares = directions.Times(pilot.Scores).ColumnSquares();

        // Summed over subjects, this holds for any spread and any correlation between conditions.
        Matrix weights = directions.Times(pilot.Regression.Basis);
        double[] noise = new double[squares.Length];
        foreach (PilotSubject subject in pilot.Subjects)
        {
            Vectors.AddScaled(noise, 1, weights.SelectColumns(subject.Cells).Times(subject.Residuals).ColumnSquares());
        }

        double rounding = pilot.Study.Signals[0].RoundingVariance;
        return [.. squares.Zip(noise, (own, chance) => chance > rounding ? own / chance : (double?)null)];
    }

    private static double[] Factors(double?[] ratios, TreeShape tree, double freedom)
    {
        // Dividing by an estimated variance inflates a ratio, as it does the mean of F.
        double deflation = (freedom - 2) / freedom;
        double[] factors = new double[ratios.Length];
        Range father = TreeShape.Father..(TreeShape.Father + 1);
        foreach (Range scale in Enumerable.Range(0, tree.Levels).Select(tree.Columns).Prepend(father))
        {
            double ratio = ratios[scale].Average() ?? 0;
            factors.AsSpan(scale).Fill(deflation * ratio > 1 ? Math.Sqrt(deflation - (1 / ratio)) : 0);
        }

        return factors;
    }
}
