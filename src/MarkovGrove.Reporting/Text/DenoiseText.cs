using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>What the denoiser did, in words.</summary>
internal static class DenoiseText
{
    // A smaller weight would be printed as 0%.
    private const double LeastWeight = 0.005;

    /// <summary>A sentence for each of the first curves, and a count of the rest.</summary>
    public static IEnumerable<string> Sentences(DenoiseResult result, int most)
    {
        CurveSet curves = result.Curves;
        for (int curve = 0; curve < Math.Min(most, curves.Count); curve++)
        {
            DenoisedCurve estimate = result.Estimates[curve];
            double removed = RootMeanSquareDifference(curves[curve].ToArray(), estimate.Mean);
            yield return $"Curve {curves.Names[curve]}: removed noise with a standard deviation of "
                + $"{Words.Number(removed)} ({WaveletShares(estimate)}).";
        }

        if (curves.Count > most)
        {
            yield return $"{Words.Count(curves.Count - most, "more curve")} in denoised.csv.";
        }
    }

    private static double RootMeanSquareDifference(double[] observed, IReadOnlyList<double> estimate) =>
        Math.Sqrt(observed.Select((value, t) => Math.Pow(value - estimate[t], 2)).Average());

    private static string WaveletShares(DenoisedCurve estimate)
    {
        IEnumerable<string> shares = estimate
            .WaveletWeights.Where(weight => weight.Value >= LeastWeight)
            .OrderByDescending(weight => weight.Value)
            .Select(weight => $"{OptionNames.Of(weight.Key)} {Math.Round(100 * weight.Value)}%");
        return string.Join(", ", shares);
    }
}
