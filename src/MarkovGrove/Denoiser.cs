namespace MarkovGrove;

/// <summary>Recovers curves from noisy measurements with the Markov tree.</summary>
public static class Denoiser
{
    /// <summary>Denoises each curve on its own. To pool replicates of one curve, fit the formula <c>1</c>.</summary>
    /// <exception cref="InputException">The curves or options cannot be analysed as given.</exception>
    public static DenoiseResult Denoise(
        CurveSet curves,
        DenoiseOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        options = options with
        {
            Boundary = options.ChosenBoundary,
            Noise = options.Noise ?? Noise.Pooled,
            Wavelet = options.Wavelet ?? (options.IsPaper ? Wavelet.La10 : null),
        };
        options.Validate();
        InputException.Require(
            !options.IsPaper || options.Noise == Noise.Pooled,
            "The paper's denoiser has one noise level. Leave out --preset paper to use --noise by-scale."
        );
        var work = new Work(options.Threads, progress, cancellation);
        var estimates = new DenoisedCurve[curves.Count];
        int done = 0;
        work.For(curves.Count, i =>
        {
            var curve = new CurveSet(Matrix.RowVector(curves[i].ToArray()), curves.Locations);
            Work own = curves.Count == 1 ? work : work.Inner;
            estimates[i] = options.IsPaper
                ? SingleTree.Denoise(curve, options, own)
                : WaveletBlend.Denoise(curve, options, own);
            if (curves.Count > 1)
                work.Report("Denoising", Interlocked.Increment(ref done) / (double)curves.Count);
        });
        return new(curves, options, estimates, [.. Warnings(curves, estimates, options)]);
    }

    private static IEnumerable<string> Warnings(CurveSet curves, DenoisedCurve[] estimates, DenoiseOptions options)
    {
        string? Those(Func<int, bool> test) =>
            curves.Names.Where((_, i) => test(i)).ToArray() is { Length: > 0 } names
                ? $"{(names.Length == 1 ? "curve" : "curves")} {Words.QuotedList(names)}"
                : null;
        double[] Removed(int i) => [.. estimates[i].Mean.Select((mean, t) => curves[i][t] - mean)];
        bool FoundNone(int i) =>
            Vectors.Norm(Removed(i))
            <= 1e-6 * Vectors.Norm([.. curves[i].ToArray().Select(value => value - curves[i][0])])
                + (1e-12 * curves.Magnitude);
        if (Those(i => !estimates[i].Converged) is { } unfinished)
            yield return $"The hyperparameters of {unfinished} did not converge. Try another --wavelet.";
        if (Those(FoundNone) is { } clean)
            yield return $"No noise was found in {clean}, so the estimate repeats the data and its band has no width. Sparse counts and curves that were already smoothed do this.";
        if (options.Noise == Noise.Pooled && Those(i => !FoundNone(i) && LooksCorrelated(curves[i])) is { } correlated)
            yield return $"The noise of {correlated} looks correlated, so some of it is probably kept as signal and the band is too narrow. Try --noise by-scale.";
    }

    /// <summary>White noise is as large at the finest level as at the next, and signal hardly moves the median of either.</summary>
    private static bool LooksCorrelated(ReadOnlySpan<double> curve)
    {
        var transform = WaveletTransform.For(curve.Length, Wavelet.La4, Boundary.Interval);
        double[] sizes = Array.ConvertAll(
            transform.Forward(Matrix.RowVector(curve.ToArray()), Work.Serial).Data,
            Math.Abs
        );
        double Typical(int level) =>
            Vectors.Median(sizes.AsSpan(transform.Tree.Start(level) + 1, transform.Tree.Size(level)));
        return Typical(transform.Tree.Levels - 2)
            > Typical(transform.Tree.Levels - 1) * Math.Exp(0.1 + (7 / Math.Sqrt(curve.Length)));
    }
}
