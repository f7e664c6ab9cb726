namespace MarkovGrove;

/// <summary>The QR factorisation of a design of full column rank, for regressing many responses on it.</summary>
internal sealed class LeastSquares
{
    // SHIM: use LeastSquares.Of
    public LeastSquares(Matrix design)
    {
        var basis = new OrthonormalBasis(design.Rows);
        for (int j = 0; j < design.Columns; j++)
        {
            if (!basis.Add(design.Column(j), 0))
                throw new ArgumentException("The design is rank deficient.", nameof(design));
        }

        Basis = basis.Rows();
        Triangle = Basis.Times(design);
        int size = design.Columns;
        InverseTriangle = Matrix.Identity(size);
        for (int i = size - 1; i >= 0; i--)
        {
            Triangle.Row(i)[..i].Clear();
            for (int k = i + 1; k < size; k++)
                Vectors.AddScaled(InverseTriangle.Row(i), -Triangle[i, k], InverseTriangle.Row(k));
            Vectors.Scale(InverseTriangle.Row(i), 1 / Triangle[i, i]);
            LogDeterminant += 2 * Math.Log(Triangle[i, i]);
        }
    }

    /// <summary>Q', with an orthonormal row for each column of the design.</summary>
    public Matrix Basis { get; }

    /// <summary>R, upper triangular.</summary>
    public Matrix Triangle { get; }

    public Matrix InverseTriangle { get; }

    /// <summary>log |X'X|.</summary>
    public double LogDeterminant { get; }

    public static LeastSquares Of(Matrix design) => new LeastSquares(design);

    /// <summary>The inverse of X'X.</summary>
    public Matrix Covariance() => InverseTriangle.Times(InverseTriangle.Transposed());

    /// <summary>Replaces the responses, one in each column, by their residuals, and returns their scores Q'y.</summary>
    public Matrix Sweep(Matrix responses)
    {
        Matrix scores = Basis.Times(responses);
        responses.SubtractProduct(Basis.Transposed(), scores);
        return scores;
    }
}
