namespace MarkovGrove;

/// <summary>Finds the coefficients or points at which all curves agree.</summary>
/// <remarks>They hold no evidence, yet would drive the noise to zero.</remarks>
internal static class SilentNodes
{
    // A wavelet that barely reaches past a flat stretch varies far less than its neighbours, and would set the level's
    // noise. It is faint below this share of the level's median.
    private const double FaintShare = 1e-5;
    private const int MedianSampleSize = 64;
    private const double RelativeRounding = 4e-15;
    private const double VarianceOfZeroCurves = 1e-200;

    /// <summary>The variance that rounding alone can leave in a coefficient.</summary>
    public static double RoundingVariance(CurveSet curves) =>
        curves.Magnitude == 0 ? VarianceOfZeroCurves : Math.Pow(RelativeRounding * curves.Magnitude, 2) * curves.Length;

    /// <summary>Marks the father and nodes, given each one's sum of squares about the baseline.</summary>
    public static bool[] Find(double[] squares, TreeShape tree, double roundingSquares, bool faintToo)
    {
        bool[] silent = new bool[squares.Length];
        silent[TreeShape.Father] = squares[TreeShape.Father] <= roundingSquares;
        for (int level = 0; level < tree.Levels; level++)
        {
            ReadOnlySpan<double> levelSquares = squares.AsSpan(tree.Columns(level));
            double faint = faintToo ? FaintShare * MedianAbove(levelSquares, roundingSquares) : 0;
            double threshold = Math.Max(roundingSquares, faint);
            Span<bool> levelSilent = silent.AsSpan(tree.Columns(level));
            for (int position = 0; position < levelSquares.Length; position++)
            {
                levelSilent[position] = levelSquares[position] <= threshold;
            }
        }

        return silent;
    }

    /// <summary>The median of an evenly spread sample of the values above a bound; 0 if there are none.</summary>
    private static double MedianAbove(ReadOnlySpan<double> values, double bound)
    {
        int above = 0;
        foreach (double value in values)
        {
            above += value > bound ? 1 : 0;
        }

        int stride = 1 + (above / MedianSampleSize);
        Span<double> sample = new double[Math.Min(above, MedianSampleSize)];
        int count = 0;
        int seen = 0;
        foreach (double value in values)
        {
            if (value > bound)
            {
                if (seen % stride == 0)
                {
                    sample[count++] = value;
                }

                seen++;
            }
        }

        return count == 0 ? 0 : Vectors.Median(sample[..count]);
    }
}
