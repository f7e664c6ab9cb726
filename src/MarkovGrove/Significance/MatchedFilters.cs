using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>For a constant and for broad bumps along the curve, the combination of coarse coefficients that shows it best against the noise.</summary>
/// <remarks>
/// People differ mostly in a few smooth ways, which correlate the coarse nodes. The tree ignores that. These filters
/// use it, discounting the directions in which curves vary anyway, and so find broad effects that no single point or node shows.
/// </remarks>
internal static class MatchedFilters
{
    private const int CoarseCoefficients = 32;
    private const double Ridge = 2;

    // Bumps have a standard deviation of the curve's length over each of these, and lie one standard deviation apart.
    private static readonly int[] Divisions = [4, 8, 16];
    private static readonly ConditionalWeakTable<WaveletTransform, Matrix> Known = [];

    /// <summary>Each filter's output, as a row with a value for each row of the residuals.</summary>
    public static Matrix Outputs(Matrix residuals, double[] squares, bool[] silent, WaveletTransform transform)
    {
        int[] coarse = [.. Enumerable.Range(0, Math.Min(CoarseCoefficients, residuals.Columns)).Where(i => !silent[i])];
        Matrix scores = Standardised(residuals.SelectColumns(coarse), coarse, squares),
            ridge = Matrix.Identity(coarse.Length);

        // The fewer curves there are to estimate the correlations from, the less they are trusted.
        Vectors.Scale(ridge.Data, Math.Sqrt(Ridge * coarse.Length / residuals.Rows));
        Matrix precision = new LeastSquares(Matrix.Stack([scores, ridge])).Covariance();
        return Standardised(Shapes(transform).SelectColumns(coarse), coarse, squares)
            .Times(precision)
            .Times(scores.Transposed());
    }

    private static Matrix Standardised(Matrix values, int[] coarse, double[] squares)
    {
        for (int i = 0; i < values.Data.Length; i++)
            values.Data[i] /= Math.Sqrt(squares[coarse[i % coarse.Length]]);
        return values;
    }

    /// <summary>The coarse coefficients of the constant and of each bump.</summary>
    private static Matrix Shapes(WaveletTransform transform) => Known.GetValue(transform, _ =>
        {
            int length = transform.Length;
            IEnumerable<(double Centre, double Width)> bumps = Divisions
                .SelectMany(parts => Enumerable.Range(0, parts + 1).Select(k => (k / (double)parts, 1.0 / parts)))
                .Prepend((0, double.PositiveInfinity));
            double[] Curve((double Centre, double Width) bump) =>
                [
                    .. Enumerable
                        .Range(0, length)
                        .Select(t => Math.Exp(-0.5 * Math.Pow(((t / (length - 1.0)) - bump.Centre) / bump.Width, 2))),
                ];
            return Matrix.Stack([
                .. bumps
                    .Chunk(Simd.Widest)
                    .Select(panel =>
                        transform
                            .Forward(Matrix.FromRows([.. panel.Select(Curve)], length), Work.Serial)
                            .SelectColumns(Vectors.Range(0, Math.Min(CoarseCoefficients, length)))
                    ),
            ]);
        });
}
