using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>For a constant and for broad bumps, the mix of coarse coefficients that shows each best.</summary>
/// <remarks>
/// People differ mostly in a few smooth ways, which correlate the coarse nodes. The tree ignores that. These filters
/// use it, discounting the directions in which curves vary anyway, and so find broad effects that no single point or
/// node shows.
/// </remarks>
internal static class MatchedFilters
{
    private const int CoarseCoefficients = 32;
    private const double Ridge = 2;

    // Bumps have a standard deviation of the curve's length over each of these, and lie one standard deviation apart.
    private static readonly int[] Divisions = [4, 8, 16];
    private static readonly ConditionalWeakTable<WaveletTransform, Matrix> KnownShapes = [];

    /// <summary>Each filter's output, as a row with a value for each row of the residuals.</summary>
    public static Matrix Outputs(Matrix residuals, double[] squares, bool[] silent, WaveletTransform transform)
    {
        int[] coarse = [.. Enumerable.Range(0, Math.Min(CoarseCoefficients, residuals.Columns)).Where(i => !silent[i])];
        Matrix scores = Standardised(residuals, coarse, squares);
        Matrix shapes = Standardised(KnownShapes.GetValue(transform, Shapes), coarse, squares);

        // The fewer curves there are to estimate the correlations from, the less they are trusted.
        Matrix ridge = Matrix.Identity(coarse.Length);
        Vectors.Scale(ridge.Data, Math.Sqrt(Ridge * coarse.Length / residuals.Rows));
        Matrix precision = LeastSquares.Of(Matrix.Stack([scores, ridge])).Covariance();
        return shapes.Times(precision).Times(scores.Transposed());
    }

    /// <summary>Given the outputs' sums of squares, which of them are only rounding.</summary>
    public static bool[] Faint(double[] squares)
    {
        double faint = 1e-18 * squares.Max();
        return Array.ConvertAll(squares, sum => sum <= faint);
    }

    /// <summary>The chosen columns, each divided by the root of its sum of squares.</summary>
    private static Matrix Standardised(Matrix coefficients, int[] chosen, double[] squares)
    {
        Matrix values = coefficients.SelectColumns(chosen);
        for (int column = 0; column < chosen.Length; column++)
        {
            double size = Math.Sqrt(squares[chosen[column]]);
            for (int row = 0; row < values.Rows; row++)
            {
                values[row, column] /= size;
            }
        }

        return values;
    }

    /// <summary>The coarse coefficients of the constant and of each bump.</summary>
    private static Matrix Shapes(WaveletTransform transform)
    {
        int length = transform.Length;
        List<Bump> bumps = [new Bump(Centre: 0, Width: double.PositiveInfinity)];
        foreach (int parts in Divisions)
        {
            bumps.AddRange(Enumerable.Range(0, parts + 1).Select(k => new Bump(k / (double)parts, 1.0 / parts)));
        }

        // A panel at a time, so that long curves are never all in memory.
        int[] coarse = Vectors.Range(0, Math.Min(CoarseCoefficients, length));
        Matrix CoarsePart(Bump[] panel)
        {
            Matrix curves = Matrix.FromRows([.. panel.Select(bump => bump.Curve(length))], length);
            return transform.Forward(curves, Work.Serial).SelectColumns(coarse);
        }

        return Matrix.Stack([.. bumps.Chunk(Simd.Widest).Select(CoarsePart)]);
    }

    /// <summary>A Gaussian bump, with its centre and width as shares of the curve.</summary>
    private sealed record Bump(double Centre, double Width)
    {
        public double[] Curve(int length) => [.. Enumerable.Range(0, length).Select(t => At(t / (length - 1.0)))];

        private double At(double x) => Math.Exp(-0.5 * Math.Pow((x - Centre) / Width, 2));
    }
}
