using MathNet.Numerics;

namespace MarkovGrove;

/// <summary>Contrasts in units of the spread between curves.</summary>
/// <remarks>
/// The band's variance is the larger of normal theory's and the sum of each unit's squared influence, on the contrast
/// and on the spread together. The second holds for skewed and heavy-tailed curves, and the first is steadier.
/// </remarks>
internal sealed class StandardisedEffects
{
    private const double Largest = 1e6;

    private readonly PlainFit fit;
    private readonly double[] variances;
    private readonly Matrix onVariance;
    private readonly double rounding;

    private StandardisedEffects(PlainFit fit, double[] variances, Matrix onVariance, double rounding)
    {
        this.fit = fit;
        this.variances = variances;
        this.onVariance = onVariance;
        this.rounding = rounding;
    }

    /// <summary>Measures the spread, which all the contrasts of a fit share.</summary>
    public static StandardisedEffects In(PlainFit fit)
    {
        double[] variances = fit.Spread.Variances();
        Matrix onVariance = InfluenceOnVariance(fit, variances);
        return new StandardisedEffects(fit, variances, onVariance, SilentNodes.RoundingVariance(fit.Curves));
    }

    public StandardisedEffect Of(Estimand contrast, double level)
    {
        PlainEstimate estimate = fit.Estimate(contrast);
        double critical = CriticalValues.Pointwise(1 - level, estimate.Freedom());
        double correction = HedgesCorrection(estimate.MostFreedom);
        Term? term = fit.Layout.Design.Terms.FirstOrDefault(own => own.Name == contrast.Term);
        double scale = term is null ? 1 : fit.Layout.Model.Codes.CovariateSpread(term);

        double[] d = new double[variances.Length];
        double[] margins = new double[variances.Length];
        for (int t = 0; t < d.Length; t++)
        {
            double mean = scale * estimate.Mean[t];
            if (variances[t] <= rounding)
            {
                d[t] = mean * mean <= rounding ? 0 : Math.CopySign(Largest, mean);
                continue;
            }

            double deviation = Math.Sqrt(variances[t]);
            d[t] = Math.Clamp(correction * mean / deviation, -Largest, Largest);
            double normal =
                (scale * scale * estimate.Variances[t] / variances[t]) + (d[t] * d[t] / (2 * estimate.MostFreedom));
            double robust = 0;
            for (int unit = 0; unit < onVariance.Rows; unit++)
            {
                double influence =
                    (scale * estimate.Errors[unit, t] / deviation) - (d[t] / 2 * onVariance[unit, t] / variances[t]);
                robust += influence * influence;
            }

            margins[t] = critical * Math.Sqrt(Math.Max(normal, robust));
        }

        return new StandardisedEffect(
            d,
            new Band([.. d.Zip(margins, (x, m) => x - m)], [.. d.Zip(margins, (x, m) => x + m)])
        );
    }

    /// <summary>The factor that makes the estimate unbiased for normal curves. None exists below two degrees.</summary>
    private static double HedgesCorrection(int freedom)
    {
        double half = Math.Max(freedom, 2) / 2.0;
        return Math.Exp(SpecialFunctions.GammaLn(half) - SpecialFunctions.GammaLn(half - 0.5)) / Math.Sqrt(half);
    }

    /// <summary>Each unit's part in the error of the pooled variance, as a row.</summary>
    private static Matrix InfluenceOnVariance(PlainFit fit, double[] variances)
    {
        CurveSpread spread = fit.Spread;
        double total = spread.Freedom.Sum();
        var influence = new Matrix(fit.Units, variances.Length);
        foreach ((int row, int curve) in spread.Curves.Index())
        {
            Span<double> own = influence.Row(fit.Layout.Design.Subject?.Level(curve) ?? curve);
            Vectors.AddSquares(own, 1 / total, spread.Residuals.Row(row));
            Vectors.AddScaled(own, -spread.Freedom[row] / total, variances);
        }

        return influence;
    }
}
