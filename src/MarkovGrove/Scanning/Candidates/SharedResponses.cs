namespace MarkovGrove;

/// <summary>Responses that all of a region's candidates are tested on, one in each column.</summary>
/// <param name="Residuals">What the covariates leave of them.</param>
/// <param name="Squares">The sum of squares of each of those.</param>
/// <param name="Silent">Whether all curves agree on it.</param>
/// <param name="Packed">The same for the kernel.</param>
internal sealed record SharedResponses(Matrix Residuals, double[] Squares, bool[] Silent, PackedResponses Packed)
{
    /// <summary>Responses that are judged one by one. Each is packed with a sum of squares of 1.</summary>
    public static SharedResponses Apart(Matrix values, Matrix basis, Func<double[], bool[]> findSilent, Arena arena)
    {
        Matrix residuals = ResidualsOf(values, basis);
        double[] squares = residuals.ColumnSquares();
        bool[] silent = findSilent(squares);
        double[] factors = new double[squares.Length];
        for (int column = 0; column < factors.Length; column++)
        {
            factors[column] = silent[column] ? 0 : 1 / Math.Sqrt(squares[column]);
        }

        return new SharedResponses(residuals, squares, silent, new PackedResponses(values, residuals, factors, arena));
    }

    /// <summary>Responses that are summed into windows, and so are packed at their own size.</summary>
    public static SharedResponses Together(Matrix values, Matrix basis, Arena arena)
    {
        Matrix residuals = ResidualsOf(values, basis);
        double[] ones = new double[values.Columns];
        Array.Fill(ones, 1);
        var packed = new PackedResponses(values, residuals, ones, arena);
        return new SharedResponses(residuals, residuals.ColumnSquares(), Silent: new bool[ones.Length], packed);
    }

    private static Matrix ResidualsOf(Matrix values, Matrix basis)
    {
        Matrix residuals = values.Copy();
        residuals.SubtractProduct(basis.Transposed(), basis.Times(values));
        return residuals;
    }
}
