namespace MarkovGrove;

/// <summary>Bands for the unshrunk coefficients of one stratum, from its residual curves.</summary>
internal sealed class ResidualBands(NodeRegressions regressions, ResidualCurves residuals, double level)
{
    // A unit tells nothing if the fit leaves it less than this share of the estimate's squared weights.
    private const double LeastShareLeft = 1e-9;

    // A location with less than this share of the largest variance has no skewness to speak of.
    private const double LeastVarianceShare = 1e-20;

    private readonly int[][] clusters = [.. regressions.Stratum.Clusters];
    private readonly double pooledFreedom = regressions.Stratum.ResidualFreedom;

    /// <summary>The margins of a curve, or null if it has no part in this stratum.</summary>
    public Margins? Of(Estimand curve)
    {
        Matrix weights = Matrix.RowVector(curve.Weights).SelectColumns(regressions.Stratum.Columns);
        if (weights.Data.All(weight => weight == 0))
        {
            return null;
        }

        double[] onRows = weights.Times(regressions.Design.InverseTriangle).Times(regressions.Design.Basis).Data;
        UnitWeights[] units = UnitsOf(onRows);
        Errors errors = ErrorsOf(onRows, units, residuals.Full);
        Errors shapeErrors = ErrorsOf(onRows, units, residuals.Shape);

        double ownFreedom = OwnFreedom(units);
        double discount = residuals.Variances is null ? 1 : BandSkew.Discount(errors.Skewness, curve.ComparesGroups);
        double jointAlpha = Math.Pow(1 - level, discount) / curve.FamilySize;
        int points = residuals.Full.Rows.Columns;
        double Pointwise(double freedom) => CriticalValues.Pointwise(1 - level, freedom);
        double Joint(double freedom) => CriticalValues.Simultaneous(jointAlpha, freedom, residuals.ArcLength, points);
        Critical pointwise = CriticalAt(ownFreedom, Pointwise);
        Critical joint = CriticalAt(ownFreedom, Joint);

        double[] margin = errors.Margin(pointwise);
        double[] shapeMargin = shapeErrors.Margin(pointwise);
        return new Margins(margin, margin, errors.Margin(joint), shapeMargin, shapeMargin);
    }

    /// <summary>The units whose residuals tell of an estimate's error.</summary>
    private UnitWeights[] UnitsOf(double[] onRows)
    {
        double total = Vectors.Dot(onRows, onRows);
        var units = new List<UnitWeights>();
        foreach (int[] cluster in clusters)
        {
            double[] weights = [.. cluster.Select(row => onRows[row])];
            Matrix basis = regressions.Design.Basis.SelectColumns(cluster);
            double[] absorbed = basis.Times(new Matrix(cluster.Length, 1, weights)).Data;
            double size = Vectors.Dot(weights, weights);
            double left = size - Vectors.Dot(absorbed, absorbed);
            if (left > LeastShareLeft * total)
            {
                units.Add(new UnitWeights(cluster, weights, size, left));
            }
        }

        return [.. units];
    }

    /// <summary>Welch and Satterthwaite's degrees of freedom, with the rows' variances as they were fitted.</summary>
    private double OwnFreedom(UnitWeights[] units)
    {
        if (residuals.Variances is not { } variances || units.Length == 0)
        {
            return pooledFreedom;
        }

        double total = 0;
        double squares = 0;
        foreach (UnitWeights unit in units)
        {
            double share = unit.Size * variances[unit.Rows[0]];
            total += share;
            squares += share * share * unit.Size / unit.Left;
        }

        return Math.Clamp(Math.Pow(total, 2) / squares, 1, pooledFreedom);
    }

    private Critical CriticalAt(double ownFreedom, Func<double, double> valueAt)
    {
        double pooled = valueAt(pooledFreedom);
        double own = ownFreedom < pooledFreedom ? valueAt(ownFreedom) : pooled;
        return new Critical(own, pooled);
    }

    private Errors ErrorsOf(double[] onRows, UnitWeights[] units, ResidualCurves.Version curves)
    {
        int length = curves.Rows.Columns;
        double[] own = new double[length];
        double[] cubes = new double[length];
        double[] unitError = new double[length];
        foreach (UnitWeights unit in units)
        {
            Array.Clear(unitError);
            double correction = Math.Sqrt(unit.Size / unit.Left);
            for (int i = 0; i < unit.Rows.Length; i++)
            {
                Vectors.AddScaled(unitError, unit.Weights[i] * correction, curves.Rows.Row(unit.Rows[i]));
            }

            Vectors.AddSquares(own, unitError);
            Vectors.AddCubes(cubes, unitError);
        }

        double total = residuals.Variances is { } variances
            ? Vectors.Dot(onRows, onRows, variances)
            : Vectors.Dot(onRows, onRows);
        double[] pooled = [.. curves.PooledSquares.Select(squares => total * squares / pooledFreedom)];
        double skewness = BandSkew.Mean(Matrix.RowVector(cubes), own, least: LeastVarianceShare * own.Max());
        return new Errors(own, pooled, skewness);
    }

    /// <summary>An estimate's weights on a unit's rows, their sum of squares, and what the fit leaves of it.</summary>
    private sealed record UnitWeights(int[] Rows, double[] Weights, double Size, double Left);

    /// <summary>The critical value for each of the two variances of <see cref="Errors"/>.</summary>
    private sealed record Critical(double Own, double Pooled);

    /// <summary>An estimate's variance at each location, judged in two ways, and its skewness.</summary>
    /// <param name="Own">From the units that it really uses (HC2), which holds whatever their spread.</param>
    /// <param name="Pooled">From all rows, which is stable.</param>
    /// <param name="Skewness">Its mean skewness along the curve.</param>
    private sealed record Errors(double[] Own, double[] Pooled, double Skewness)
    {
        /// <summary>The larger of the two margins, each with its own critical value.</summary>
        public double[] Margin(Critical critical)
        {
            double[] margin = new double[Own.Length];
            for (int t = 0; t < margin.Length; t++)
            {
                margin[t] = Math.Max(Math.Sqrt(Own[t]) * critical.Own, Math.Sqrt(Pooled[t]) * critical.Pooled);
            }

            return margin;
        }
    }
}
