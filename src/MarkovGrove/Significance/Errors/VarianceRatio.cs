namespace MarkovGrove;

/// <summary>
/// The variance of a term's estimate, in the tested direction that has most, over what equal spread would give. The
/// grove's own probabilities assume that this is 1.
/// </summary>
internal static class VarianceRatio
{
    /// <summary>Beyond this factor either way, a ratio is too large to pass over.</summary>
    public const double Notable = 1.25;

    private const double LeastFreedom = 1e-6;

    /// <summary>Measures a term of an unweighted stratum.</summary>
    public static double Of(WeightedStratum stratum, int term, ResidualParts residuals)
    {
        Matrix tested = stratum.Stratum.DirectionsOf(term, stratum.Regression);
        double[] leverage = stratum.Regression.Basis.ColumnSquares();

        var covariance = new Matrix(tested.Rows, tested.Rows);
        foreach (int[] rows in stratum.Stratum.Clusters)
        {
            Matrix own = tested.SelectColumns(rows);
            double freedom = 1 - rows.Average(row => leverage[row]);

            // A unit that the model fits exactly shows no spread, and is taken to have the usual one.
            bool isFitted = freedom < LeastFreedom;
            Matrix products = isFitted ? Matrix.Identity(rows.Length) : residuals.Products(rows);
            MatrixKernels.AddProduct(covariance, isFitted ? 1 : 1 / freedom, own.Times(products), own.Transposed());
        }

        return residuals.IsEmpty ? 1 : LargestEigenvalue(covariance);
    }

    /// <summary>By repeated squaring, which needs no starting vector and so no order of levels.</summary>
    private static double LargestEigenvalue(Matrix symmetric)
    {
        Matrix power = symmetric.Copy();
        for (int step = 0; step < 5 && power.Trace() > 0; step++)
        {
            Vectors.Scale(power.Data, 1 / power.Trace());
            power = power.Times(power);
        }

        return power.Trace() > 0 ? Vectors.Dot(power.Data, symmetric.Data) / power.Trace() : 0;
    }
}
