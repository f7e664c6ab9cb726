namespace MarkovGrove;

/// <summary>Bands for the unshrunk coefficients of one stratum, from the residual curves, which carry the true correlation and the true spread at each location.</summary>
internal sealed class ResidualBands
{
    private readonly StratumFit fit;
    private readonly double level, pointwise, arcLength;
    private readonly Matrix full, shape;
    private readonly double[] fullSquares, shapeSquares;
    private readonly int[][] clusters;

    public ResidualBands(StratumFit fit, bool[] unshrunk, WaveletTransform transform, double level, Work work)
    {
        (this.fit, this.level, clusters) = (fit, level, [.. fit.Stratum.Clusters]);
        Matrix kept = fit.Residuals.Copy();
        for (int i = 0; i < kept.Rows; i++)
        {
            Span<double> row = kept.Row(i);
            for (int k = 0; k < row.Length; k++) row[k] = unshrunk[k] ? row[k] : 0;
        }

        (full, shape) = (transform.Inverse(kept, work), kept);
        for (int i = 0; i < full.Rows; i++)
        {
            double offset = kept[i, 0] / transform.FatherOfOne;
            for (int t = 0; t < full.Columns; t++) shape[i, t] = full[i, t] - offset;
        }

        (fullSquares, shapeSquares) = (full.ColumnSquares(), shape.ColumnSquares());
        pointwise = CriticalValues.Pointwise(1 - level, fit.Stratum.ResidualFreedom);
        arcLength = ArcLength();
    }

    /// <summary>The margins of a curve, or null if it has no part in this stratum.</summary>
    public Margins? Of(Estimand curve)
    {
        Matrix weights = Matrix.RowVector(curve.Weights).SelectColumns(fit.Stratum.Columns);
        if (weights.Data.All(weight => weight == 0)) return null;
        double[] onRows = weights.Times(fit.Regression.InverseTriangle).Times(fit.Regression.Basis).Data;
        double[] error = StandardError(onRows, full, fullSquares), shapeError = StandardError(onRows, shape, shapeSquares), simultaneous = (double[])error.Clone();
        Vectors.Scale(simultaneous, CriticalValues.Simultaneous((1 - level) / curve.FamilySize, fit.Stratum.ResidualFreedom, arcLength, full.Columns));
        Vectors.Scale(error, pointwise);
        Vectors.Scale(shapeError, pointwise);
        return new(error, error, simultaneous, shapeError, shapeError);
    }

    /// <summary>
    /// The larger of the pooled error and the error from the rows that the estimate really uses. The first is stable;
    /// the second guards against groups, or pairs of conditions, that vary more than the rest.
    /// </summary>
    private double[] StandardError(double[] onRows, Matrix residuals, double[] squares)
    {
        double total = Vectors.Dot(onRows, onRows);
        double[] own = new double[residuals.Columns], sum = new double[residuals.Columns];
        foreach (int[] cluster in clusters)
        {
            double[] weights = [.. cluster.Select(row => onRows[row])], absorbed = fit.Regression.Basis.SelectColumns(cluster).Times(new(cluster.Length, 1, weights)).Data;
            double size = Vectors.Dot(weights, weights), left = size - Vectors.Dot(absorbed, absorbed);
            if (left <= 1e-9 * total) continue;
            Array.Clear(sum);
            for (int i = 0; i < cluster.Length; i++) Vectors.AddScaled(sum, weights[i] * Math.Sqrt(size / left), residuals.Row(cluster[i]));
            Vectors.AddSquares(own, sum);
        }

        for (int t = 0; t < own.Length; t++) own[t] = Math.Sqrt(Math.Max(own[t], total * squares[t] / fit.Stratum.ResidualFreedom));
        return own;
    }

    private double ArcLength()
    {
        double[] products = new double[full.Columns];
        for (int i = 0; i < full.Rows; i++)
        {
            for (int t = 1; t < products.Length; t++) products[t] += full[i, t - 1] * full[i, t];
        }

        double length = 0;
        for (int t = 1; t < products.Length; t++)
        {
            double norms = Math.Sqrt(fullSquares[t - 1]) * Math.Sqrt(fullSquares[t]);
            if (norms > 0) length += Math.Acos(Math.Clamp(products[t] / norms, -1, 1));
        }

        return length;
    }
}
