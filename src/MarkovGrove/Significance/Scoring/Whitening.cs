namespace MarkovGrove;

/// <summary>Takes from each of some variables what the others predict of it.</summary>
/// <remarks>
/// People differ mostly in a few smooth ways. A whitened curve discounts those, and so shows a broad effect that no
/// window of the curve itself does. The correlations are those of the residuals under the null, which no resampling
/// changes, so the observed arrangement gains nothing by them.
/// </remarks>
internal static class Whitening
{
    /// <summary>
    /// The map that averages curves to a few cells, and whitens those as it would some residuals. All have a row for
    /// each place.
    /// </summary>
    public static Func<Matrix, Matrix> Like(Matrix residuals, double freedom, double rounding, TestConstants constants)
    {
        Matrix cells = Averaged(residuals, constants.WhitenedCells);
        double[] squares = cells.RowSquares();
        double added = constants.BorrowedFreedom * squares.DefaultIfEmpty().Average() / freedom;
        double[] scales = [.. squares.Select(sum => sum > rounding ? 1 / Math.Sqrt(sum + added) : 0)];
        Matrix scaled = cells.WithRowsScaled(scales);
        Matrix precision = Precision(scaled.Times(scaled.Transposed()), constants.Ridge * cells.Rows / freedom);
        return points =>
            precision.Times(points == residuals ? scaled : Averaged(points, cells.Rows).WithRowsScaled(scales));
    }

    /// <summary>The inverse of some correlations with a ridge.</summary>
    public static Matrix Precision(Matrix correlations, double ridge)
    {
        Matrix steadied = correlations.Copy();
        for (int i = 0; i < steadied.Rows; i++)
        {
            steadied[i, i] += ridge;
        }

        var root = new Matrix(steadied.Rows, steadied.Rows);
        Cholesky.InverseRoot(steadied, root, least: 1e-12);
        return root.Transposed().Times(root);
    }

    private static Matrix Averaged(Matrix points, int mostCells)
    {
        var cells = new Matrix(Math.Min(mostCells, points.Rows), points.Columns);
        for (int cell = 0; cell < cells.Rows; cell++)
        {
            int first = (int)((long)cell * points.Rows / cells.Rows);
            int end = (int)((cell + 1L) * points.Rows / cells.Rows);
            for (int point = first; point < end; point++)
            {
                Vectors.AddScaled(cells.Row(cell), 1.0 / (end - first), points.Row(point));
            }
        }

        return cells;
    }
}
