namespace MarkovGrove;

/// <summary>Widens a simultaneous band where the estimate is skewed.</summary>
/// <remarks>
/// A small sample of skewed curves often lacks the rare large ones, so its mean and its spread are both too small. The
/// constants are empirical, and were set on the null studies of docs/validation.md.
/// </remarks>
internal static class BandSkew
{
    /// <summary>The power, 1 or more, to which the band's error rate is raised.</summary>
    /// <param name="skewness">The skewness of the estimate.</param>
    /// <param name="comparesGroups">Between groups the harm is less, since each steadies the other's scale.</param>
    public static double Discount(double skewness, bool comparesGroups)
    {
        // Normal curves show the harmless amount by chance.
        (double harmless, double rate, double most) = comparesGroups ? (0.07, 1.5, 1.12) : (0.05, 4, 1.45);
        return 1 + Math.Clamp(rate * (skewness - harmless), 0, most - 1);
    }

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
}
