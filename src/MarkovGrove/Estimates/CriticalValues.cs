using MathNet.Numerics;

namespace MarkovGrove;

/// <summary>Two-sided critical values of Student's t, at one point and along a curve.</summary>
internal static class CriticalValues
{
    private const double LowestLog = -10;
    private const double HighestLog = 40;
    private const int BisectionSteps = 50;

    public static double Pointwise(double alpha, double freedom) =>
        Simultaneous(alpha, freedom, arcLength: 0, points: 1);

    /// <summary>The height that |t| exceeds anywhere with probability alpha.</summary>
    /// <param name="alpha">The probability.</param>
    /// <param name="freedom">The degrees of freedom at each point.</param>
    /// <param name="arcLength">The length of the path that the normalised residuals trace on the unit sphere.</param>
    /// <param name="points">The number of points.</param>
    public static double Simultaneous(double alpha, double freedom, double arcLength, int points)
    {
        double low = LowestLog;
        double high = HighestLog;
        for (int step = 0; step < BisectionSteps; step++)
        {
            double middle = (low + high) / 2;
            if (ChanceOfExceeding(middle, freedom, arcLength, points) > alpha)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return Math.Exp(high);
    }

    /// <summary>The lower of Bonferroni's bound and Hotelling's tube bound.</summary>
    private static double ChanceOfExceeding(double logHeight, double freedom, double arcLength, int points)
    {
        double x = freedom / (freedom + Math.Exp(2 * logHeight));
        double atOnePoint = SpecialFunctions.BetaRegularized(freedom / 2, 0.5, x);
        double expectedCrossings = arcLength / Math.PI * Math.Pow(x, (freedom - 1) / 2);
        return Math.Min(points * atOnePoint, atOnePoint + expectedCrossings);
    }
}
