namespace MarkovGrove;

/// <summary>Polynomials of rising degree, as they look at one level of a transform for any length.</summary>
/// <remarks>
/// Each end has its own powers of the distance from it, since polynomials made for the whole curve are all alike
/// within a few points of an end.
/// </remarks>
/// <param name="FromLeft">Powers of the distance from the left end; on a cycle, from the seam, with a sign.</param>
/// <param name="FromRight">Powers of the distance from the right end.</param>
/// <param name="Overall">For steps too short to have two ends: Chebyshev's, or on a cycle sines and cosines.</param>
internal sealed record LevelPolynomials(double[][] FromLeft, double[][] FromRight, double[][] Overall)
{
    /// <summary>A polynomial's value at x, from those of the two degrees below it.</summary>
    private delegate double Recurrence(double x, double last, double beforeLast);

    /// <summary>The polynomials at the points of a curve, for a wavelet with so many vanishing moments.</summary>
    public static LevelPolynomials OnInterval(int length, int moments)
    {
        double[] points = [.. Enumerable.Range(0, length).Select(t => (double)t)];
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

    /// <summary>The same on a cycle, whose one block is as wide as two.</summary>
    public static LevelPolynomials OnCycle(int length, int moments)
    {
        double[] turns = [.. Enumerable.Range(0, length).Select(t => (t + 0.5) / length)];
        double[] fromSeam = Array.ConvertAll(turns, turn => turn - Math.Round(turn));
        double[] Wave(int index)
        {
            int frequency = (index + 1) / 2;
            double phase = index % 2 == 0 ? 0 : 0.5;
            return Array.ConvertAll(turns, turn => double.CosPi((2 * frequency * turn) - phase));
        }

        int overallCount = Math.Min(3 * moments, TransformStep.SmoothLength(length));
        double[][] waves = [.. Enumerable.Range(0, overallCount).Select(Wave)];
        return new LevelPolynomials(Powers(fromSeam, (2 * moments) + 1), FromRight: [], waves);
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
