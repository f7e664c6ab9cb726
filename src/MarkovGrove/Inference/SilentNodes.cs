namespace MarkovGrove;

/// <summary>Finds the coefficients or points at which all curves agree. They hold no evidence, yet would drive the noise to zero.</summary>
internal static class SilentNodes
{
    // A wavelet that barely reaches past a flat stretch varies far less than its neighbours, and would set the level's noise.
    private const double FaintShare = 1e-5;

    /// <summary>The variance that rounding alone can leave in a coefficient.</summary>
    public static double RoundingVariance(CurveSet curves) =>
        curves.Magnitude == 0 ? 1e-200 : Math.Pow(4e-15 * curves.Magnitude, 2) * curves.Length;

    /// <summary>Marks the father and nodes, given each one's sum of squares about the baseline.</summary>
    public static bool[] Find(double[] squares, TreeShape tree, double roundingSquares, bool faintToo)
    {
        bool[] silent = new bool[squares.Length];
        silent[0] = squares[0] <= roundingSquares;
        double[] sample = new double[64];
        for (int level = 0; level < tree.Levels; level++)
        {
            int from = tree.Start(level) + 1,
                to = tree.Start(level + 1) + 1,
                varying = 0,
                count = 0;
            for (int i = from; i < to; i++)
                varying += squares[i] > roundingSquares ? 1 : 0;
            for (int i = from, seen = 0, stride = 1 + (varying / sample.Length); i < to; i++)
            {
                if (squares[i] > roundingSquares && seen++ % stride == 0)
                    sample[count++] = squares[i];
            }

            double threshold = Math.Max(
                roundingSquares,
                faintToo && count > 0 ? FaintShare * Vectors.Median(sample.AsSpan(0, count)) : 0
            );
            for (int i = from; i < to; i++)
                silent[i] = squares[i] <= threshold;
        }

        return silent;
    }
}
