using MathNet.Numerics.Distributions;

namespace MarkovGrove.Bench;

/// <summary>The paper's rival tests for a balanced one-way design whose groups follow one another.</summary>
/// <remarks>Larger means more evidence.</remarks>
internal static class Rivals
{
    /// <summary>The one-way F statistic of each column.</summary>
    /// <remarks>Its largest value is tANOVA on curves, and wfANOVA on wavelet coefficients.</remarks>
    public static double[] F(Matrix values, int groups) =>
        [.. Enumerable.Range(0, values.Columns).Select(column => F(values.Column(column), groups))];

    /// <summary>The adaptive minimax test of Abramovich, Antoniadis, Sapatinas and Vidakovic (2004).</summary>
    /// <remarks>
    /// For a cut-off level s, it sums the squared coefficients of the coarser levels, and those of level j from s on
    /// that exceed 4 sqrt((j - s + 8) log 2) noise deviations; centres and scales that sum by its null moments; and
    /// takes the largest over s.
    /// </remarks>
    public static double Minimax(Matrix coefficients, int groups)
    {
        var tree = new TreeShape(coefficients.Columns);
        Matrix contrasts = GroupContrasts(coefficients.Rows, groups).Times(coefficients);
        double[][] levels = new double[tree.Levels][];
        for (int level = 0; level < tree.Levels; level++)
        {
            int[] columns = Vectors.Range(TreeShape.Column(tree.Start(level)), tree.Size(level));
            levels[level] = contrasts.SelectColumns(columns).Data;
        }

        double noise = Vectors.Median([.. levels[^1].Select(Math.Abs)]) / NoiseFloor.MedianOfNormalSize;
        return Enumerable.Range(1, tree.Levels - 1).Max(cutOff => StandardisedSum(levels, noise, cutOff));
    }

    private static double F(double[] values, int groups)
    {
        int each = values.Length / groups;
        double grand = values.Average();
        double between = 0;
        double within = 0;
        foreach (double[] group in values.Chunk(each))
        {
            double mean = group.Average();
            between += each * (mean - grand) * (mean - grand);
            within += group.Sum(value => (value - mean) * (value - mean));
        }

        return between / (groups - 1) / (within / (values.Length - groups));
    }

    /// <summary>Orthonormal contrasts between the groups, one in each row.</summary>
    private static Matrix GroupContrasts(int curves, int groups)
    {
        var labels = new DesignTable().Add("group", Enumerable.Range(0, curves).Select(i => $"{i * groups / curves}"));
        Layout layout = Layout.Of(new Design("group", labels), Coding.Sum, curves);
        return LeastSquares.Of(layout.Model.Rows).Basis.SelectRows(Vectors.Range(1, groups - 1));
    }

    private static double StandardisedSum(double[][] levels, double noise, int cutOff)
    {
        double sum = 0;
        double variance = 0;
        for (int level = 0; level < levels.Length; level++)
        {
            double threshold = level < cutOff ? 0 : 4 * Math.Sqrt((level - cutOff + 8) * Math.Log(2));
            double density = Normal.PDF(0, 1, threshold);
            double tail = Normal.CDF(0, 1, -threshold);
            double secondMoment = 2 * ((threshold * density) + tail);
            double fourthMoment = 2 * (((Math.Pow(threshold, 3) + (3 * threshold)) * density) + (3 * tail));
            double KeptSquare(double value) => Math.Abs(value) > threshold * noise ? Math.Pow(value / noise, 2) : 0;
            sum += levels[level].Sum(value => KeptSquare(value) - secondMoment);
            variance += levels[level].Length * (fourthMoment - (secondMoment * secondMoment));
        }

        return sum / Math.Sqrt(variance);
    }
}
