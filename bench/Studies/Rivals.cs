using MathNet.Numerics.Distributions;

namespace MarkovGrove.Bench;

/// <summary>The paper's rival tests for a balanced one-way design whose groups follow one another. Larger means more evidence.</summary>
internal static class Rivals
{
    /// <summary>The one-way F statistic of each column. Its largest value is tANOVA on curves, and wfANOVA on wavelet coefficients.</summary>
    public static double[] F(Matrix values, int groups)
    {
        int each = values.Rows / groups;
        return
        [
            .. Enumerable
                .Range(0, values.Columns)
                .Select(column =>
                {
                    double[] all = values.Column(column);
                    double grand = all.Average(),
                        between = 0,
                        within = 0;
                    foreach (double[] group in all.Chunk(each))
                    {
                        double mean = group.Average();
                        between += each * (mean - grand) * (mean - grand);
                        within += group.Sum(value => (value - mean) * (value - mean));
                    }

                    return between / (groups - 1) / (within / (values.Rows - groups));
                }),
        ];
    }

    /// <summary>
    /// The adaptive minimax test of Abramovich, Antoniadis, Sapatinas and Vidakovic (2004). For a cut-off level s, it sums
    /// the squared coefficients of the coarser levels, and those of level j from s on that exceed 4 sqrt((j - s + 8) log 2)
    /// noise deviations; centres and scales that sum by its null moments; and takes the largest over s.
    /// </summary>
    public static double Minimax(Matrix coefficients, int groups)
    {
        var tree = new TreeShape(coefficients.Columns);
        var labels = new DesignTable().Add(
            "group",
            Enumerable.Range(0, coefficients.Rows).Select(i => $"{i * groups / coefficients.Rows}")
        );
        Matrix contrasts = new LeastSquares(new Layout(new("group", labels), Coding.Sum, coefficients.Rows).Model.Rows)
            .Basis.SelectRows(Vectors.Range(1, groups - 1))
            .Times(coefficients);
        double[][] levels =
        [
            .. Enumerable
                .Range(0, tree.Levels)
                .Select(level => contrasts.SelectColumns(Vectors.Range(tree.Start(level) + 1, tree.Size(level))).Data),
        ];
        double noise = Vectors.Median([.. levels[^1].Select(Math.Abs)]) / 0.6745;
        return Enumerable
            .Range(1, tree.Levels - 1)
            .Max(cutOff =>
            {
                double sum = 0,
                    variance = 0;
                for (int level = 0; level < tree.Levels; level++)
                {
                    double threshold = level < cutOff ? 0 : 4 * Math.Sqrt((level - cutOff + 8) * Math.Log(2)),
                        density = Normal.PDF(0, 1, threshold),
                        tail = Normal.CDF(0, 1, -threshold);
                    double second = 2 * ((threshold * density) + tail),
                        fourth = 2 * (((Math.Pow(threshold, 3) + (3 * threshold)) * density) + (3 * tail));
                    sum += levels[level]
                        .Sum(value => (Math.Abs(value) > threshold * noise ? Math.Pow(value / noise, 2) : 0) - second);
                    variance += levels[level].Length * (fourth - (second * second));
                }

                return sum / Math.Sqrt(variance);
            });
    }
}
