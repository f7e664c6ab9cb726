using MathNet.Numerics;

namespace MarkovGrove;

/// <summary>The gamma functions left by integrating out a node's noise variance, for shape a = nu + 1 and h = n / 2.</summary>
/// <remarks>Both tend to zero as the shape grows, where the plain differences would lose every digit.</remarks>
internal static class NoiseIntegral
{
    private const double StirlingFrom = 50;

    /// <summary>log Gamma(a + h) - log Gamma(a) - h log a.</summary>
    public static double LogRatio(double a, double h) =>
        a < StirlingFrom
            ? SpecialFunctions.GammaLn(a + h) - SpecialFunctions.GammaLn(a) - (h * Math.Log(a))
            : ((a + h - 0.5) * SpecialFunctions.Log1p(h / a)) - h + Stirling(1 / (a + h)) - Stirling(1 / a);

    /// <summary>The derivative of <see cref="LogRatio"/> with respect to the shape.</summary>
    public static double LogRatioSlope(double a, double h) =>
        a < StirlingFrom
            ? SpecialFunctions.DiGamma(a + h) - SpecialFunctions.DiGamma(a) - (h / a)
            : SpecialFunctions.Log1p(h / a)
                - (h / a)
                + (0.5 * h / (a * (a + h)))
                + StirlingSlope(1 / (a + h))
                - StirlingSlope(1 / a);

    private static double Stirling(double r) => r * ((1.0 / 12) - (r * r * ((1.0 / 360) - (r * r / 1260))));

    private static double StirlingSlope(double r) => -r * r * ((1.0 / 12) - (r * r * ((1.0 / 120) - (r * r / 252))));
}
