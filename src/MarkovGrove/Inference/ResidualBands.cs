namespace MarkovGrove;

/// <summary>Bands for the unshrunk coefficients of one stratum, from the residual curves, which carry the true correlation and the true spread at each location.</summary>
internal sealed class ResidualBands
{
    private readonly StratumFit fit;
    private readonly double level,
        arcLength;

    // The relative variance of each row; null if the spread is taken to be equal.
    private readonly double[]? variances;
    private readonly Matrix full,
        shape;
    private readonly double[] fullSquares,
        shapeSquares;
    private readonly int[][] clusters;

    public ResidualBands(
        StratumFit fit,
        bool[] unshrunk,
        double[]? spread,
        WaveletTransform transform,
        double level,
        Work work
    )
    {
        (this.fit, this.level, clusters) = (fit, level, [.. fit.Stratum.Clusters]);
        Matrix kept = fit.Residuals.Copy();
        for (int i = 0; i < kept.Rows; i++)
        {
            Span<double> row = kept.Row(i);
            for (int k = 0; k < row.Length; k++)
                row[k] = unshrunk[k] ? row[k] : 0;
        }

        (full, shape) = (transform.Inverse(kept, work), kept);
        for (int i = 0; i < full.Rows; i++)
        {
            double offset = kept[i, 0] / transform.FatherOfOne;
            for (int t = 0; t < full.Columns; t++)
                shape[i, t] = full[i, t] - offset;
        }

        variances = spread?.Select(value => value * value).ToArray();
        (fullSquares, shapeSquares) = (PooledSquares(full), PooledSquares(shape));
        arcLength = ArcLength();
    }

    /// <summary>The margins of a curve, or null if it has no part in this stratum.</summary>
    public Margins? Of(Estimand curve)
    {
        Matrix weights = Matrix.RowVector(curve.Weights).SelectColumns(fit.Stratum.Columns);
        if (weights.Data.All(weight => weight == 0))
            return null;
        double[] onRows = weights.Times(fit.Regression.InverseTriangle).Times(fit.Regression.Basis).Data;
        UnitWeights[] units = UnitsOf(onRows);
        Errors errors = ErrorsOf(onRows, units, full, fullSquares);
        Errors shapeErrors = ErrorsOf(onRows, units, shape, shapeSquares);

        double pooledFreedom = fit.Stratum.ResidualFreedom;
        double ownFreedom =
            variances is null || units.Length == 0 ? pooledFreedom : Math.Clamp(WelchFreedom(units), 1, pooledFreedom);
        double discount = variances is null ? 1 : Skewness.Discount(errors.Skewness, curve.ComparesGroups);
        double jointAlpha = Math.Pow(1 - level, discount) / curve.FamilySize;
        (double, double) Critical(Func<double, double> value) =>
            value(pooledFreedom) is var pooled && ownFreedom < pooledFreedom
                ? (value(ownFreedom), pooled)
                : (pooled, pooled);
        (double, double) pointwise = Critical(freedom => CriticalValues.Pointwise(1 - level, freedom));
        (double, double) joint = Critical(freedom =>
            CriticalValues.Simultaneous(jointAlpha, freedom, arcLength, full.Columns)
        );

        double[] margin = errors.Margin(pointwise);
        double[] shapeMargin = shapeErrors.Margin(pointwise);
        return new Margins(margin, margin, errors.Margin(joint), shapeMargin, shapeMargin);
    }

    private double[] PooledSquares(Matrix residuals)
    {
        double[] squares = new double[residuals.Columns];
        for (int row = 0; row < residuals.Rows; row++)
            Vectors.AddSquares(squares, 1 / Variance(row), residuals.Row(row));
        return squares;
    }

    private double Variance(int row) => variances?[row] ?? 1;

    /// <summary>The units whose residuals tell of an estimate's error.</summary>
    private UnitWeights[] UnitsOf(double[] onRows)
    {
        double total = Vectors.Dot(onRows, onRows);
        var units = new List<UnitWeights>();
        foreach (int[] cluster in clusters)
        {
            double[] weights = [.. cluster.Select(row => onRows[row])];
            double[] absorbed = fit
                .Regression.Basis.SelectColumns(cluster)
                .Times(new Matrix(cluster.Length, 1, weights))
                .Data;
            double size = Vectors.Dot(weights, weights);
            double left = size - Vectors.Dot(absorbed, absorbed);
            if (left > 1e-9 * total)
                units.Add(new UnitWeights(cluster, weights, size, left));
        }

        return [.. units];
    }

    /// <summary>Welch and Satterthwaite's degrees of freedom, with the rows' variances as they were fitted.</summary>
    private double WelchFreedom(UnitWeights[] units)
    {
        double Share(UnitWeights unit) => unit.Size * Variance(unit.Rows[0]);
        return Math.Pow(units.Sum(Share), 2) / units.Sum(unit => Share(unit) * Share(unit) * unit.Size / unit.Left);
    }

    private Errors ErrorsOf(double[] onRows, UnitWeights[] units, Matrix residuals, double[] squares)
    {
        double[] own = new double[residuals.Columns];
        double[] cubes = new double[residuals.Columns];
        double[] sum = new double[residuals.Columns];
        foreach (UnitWeights unit in units)
        {
            Array.Clear(sum);
            double correction = Math.Sqrt(unit.Size / unit.Left);
            for (int i = 0; i < unit.Rows.Length; i++)
                Vectors.AddScaled(sum, unit.Weights[i] * correction, residuals.Row(unit.Rows[i]));
            Vectors.AddSquares(own, sum);
            Vectors.AddCubes(cubes, sum);
        }

        double total = variances is null ? Vectors.Dot(onRows, onRows) : Vectors.Dot(onRows, onRows, variances);
        double[] pooled = [.. squares.Select(value => total * value / fit.Stratum.ResidualFreedom)];
        return new Errors(own, pooled, Skewness.Mean(Matrix.RowVector(cubes), own, least: 1e-20 * own.Max()));
    }

    private double ArcLength()
    {
        double[] products = new double[full.Columns];
        for (int i = 0; i < full.Rows; i++)
        {
            double variance = Variance(i);
            for (int t = 1; t < products.Length; t++)
                products[t] += full[i, t - 1] * full[i, t] / variance;
        }

        double length = 0;
        for (int t = 1; t < products.Length; t++)
        {
            double norms = Math.Sqrt(fullSquares[t - 1]) * Math.Sqrt(fullSquares[t]);
            if (norms > 0)
                length += Math.Acos(Math.Clamp(products[t] / norms, -1, 1));
        }

        return length;
    }

    /// <summary>An estimate's weights on a unit's rows, their sum of squares, and how much of that the fit leaves.</summary>
    private sealed record UnitWeights(int[] Rows, double[] Weights, double Size, double Left);

    /// <summary>An estimate's variance at each location, judged in two ways, and its skewness.</summary>
    /// <param name="Own">From the units that it really uses (HC2), which holds whatever their spread.</param>
    /// <param name="Pooled">From all rows, which is stable.</param>
    /// <param name="Skewness">Its mean skewness along the curve.</param>
    private sealed record Errors(double[] Own, double[] Pooled, double Skewness)
    {
        /// <summary>The larger of the two margins, each with its own critical value.</summary>
        public double[] Margin((double Own, double Pooled) critical) =>
            [
                .. Own.Zip(Pooled, (own, pooled) =>
                    Math.Max(Math.Sqrt(own) * critical.Own, Math.Sqrt(pooled) * critical.Pooled)
                ),
            ];
    }
}
