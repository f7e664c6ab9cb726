using MathNet.Numerics;

namespace MarkovGrove;

/// <summary>The inverse-gamma prior on the noise variance at each level of the test's tree.</summary>
internal static class NoisePriors
{
    /// <summary>The mean and variance of log sums of squares give the prior, as in Smyth's moderated t.</summary>
    public static (double Shape, double Rate)[] Matching(
        double[] squares,
        bool[] silent,
        TreeShape tree,
        double freedom
    )
    {
        double scatter = 0;
        double scatterFreedom = 0;
        double[] centres = new double[tree.Levels];
        int[] active = new int[tree.Levels];
        for (int level = 0; level < tree.Levels; level++)
        {
            Span<double> logs = LogsOfActive(squares, silent, tree.Columns(level));
            active[level] = logs.Length;
            if (logs.Length == 0)
            {
                continue;
            }

            double centre = Vectors.Sum(logs) / logs.Length;
            centres[level] = centre;
            foreach (double log in logs)
            {
                scatter += (log - centre) * (log - centre);
            }

            scatterFreedom += logs.Length - 1;
        }

        // The trigamma function is close to 1 / (x - 1/2).
        double half = freedom / 2;
        double excess = Math.Max((scatter / Math.Max(scatterFreedom, 1)) - (1 / Math.Max(half - 0.5, 0.2)), 0.01);
        double spread = 1 / Math.Max(1, (1 / excess) + 0.5);
        var prior = new (double Shape, double Rate)[tree.Levels];
        for (int level = 0; level < tree.Levels; level++)
        {
            double shape = 1 / (spread + ((1 - spread) * PriorVector.LeastSpread(active[level], freedom)));
            double logRate = centres[level] - SpecialFunctions.DiGamma(half) + SpecialFunctions.DiGamma(shape);
            prior[level] = (shape, Math.Exp(logRate));
        }

        return prior;
    }

    private static Span<double> LogsOfActive(double[] squares, bool[] silent, Range columns)
    {
        (int first, int count) = columns.GetOffsetAndLength(squares.Length);
        double[] logs = new double[count];
        int active = 0;
        for (int column = first; column < first + count; column++)
        {
            if (!silent[column])
            {
                logs[active++] = Math.Log(squares[column] / 2);
            }
        }

        return logs.AsSpan(0, active);
    }
}
