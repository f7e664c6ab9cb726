namespace MarkovGrove;

/// <summary>The regression of a stratum's wavelet coefficients on its design, each row divided by its spread.</summary>
/// <param name="Stratum">The stratum.</param>
/// <param name="Units">For each row, its unit of replication: the subject, or without subjects, the curve.</param>
/// <param name="Spread">For each row, the relative standard deviation that it was divided by.</param>
/// <param name="Design">The divided design.</param>
/// <param name="Regression">Its factorisation.</param>
/// <param name="Scores">The divided coefficients, projected on the regression's basis.</param>
/// <param name="Residuals">What that leaves of them.</param>
internal sealed record WeightedStratum(
    Stratum Stratum,
    int[] Units,
    double[] Spread,
    Matrix Design,
    LeastSquares Regression,
    Matrix Scores,
    Matrix Residuals
)
{
    /// <summary>
    /// Ordinary least squares. The result takes over <paramref name="coefficients"/> for its residuals.
    /// </summary>
    public static WeightedStratum Unweighted(Stratum stratum, int[] units, Matrix coefficients)
    {
        LeastSquares regression = LeastSquares.Of(stratum.Rows);
        Matrix scores = regression.Sweep(coefficients);
        double[] ones = [.. units.Select(_ => 1.0)];
        return new WeightedStratum(stratum, units, ones, stratum.Rows, regression, scores, coefficients);
    }

    /// <summary>The same stratum with its rows divided by another spread.</summary>
    public WeightedStratum WeightedBy(double[] spread)
    {
        if (spread.SequenceEqual(Spread))
        {
            return this;
        }

        double[] weights = [.. spread.Select((value, row) => Spread[row] / value)];
        Matrix design = Design.WithRowsScaled(weights);
        Matrix residuals = Residuals.WithRowsScaled(weights);
        LeastSquares regression = LeastSquares.Of(design);

        // The fitted part lies within the design whatever the weights, so it never mixes with the residuals.
        Matrix scores = regression.Sweep(residuals);
        Matrix fittedBasis = Regression.Basis.Transposed().WithRowsScaled(weights);
        MatrixKernels.AddProduct(scores, 1, regression.Basis.Times(fittedBasis), Scores);
        return new WeightedStratum(Stratum, Units, spread, design, regression, scores, residuals);
    }

    public WeightedStratum WithoutWeights() => WeightedBy([.. Spread.Select(_ => 1.0)]);

    /// <summary>
    /// For each row of weights on the design's columns, its estimate's weights on the regression's basis.
    /// </summary>
    public Matrix OnBasis(Matrix weights) => weights.Times(Regression.InverseTriangle);
}
