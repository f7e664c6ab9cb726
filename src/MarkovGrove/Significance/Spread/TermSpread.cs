namespace MarkovGrove;

/// <summary>How a term's estimate depends on single units, and on their spread.</summary>
/// <param name="EffectiveUnits">
/// Kish's count of the units that carry it: few if a handful have most of the influence.
/// </param>
/// <param name="Inflation">
/// Its variance, in the tested direction that has most, over what equal spread would give. The grove's own
/// probabilities assume that this is 1.
/// </param>
/// <param name="InfluentialRows">The rows of its stratum that have at least half the largest influence.</param>
internal sealed record TermSpread(double EffectiveUnits, double Inflation, int[] InfluentialRows)
{
    /// <summary>Beyond this factor either way, an inflation is too large to pass over.</summary>
    public const double NotableInflation = 1.25;

    private const double LeastFreedom = 1e-6;

    /// <summary>Measures a term of an unweighted stratum.</summary>
    public static TermSpread Of(WeightedStratum stratum, int term, ResidualParts residuals)
    {
        Matrix weights = Matrix.Identity(stratum.Stratum.Rows.Columns).SelectRows(stratum.Stratum.ColumnsOf(term));
        Matrix onBasis = LeastSquares.Of(stratum.OnBasis(weights).Transposed()).Basis;
        Matrix tested = onBasis.Times(stratum.Regression.Basis);
        double[] influence = tested.ColumnSquares();
        double[] leverage = stratum.Regression.Basis.ColumnSquares();

        var covariance = new Matrix(tested.Rows, tested.Rows);
        double influenceSquares = 0;
        foreach (int[] rows in stratum.Stratum.Clusters)
        {
            Matrix own = tested.SelectColumns(rows);
            double freedom = 1 - rows.Average(row => leverage[row]);

            // A unit that the model fits exactly shows no spread, and is taken to have the usual one.
            bool isFitted = freedom < LeastFreedom;
            Matrix products = isFitted ? Matrix.Identity(rows.Length) : residuals.Products(rows);
            MatrixKernels.AddProduct(covariance, isFitted ? 1 : 1 / freedom, own.Times(products), own.Transposed());
            influenceSquares += Math.Pow(rows.Sum(row => influence[row]) / tested.Rows, 2);
        }

        double inflation = residuals.IsEmpty ? 1 : LargestEigenvalue(covariance);
        return new TermSpread(1 / influenceSquares, inflation, Influential(influence));
    }

    /// <summary>Measures one direction among independent rows.</summary>
    /// <param name="direction">The direction, of length 1.</param>
    /// <param name="leverages">Each row's leverage.</param>
    /// <param name="squares">Each row's mean squared residual, in units of the pooled variance.</param>
    public static TermSpread OfDirection(double[] direction, double[] leverages, double[] squares)
    {
        double[] influence = Array.ConvertAll(direction, value => value * value);
        double inflation = 0;
        for (int row = 0; row < influence.Length; row++)
        {
            double freedom = 1 - leverages[row];
            inflation += influence[row] * (freedom < LeastFreedom ? 1 : squares[row] / freedom);
        }

        return new TermSpread(1 / Vectors.Dot(influence, influence), inflation, Influential(influence));
    }

    private static int[] Influential(double[] influence)
    {
        double half = influence.Max() / 2;
        return [.. Enumerable.Range(0, influence.Length).Where(row => influence[row] >= half)];
    }

    /// <summary>By repeated squaring, which needs no starting vector and so no order of levels.</summary>
    private static double LargestEigenvalue(Matrix symmetric)
    {
        static double Trace(Matrix matrix) => Enumerable.Range(0, matrix.Rows).Sum(i => matrix[i, i]);
        Matrix power = symmetric.Copy();
        for (int step = 0; step < 5 && Trace(power) > 0; step++)
        {
            Vectors.Scale(power.Data, 1 / Trace(power));
            power = power.Times(power);
        }

        return Trace(power) > 0 ? Vectors.Dot(power.Data, symmetric.Data) / Trace(power) : 0;
    }
}
