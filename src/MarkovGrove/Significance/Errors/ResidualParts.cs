namespace MarkovGrove;

/// <summary>A stratum's residuals by point and by node, for judging how much single rows vary.</summary>
/// <remarks>
/// Points show broad variation and nodes fine variation. Every one counts alike, however much it varies.
/// </remarks>
internal sealed class ResidualParts
{
    private readonly Matrix[] parts;
    private readonly double roundingSquares;
    private readonly double[][] plainWeights;

    private ResidualParts(Matrix[] parts, int freedom, double roundingSquares)
    {
        this.parts = parts;
        this.roundingSquares = roundingSquares;
        plainWeights = [.. parts.Select(part => Reciprocals(part.ColumnSquares()))];
        int varying = plainWeights.Sum(weights => weights.Count(weight => weight > 0));
        IsEmpty = varying == 0;
        foreach (double[] weights in plainWeights)
        {
            Vectors.Scale(weights, freedom / Math.Max(1.0, varying));
        }
    }

    /// <summary>Whether the model fits every curve exactly.</summary>
    public bool IsEmpty { get; }

    public static ResidualParts Of(
        WeightedStratum stratum,
        WaveletTransform transform,
        double roundingVariance,
        Work work
    )
    {
        Matrix nodes = stratum.Residuals;
        Matrix[] parts = [transform.Inverse(nodes, work), nodes];
        return new ResidualParts(parts, stratum.Stratum.ResidualFreedom, roundingVariance * nodes.Rows);
    }

    /// <summary>The mean products of some rows' residuals, in units of the pooled variance.</summary>
    public Matrix Products(int[] rows)
    {
        var products = new Matrix(rows.Length, rows.Length);
        for (int a = 0; a < rows.Length; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                for (int p = 0; p < parts.Length; p++)
                {
                    products[a, b] += Vectors.Dot(parts[p].Row(rows[a]), parts[p].Row(rows[b]), plainWeights[p]);
                }

                products[b, a] = products[a, b];
            }
        }

        return products;
    }

    /// <summary>
    /// Each row's sum of squares, against columns whose scale is judged with the given variances of rows.
    /// </summary>
    public double[] Sizes(double[] variances)
    {
        double[] sizes = new double[variances.Length];
        foreach (Matrix part in parts)
        {
            double[] squares = new double[part.Columns];
            for (int row = 0; row < sizes.Length; row++)
            {
                Vectors.AddSquares(squares, 1 / variances[row], part.Row(row));
            }

            double[] weights = Reciprocals(squares);
            for (int row = 0; row < sizes.Length; row++)
            {
                sizes[row] += Vectors.Dot(part.Row(row), part.Row(row), weights);
            }
        }

        return sizes;
    }

    private double[] Reciprocals(double[] squares) => [.. squares.Select(sum => sum > roundingSquares ? 1 / sum : 0)];
}
