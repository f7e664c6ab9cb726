namespace MarkovGrove;

/// <summary>Polynomials of rising degree, as they look at one level of the interval transform.</summary>
/// <remarks>
/// Each end has its own powers of the distance from it, since polynomials made for the whole curve are all alike
/// within a few points of an end.
/// </remarks>
/// <param name="FromLeft">Powers of the distance from the left end.</param>
/// <param name="FromRight">Powers of the distance from the right end.</param>
/// <param name="Overall">Chebyshev's polynomials, for steps too short to have two ends.</param>
internal sealed record LevelPolynomials(double[][] FromLeft, double[][] FromRight, double[][] Overall)
{
    /// <summary>A polynomial's value at x, from those of the two degrees below it.</summary>
    private delegate double Recurrence(double x, double last, double beforeLast);

    /// <summary>The polynomials at the points of a curve, for a wavelet with so many vanishing moments.</summary>
    public static LevelPolynomials AtPoints(double[] points, int moments)
    {
        int length = points.Length;
        double[] fromLeft = [.. points.Select(t => t / length)];
        double[] fromRight = [.. points.Select(t => (length - 1 - t) / length)];
        double[] centred = [.. points.Select(t => (((2 * t) + 1) / length) - 1)];
        int overallCount = Math.Min(3 * moments, TransformStep.SmoothLength(length));
        return new LevelPolynomials(
            Powers(fromLeft, moments),
            Powers(fromRight, moments + 1),
            Chebyshev(centred, overallCount)
        );
    }

    /// <summary>The same polynomials one level coarser.</summary>
    public LevelPolynomials After(TransformStep step)
    {
        double[][] Smooth(double[][] polynomials) => [.. polynomials.Select(step.Smooth)];
        return new LevelPolynomials(Smooth(FromLeft), Smooth(FromRight), Smooth(Overall));
    }

    private static double[][] Powers(double[] points, int count) => Evaluate(points, count, (x, last, _) => x * last);

    private static double[][] Chebyshev(double[] points, int count) =>
        Evaluate(points, count, (x, last, beforeLast) => (2 * x * last) - beforeLast);

    /// <summary>The first polynomials of a family that starts with 1 and x.</summary>
    private static double[][] Evaluate(double[] points, int count, Recurrence next)
    {
        double[][] polynomials = new double[count][];
        for (int degree = 0; degree < count; degree++)
        {
            polynomials[degree] = new double[points.Length];
            for (int t = 0; t < points.Length; t++)
            {
                polynomials[degree][t] = degree switch
                {
                    0 => 1,
                    1 => points[t],
                    _ => next(points[t], polynomials[degree - 1][t], polynomials[degree - 2][t]),
                };
            }
        }

        return polynomials;
    }
}
