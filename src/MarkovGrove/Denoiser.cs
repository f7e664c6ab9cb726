namespace MarkovGrove;

/// <summary>Recovers curves from noisy measurements with the Markov tree.</summary>
public static class Denoiser
{
    /// <summary>Denoises each curve on its own. To pool replicates of one curve, fit the formula <c>1</c>.</summary>
    /// <exception cref="InputException">The curves or options cannot be analysed as given.</exception>
    public static DenoiseResult Denoise(CurveSet curves, DenoiseOptions? options = null, IProgress<WorkProgress>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new();
        options.Validate();
        var work = new Work(options.Threads, progress, cancellation);
        var estimates = new DenoisedCurve[curves.Count];
        int done = 0;
        (curves.Count == 1 ? work.Inner : work).For(curves.Count, i =>
        {
            estimates[i] = SingleTree.Denoise(new(Matrix.RowVector(curves[i].ToArray())), options, curves.Count == 1 ? work : work.Inner);
            if (curves.Count > 1) work.Report("Denoising", Interlocked.Increment(ref done) / (double)curves.Count);
        });
        return new(curves, options, estimates, []);
    }
}
