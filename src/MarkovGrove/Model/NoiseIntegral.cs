using MathNet.Numerics;

namespace MarkovGrove;

/// <summary>
/// The gamma functions left by integrating out a node's noise variance, for a = nu + 1 and h = n / 2.
/// </summary>
/// <remarks>Both tend to zero as the shape a grows, where the plain differences would lose every digit.</remarks>
/// <param name="Spread">1 / a.</param>
/// <param name="LogRatio">log Gamma(a + h) - log Gamma(a) - h log a.</param>
/// <param name="LogRatioSlope">Its derivative with respect to a.</param>
internal readonly record struct NoiseIntegral(double Spread, double LogRatio, double LogRatioSlope)
{
    private const double StirlingFrom = 50;

    public static NoiseIntegral At(double spread, double h)
    {
        if (spread == 0)
        {
            return new NoiseIntegral(spread, LogRatio: 0, LogRatioSlope: 0);
        }

        double a = 1 / spread;
        if (a < StirlingFrom)
        {
            return new NoiseIntegral(
                spread,
                LogRatio: SpecialFunctions.GammaLn(a + h) - SpecialFunctions.GammaLn(a) - (h * Math.Log(a)),
                LogRatioSlope: SpecialFunctions.DiGamma(a + h) - SpecialFunctions.DiGamma(a) - (h / a)
            );
        }

        double logGrowth = SpecialFunctions.Log1p(h / a);
        double leading = ((a + h - 0.5) * logGrowth) - h;
        double leadingSlope = logGrowth - (h / a) + (0.5 * h / (a * (a + h)));
        return new NoiseIntegral(
            spread,
            LogRatio: leading + Stirling(1 / (a + h)) - Stirling(1 / a),
            LogRatioSlope: leadingSlope + StirlingSlope(1 / (a + h)) - StirlingSlope(1 / a)
        );
    }

    /// <summary>The correction terms of Stirling's series for log Gamma(1 / r).</summary>
    private static double Stirling(double r) => r * ((1.0 / 12) - (r * r * ((1.0 / 360) - (r * r / 1260))));

    private static double StirlingSlope(double r) => -r * r * ((1.0 / 12) - (r * r * ((1.0 / 120) - (r * r / 252))));
}
