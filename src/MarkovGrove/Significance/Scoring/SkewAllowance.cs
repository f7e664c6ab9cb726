namespace MarkovGrove;

/// <summary>
/// How far skew can inflate a t statistic. Sign flips and rotations are symmetric, and cannot imitate that.
/// </summary>
/// <remarks>
/// A sample of skewed curves often lacks the rare large ones. Its mean and its spread are then both too small, which
/// looks like an effect against the direction of the skew. Groups that vary alike cancel that error.
/// </remarks>
/// <param name="Strength">A log Bayes factor is divided by about 1 + Strength r; r² is the share explained.</param>
/// <param name="Hidden">
/// What whitened curves get on top. They stress the ways in which the sample happens to vary least, and there its skew
/// cannot be seen.
/// </param>
/// <param name="Sign">The sign of an estimate of level that skew cannot have inflated; 0 if there is none.</param>
internal readonly record struct SkewAllowance(double Strength, double Hidden, int Sign)
{
    public SkewAllowance ForWhitened => this with { Strength = Strength + Hidden };

    public static SkewAllowance Of(NullModel model, Directions directions, TestConstants constants)
    {
        Matrix testedRows = directions.Tested.Transposed();
        (double[] mixture, double choices) =
            directions.Count == 1 ? ([1], 1) : MostSkewed(model, directions, testedRows);
        double[] direction = Matrix.RowVector(mixture).Times(testedRows).Data;

        // Each unit has one value along that direction, and one weight in the estimate.
        double[] weights = UnitWeights(direction, directions.RowsOfUnits);
        double[] values = new double[weights.Length];
        List<double> atPoints = [];
        foreach (double[] errors in ErrorsAtPoints(model, testedRows))
        {
            for (int unit = 0; unit < values.Length; unit++)
            {
                int[] rows = directions.RowsOfUnits[unit];
                ReadOnlySpan<double> own = errors.AsSpan(rows[0], rows.Length);
                bool isPlain = rows.Length == 1 || weights[unit] == 0;
                values[unit] = isPlain ? own[0] : Vectors.Dot(own, direction.AsSpan(rows[0])) / weights[unit];
            }

            atPoints.Add(SkewnessOf(values));
        }

        // Skew that changes side along the curve counts in part, since heavy tails alone look much the same.
        double mean = atPoints.DefaultIfEmpty().Average();
        double rootMeanSquare = Math.Sqrt(atPoints.DefaultIfEmpty().Average(own => own * own));
        double size = Math.Sqrt(Math.Abs(mean) * rootMeanSquare);
        double chance = constants.ChanceSkew * StandardError(weights.Length) * Math.Sqrt(choices);

        // The imbalance is 1 for a mean, and 0 for groups that vary alike.
        double rootUnits = Math.Sqrt(weights.Length);
        double imbalance = Math.Round(weights.Sum() / rootUnits, 9);
        double scale = constants.SkewAllowance * rootUnits * weights.Sum(weight => Math.Abs(weight * weight * weight));
        return new SkewAllowance(
            Strength: scale * Math.Clamp(Math.Abs(imbalance) * (size - chance), 0, 1),
            Hidden: scale * constants.HiddenSkew * imbalance * imbalance,
            Sign: directions.Count == 1 ? Math.Sign(mean * imbalance) : 0
        );
    }

    /// <summary>The standard error of the skewness of so many normal values.</summary>
    private static double StandardError(int n) => Math.Sqrt(6.0 * Math.Max(0, n - 2) / (n + 1) / (n + 3));

    /// <summary>The third moment about zero, over the second to the power of 3/2.</summary>
    private static double SkewnessOf(ReadOnlySpan<double> residuals)
    {
        double size = Vectors.Norm(residuals);
        double cubes = 0;
        foreach (double residual in residuals)
        {
            double scaled = residual / size;
            cubes += scaled * scaled * scaled;
        }

        return size > 0 ? cubes * Math.Sqrt(residuals.Length) : 0;
    }

    /// <summary>The rows' residuals under the full model, at each point where there are any, in one array.</summary>
    private static IEnumerable<double[]> ErrorsAtPoints(NullModel model, Matrix testedRows)
    {
        double[] errors = new double[testedRows.Columns];
        for (int point = 0; point < model.Points.Rows; point++)
        {
            Directions.WriteErrors(model.Points.Row(point), testedRows, errors);
            if (Vectors.Dot(errors, errors) > model.Rounding)
            {
                yield return errors;
            }
        }
    }

    /// <summary>
    /// The size of each unit's part of a direction, with a minus if it points against the first unit's.
    /// </summary>
    private static double[] UnitWeights(double[] direction, int[][] rowsOfUnits)
    {
        double[] first = direction[..rowsOfUnits[0].Length];
        double WeightOf(int[] rows)
        {
            ReadOnlySpan<double> own = direction.AsSpan(rows[0], rows.Length);
            bool isOpposed = own.Length == first.Length && Vectors.Dot(own, first) < 0;
            return own.Length == 1 ? own[0] : Vectors.Norm(own) * (isOpposed ? -1 : 1);
        }

        return Array.ConvertAll(rowsOfUnits, WeightOf);
    }

    /// <summary>
    /// The mixture of the tested directions along Móri, Rohatgi and Székely's vector of skewness, and Box's effective
    /// number of the directions from which it was chosen. That is near 1 if units vary mainly in one, such as a trend.
    /// </summary>
    private static (double[] Mixture, double Choices) MostSkewed(
        NullModel model,
        Directions directions,
        Matrix testedRows
    )
    {
        var covariance = new Matrix(directions.Count, directions.Count);
        double[] mixture = new double[directions.Count];
        double[] share = new double[directions.Count];
        foreach (double[] errors in ErrorsAtPoints(model, testedRows))
        {
            double scale = 1 / Vectors.Norm(errors);
            foreach (int[] rows in directions.RowsOfUnits)
            {
                Array.Clear(share);
                Array.ForEach(rows, row => Vectors.AddScaled(share, scale * errors[row], directions.Tested.Row(row)));
                Vectors.AddScaled(mixture, Vectors.Dot(share, share), share);
                for (int direction = 0; direction < share.Length; direction++)
                {
                    Vectors.AddScaled(covariance.Row(direction), share[direction], share);
                }
            }
        }

        double size = Vectors.Norm(mixture);
        Vectors.Scale(mixture, size > 0 ? 1 / size : 0);

        double trace = Enumerable.Range(0, share.Length).Sum(direction => covariance[direction, direction]);
        return (mixture, trace > 0 ? trace * trace / Vectors.Dot(covariance.Data, covariance.Data) : 1);
    }
}
