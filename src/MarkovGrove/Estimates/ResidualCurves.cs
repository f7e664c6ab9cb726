namespace MarkovGrove;

/// <summary>The residuals of one stratum's unshrunk coefficients, as curves.</summary>
/// <remarks>They carry the true correlation, and the true spread at each location.</remarks>
/// <param name="Full">The curves with their fathers.</param>
/// <param name="Shape">The curves without them.</param>
/// <param name="Variances">The relative variance of each row; null if the spread is taken to be equal.</param>
/// <param name="ArcLength">The length of the path that the normalised residuals trace on the unit sphere.</param>
internal sealed record ResidualCurves(
    ResidualCurves.Version Full,
    ResidualCurves.Version Shape,
    double[]? Variances,
    double ArcLength
)
{
    public static ResidualCurves Of(
        NodeRegressions regressions,
        bool[] unshrunk,
        double[]? spread,
        WaveletTransform transform,
        Work work
    )
    {
        Matrix coefficients = KeepColumns(regressions.Residuals, unshrunk);
        double[] fathers = coefficients.Column(TreeShape.Father);
        Matrix curves = transform.Inverse(coefficients, work);

        // The coefficients are no longer needed, and a large study has no memory to spare.
        Matrix shapes = coefficients;
        for (int row = 0; row < curves.Rows; row++)
        {
            double offset = fathers[row] / transform.FatherOfOne;
            for (int t = 0; t < curves.Columns; t++)
            {
                shapes[row, t] = curves[row, t] - offset;
            }
        }

        double[]? variances = spread?.Select(value => value * value).ToArray();
        Version full = WithPooledSquares(curves, variances);
        return new ResidualCurves(full, WithPooledSquares(shapes, variances), variances, ArcLengthOf(full, variances));
    }

    /// <summary>The <see cref="ArcLength"/> of rows that all count alike.</summary>
    public static double ArcLengthOf(Matrix rows) =>
        ArcLengthOf(WithPooledSquares(rows, variances: null), variances: null);

    private static Matrix KeepColumns(Matrix matrix, bool[] isKept)
    {
        Matrix kept = matrix.Copy();
        for (int i = 0; i < kept.Rows; i++)
        {
            Span<double> row = kept.Row(i);
            for (int column = 0; column < row.Length; column++)
            {
                row[column] = isKept[column] ? row[column] : 0;
            }
        }

        return kept;
    }

    private static Version WithPooledSquares(Matrix rows, double[]? variances)
    {
        double[] squares = new double[rows.Columns];
        for (int row = 0; row < rows.Rows; row++)
        {
            double variance = variances?[row] ?? 1;
            Vectors.AddSquares(squares, 1 / variance, rows.Row(row));
        }

        return new Version(rows, squares);
    }

    /// <summary>The sum of the angles between the residuals of neighbouring locations.</summary>
    private static double ArcLengthOf(Version curves, double[]? variances)
    {
        Matrix rows = curves.Rows;
        double[] products = new double[rows.Columns];
        for (int row = 0; row < rows.Rows; row++)
        {
            double variance = variances?[row] ?? 1;
            for (int t = 1; t < products.Length; t++)
            {
                products[t] += rows[row, t - 1] * rows[row, t] / variance;
            }
        }

        double length = 0;
        for (int t = 1; t < products.Length; t++)
        {
            double norms = Math.Sqrt(curves.PooledSquares[t - 1]) * Math.Sqrt(curves.PooledSquares[t]);
            if (norms > 0)
            {
                length += Math.Acos(Math.Clamp(products[t] / norms, -1, 1));
            }
        }

        return length;
    }

    /// <summary>A curve for each row, and at each location the sum of their squares over their variances.</summary>
    internal sealed record Version(Matrix Rows, double[] PooledSquares);
}
