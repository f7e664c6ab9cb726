namespace MarkovGrove;

/// <summary>The reasons, if any, to read denoised curves with care.</summary>
internal static class DenoiseWarnings
{
    // What was removed counts as nothing within this share of the curve's variation, plus that of the curves' size.
    private const double NegligibleShare = 1e-6;
    private const double RoundingShare = 1e-12;

    public static IEnumerable<string> Of(CurveSet curves, DenoisedCurve[] estimates, bool isNoisePooled)
    {
        if (NameThose(curves, i => !estimates[i].Converged) is { } unfinished)
        {
            yield return $"The hyperparameters of {unfinished} did not converge. "
                + $"Try another {Spelling.Name(nameof(DenoiseOptions.Wavelet))}.";
        }

        bool[] isClean = [.. estimates.Select((estimate, i) => RemovedNothing(curves[i], estimate, curves.Magnitude))];
        if (NameThose(curves, i => isClean[i]) is { } clean)
        {
            yield return $"No noise was found in {clean}, so the estimate repeats the data and its band has no width. "
                + "Sparse counts and curves that were already smoothed do this.";
        }

        if (isNoisePooled && NameThose(curves, i => !isClean[i] && LooksCorrelated(curves[i])) is { } correlated)
        {
            string byScale = Spelling.Setting(nameof(DenoiseOptions.Noise), Noise.ByScale);
            yield return $"The noise of {correlated} looks correlated, so some of it is probably kept as signal "
                + $"and the band is too narrow. Try {byScale}.";
        }
    }

    /// <summary>Such as "curves 'a' and 'b'"; null if no curve is chosen.</summary>
    private static string? NameThose(CurveSet curves, Func<int, bool> isChosen)
    {
        string[] names = [.. curves.Names.Where((_, i) => isChosen(i))];
        string noun = names.Length == 1 ? "curve" : "curves";
        return names.Length == 0 ? null : $"{noun} {Words.QuotedList(names)}";
    }

    private static bool RemovedNothing(ReadOnlySpan<double> curve, DenoisedCurve estimate, double magnitude)
    {
        double[] removed = new double[curve.Length];
        double[] variation = new double[curve.Length];
        for (int t = 0; t < curve.Length; t++)
        {
            removed[t] = curve[t] - estimate.Mean[t];
            variation[t] = curve[t] - curve[0];
        }

        return Vectors.Norm(removed) <= (NegligibleShare * Vectors.Norm(variation)) + (RoundingShare * magnitude);
    }

    /// <summary>
    /// White noise is as large at the finest level as at the next, and signal hardly moves the median of either.
    /// </summary>
    private static bool LooksCorrelated(ReadOnlySpan<double> curve)
    {
        var transform = WaveletTransform.For(curve.Length, Wavelet.La4, Boundary.Interval);
        TreeShape tree = transform.Tree;
        double[] coefficients = transform.Forward(Matrix.RowVector(curve.ToArray()), Work.Serial).Data;
        double[] sizes = Array.ConvertAll(coefficients, Math.Abs);
        double finest = Vectors.Median(sizes.AsSpan(tree.Columns(tree.Levels - 1)));
        double next = Vectors.Median(sizes.AsSpan(tree.Columns(tree.Levels - 2)));
        double ratioByChance = Math.Exp(0.1 + (7 / Math.Sqrt(curve.Length)));
        return next > finest * ratioByChance;
    }
}
