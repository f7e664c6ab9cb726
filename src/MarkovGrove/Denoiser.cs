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
        options = (options ?? new DenoiseOptions()).Resolved();
        options.Validate();
        Func<CurveSet, Work, DenoisedCurve> denoise = MethodFor(options, curves.Length);
        var work = new Work(options.Threads, progress, cancellation);

        var estimates = new DenoisedCurve[curves.Count];
        int done = 0;
        void DenoiseCurve(int i)
        {
            // Threads and progress go to the curves if there are several, and otherwise to the steps of the one.
            bool isAlone = curves.Count == 1;
            var curve = new CurveSet(Matrix.RowVector(curves[i].ToArray()), curves.Locations);
            estimates[i] = denoise(curve, isAlone ? work : work.Inner);
            if (!isAlone)
            {
                work.Report("Denoising", Interlocked.Increment(ref done) / (double)curves.Count);
            }
        }

        work.For(curves.Count, DenoiseCurve);
        string[] warnings = [.. DenoiseWarnings.Of(curves, estimates, isNoisePooled: options.Noise == Noise.Pooled)];
        return new DenoiseResult(curves, options, estimates, warnings);
    }

    private static Func<CurveSet, Work, DenoisedCurve> MethodFor(DenoiseOptions options, int length)
    {
        if (options.IsPaper)
        {
            ModelSettings tree = SingleTree.SettingsFor(options, length);
            return (curve, work) => SingleTree.Denoise(curve, tree, work);
        }

        BlendSettings blend = BlendSettings.Of(options);
        return (curve, work) => WaveletBlend.Denoise(curve, blend, work);
    }
}
