namespace MarkovGrove;

/// <summary>Cholesky's factorisation of small matrices, in memory that the caller provides.</summary>
internal static class Cholesky
{
    /// <summary>Writes the lower triangle W for which W A W' is the identity.</summary>
    /// <param name="matrix">A, symmetric and positive semidefinite. Only its lower triangle is read.</param>
    /// <param name="inverseRoot">W. A direction with no variance left gets a row of zeros.</param>
    /// <param name="least">The variance that counts as none.</param>
    public static void InverseRoot(Matrix matrix, Matrix inverseRoot, double least)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            Span<double> weights = inverseRoot.Row(row);
            weights.Clear();
            weights[row] = 1;
            double variance = matrix[row, row];
            for (int earlier = 0; earlier < row; earlier++)
            {
                ReadOnlySpan<double> known = inverseRoot.Row(earlier)[..row];
                double overlap = Vectors.Dot(known, matrix.Row(row));
                variance -= overlap * overlap;
                Vectors.AddScaled(weights[..row], -overlap, known);
            }

            Vectors.Scale(weights, variance > least ? 1 / Math.Sqrt(variance) : 0);
        }
    }
}
