namespace MarkovGrove;

/// <summary>Discounts the evidence when the estimate is skewed, which sign flips cannot imitate.</summary>
/// <remarks>
/// A small sample of skewed curves often lacks the rare large ones. Its mean and its spread are then both too small,
/// which looks like an effect. Equal groups cancel each other's skew, and symmetric outliers cancel along the curve, so
/// neither is discounted. The constants are empirical: see the method's page in the manual.
/// </remarks>
internal static class Skewness
{
    // An estimate that is carried by fewer of the units, as that of a rare allele is, gets less of the discount.
    private const double EvenEnough = 0.4;

    /// <summary>The factor, 1 or more, by which the observed arrangement's surprises are divided.</summary>
    /// <param name="skewness">The skewness of the estimate.</param>
    /// <param name="comparesGroups">Between groups the harm is less, since each steadies the other's scale.</param>
    /// <param name="evenness">The effective share of the units that carry the estimate. The rest steady it too.</param>
    public static double Discount(double skewness, bool comparesGroups, double evenness = 1)
    {
        // Normal curves show the harmless amount by chance.
        (double harmless, double rate, double most) = comparesGroups ? (0.07, 1.5, 1.12) : (0.05, 4, 1.45);
        double excess = Math.Clamp(rate * (skewness - harmless), 0, most - 1);
        return 1 + (comparesGroups ? excess : excess * Math.Min(1, Math.Pow(evenness / EvenEnough, 2)));
    }

    /// <summary>The discount for a mean against a reference, where no difference of curves cancels any skew.</summary>
    public static double DiscountOfMean(double skewness) => 1 + Math.Clamp(4 * (skewness - 0.05), 0, 1);

    /// <summary>The mean along the curve of the skewness that some third moments give.</summary>
    /// <param name="thirdMoments">A row for each direction, and a column for each point.</param>
    /// <param name="variances">The variance at each point.</param>
    /// <param name="least">The variance that is only rounding.</param>
    public static double Mean(Matrix thirdMoments, double[] variances, double least)
    {
        least = Math.Max(least, 1e-200);
        double[] scales =
        [
            .. variances.Select(variance => variance > least ? 1 / (variance * Math.Sqrt(variance)) : 0),
        ];
        double[] sums = thirdMoments.Times(new Matrix(scales.Length, 1, scales)).Data;
        return Vectors.Norm(sums) / Math.Max(1, scales.Count(scale => scale > 0));
    }

    /// <summary>The skewness of the estimate, averaged along the curve with its sign.</summary>
    /// <remarks>With several tested directions it is the length of the vector of Móri, Rohatgi and Székely.</remarks>
    /// <param name="hypothesis">The hypothesis.</param>
    /// <param name="points">Its residuals, with a column for each point.</param>
    public static double OfEstimate(Hypothesis hypothesis, Matrix points)
    {
        Matrix tested = hypothesis.Tested;
        Matrix errors = points.Copy();
        errors.SubtractProduct(tested, tested.Transposed().Times(points));

        double[] variances = new double[points.Columns];
        var thirdMoments = new Matrix(tested.Columns, points.Columns);
        double[] size = new double[points.Columns];
        foreach (int[] rows in hypothesis.RowsOfUnits())
        {
            Matrix contribution = tested.SelectRows(rows).Transposed().Times(errors.SelectRows(rows));
            Array.Clear(size);
            for (int direction = 0; direction < contribution.Rows; direction++)
            {
                Vectors.AddSquares(size, contribution.Row(direction));
            }

            for (int direction = 0; direction < contribution.Rows; direction++)
            {
                Vectors.Multiply(contribution.Row(direction), size);
            }

            Vectors.AddScaled(variances, 1, size);
            Vectors.AddScaled(thirdMoments.Data, 1, contribution.Data);
        }

        return Mean(thirdMoments, variances, least: 1e-20 * points.ColumnSquares().Max());
    }
}
