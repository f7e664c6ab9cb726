namespace MarkovGrove;

/// <summary>The QR factorisation of a design of full column rank, for regressing many responses on it.</summary>
internal sealed class LeastSquares
{
    private LeastSquares(Matrix basis, Matrix triangle, Matrix inverseTriangle, double logDeterminant)
    {
        Basis = basis;
        Triangle = triangle;
        InverseTriangle = inverseTriangle;
        LogDeterminant = logDeterminant;
    }

    /// <summary>Q', with an orthonormal row for each column of the design.</summary>
    public Matrix Basis { get; }

    /// <summary>R, upper triangular.</summary>
    public Matrix Triangle { get; }

    public Matrix InverseTriangle { get; }

    /// <summary>log |X'X|.</summary>
    public double LogDeterminant { get; }

    /// <summary>Factorises the design X.</summary>
    public static LeastSquares Of(Matrix design)
    {
        Matrix basis = Orthonormalised(design);
        Matrix triangle = basis.Times(design);
        ClearBelowDiagonal(triangle);
        return new LeastSquares(basis, triangle, Inverse(triangle), LogSquaredDeterminant(triangle));
    }

    /// <summary>The inverse of X'X.</summary>
    public Matrix Covariance() => InverseTriangle.Times(InverseTriangle.Transposed());

    /// <summary>Replaces the responses, one in each column, by their residuals, and returns their scores Q'y.</summary>
    public Matrix Sweep(Matrix responses)
    {
        Matrix scores = Basis.Times(responses);
        responses.SubtractProduct(Basis.Transposed(), scores);
        return scores;
    }

    private static Matrix Orthonormalised(Matrix design)
    {
        var basis = new OrthonormalBasis(design.Rows);
        for (int column = 0; column < design.Columns; column++)
        {
            if (!basis.Add(design.Column(column), tolerance: 0))
            {
                throw new ArgumentException("The design is rank deficient.", nameof(design));
            }
        }

        return basis.Rows();
    }

    /// <summary>Below its diagonal, Q'X holds nothing but rounding error.</summary>
    private static void ClearBelowDiagonal(Matrix triangle)
    {
        for (int row = 0; row < triangle.Rows; row++)
        {
            triangle.Row(row)[..row].Clear();
        }
    }

    /// <summary>The inverse of an upper triangle, by back substitution.</summary>
    private static Matrix Inverse(Matrix triangle)
    {
        Matrix inverse = Matrix.Identity(triangle.Rows);
        for (int row = triangle.Rows - 1; row >= 0; row--)
        {
            for (int later = row + 1; later < triangle.Rows; later++)
            {
                Vectors.AddScaled(inverse.Row(row), -triangle[row, later], inverse.Row(later));
            }

            Vectors.Scale(inverse.Row(row), 1 / triangle[row, row]);
        }

        return inverse;
    }

    private static double LogSquaredDeterminant(Matrix triangle)
    {
        double sum = 0;
        for (int row = triangle.Rows - 1; row >= 0; row--)
        {
            sum += 2 * Math.Log(triangle[row, row]);
        }

        return sum;
    }
}
