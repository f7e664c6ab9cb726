namespace MarkovGrove;

/// <summary>Weighs estimates so as to minimise Stein's unbiased estimate of the blend's error.</summary>
/// <remarks>That is the residual sum of squares plus twice the noise that the blend follows.</remarks>
internal static class BlendWeights
{
    private const int Sweeps = 200;
    private const double SmallestWeight = 0.005;

    /// <summary>The weights, none negative and summing to 1.</summary>
    public static double[] Of(ShiftAverage[] estimates, double[] curve)
    {
        double[] noise = SharedNoise(estimates);
        double[] penalties = [.. estimates.Select(estimate => Vectors.Dot(noise, estimate.Sensitivity))];
        double[] weights = Minimise(ResidualProducts(estimates, curve), penalties);

        double total = weights.Where(weight => weight >= SmallestWeight).Sum();
        return [.. weights.Select(weight => weight >= SmallestWeight ? weight / total : 0)];
    }

    /// <summary>One noise variance for each level judges all, or a wavelet could win by underrating it.</summary>
    private static double[] SharedNoise(ShiftAverage[] estimates)
    {
        double[] noise = new double[estimates[0].Sensitivity.Length];
        for (int level = 0; level < noise.Length; level++)
        {
            double[] variances = [.. estimates.Select(estimate => estimate.Tree.CautiousPrior.Variance[level])];
            noise[level] = Vectors.Median(variances);
        }

        return noise;
    }

    private static Matrix ResidualProducts(ShiftAverage[] estimates, double[] curve)
    {
        var residuals = new Matrix(estimates.Length, curve.Length);
        for (int w = 0; w < estimates.Length; w++)
        {
            for (int t = 0; t < curve.Length; t++)
            {
                residuals[w, t] = curve[t] - estimates[w].Mean[t];
            }
        }

        var products = new Matrix(estimates.Length, estimates.Length);
        for (int a = 0; a < estimates.Length; a++)
        {
            for (int b = 0; b < estimates.Length; b++)
            {
                products[a, b] = Vectors.Dot(residuals.Row(a), residuals.Row(b));
            }
        }

        return products;
    }

    /// <summary>From equal weights, moves the best amount between each pair in turn.</summary>
    private static double[] Minimise(Matrix products, double[] penalties)
    {
        double[] weights = new double[penalties.Length];
        Array.Fill(weights, 1.0 / weights.Length);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int a = 0; a < weights.Length; a++)
            {
                for (int b = 0; b < a; b++)
                {
                    double misfitSlope = Vectors.Dot(products.Row(a), weights) - Vectors.Dot(products.Row(b), weights);
                    double slope = misfitSlope + penalties[a] - penalties[b];
                    double curvature = products[a, a] + products[b, b] - (2 * products[a, b]);
                    double moved = curvature > 0 ? Math.Clamp(slope / curvature, -weights[b], weights[a]) : 0;
                    weights[a] -= moved;
                    weights[b] += moved;
                }
            }
        }

        return weights;
    }
}
