using MathNet.Numerics;

namespace MarkovGrove;

/// <summary>Two-sided critical values of Student's t, at one point and along a curve.</summary>
internal static class CriticalValues
{
    public static double Pointwise(double alpha, double freedom) => Simultaneous(alpha, freedom, 0, 1);

    /// <summary>The height that |t| exceeds anywhere with probability alpha: the lower of Hotelling's tube bound and Bonferroni's.</summary>
    /// <param name="alpha">The probability.</param>
    /// <param name="freedom">The degrees of freedom at each point.</param>
    /// <param name="arcLength">The length of the path that the normalised residuals trace on the unit sphere.</param>
    /// <param name="points">The number of points.</param>
    public static double Simultaneous(double alpha, double freedom, double arcLength, int points)
    {
        double low = -10,
            high = 40;
        for (int step = 0; step < 50; step++)
        {
            double middle = (low + high) / 2,
                x = freedom / (freedom + Math.Exp(2 * middle)),
                tail = SpecialFunctions.BetaRegularized(freedom / 2, 0.5, x);
            double exceeded = Math.Min(points * tail, tail + (arcLength / Math.PI * Math.Pow(x, (freedom - 1) / 2)));
            (low, high) = exceeded > alpha ? (middle, high) : (low, middle);
        }

        return Math.Exp(high);
    }
}
