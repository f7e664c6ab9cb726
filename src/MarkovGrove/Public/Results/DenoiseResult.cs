namespace MarkovGrove;

/// <summary>What <see cref="Denoiser.Denoise"/> found.</summary>
public sealed class DenoiseResult
{
    internal DenoiseResult(
        CurveSet curves,
        DenoiseOptions options,
        IReadOnlyList<DenoisedCurve> estimates,
        IReadOnlyList<string> warnings
    )
    {
        Curves = curves;
        Options = options;
        Estimates = estimates;
        Warnings = warnings;
    }

    /// <summary>The curves as they were observed.</summary>
    public CurveSet Curves { get; internal set; }

    /// <summary>The options that were used.</summary>
    public DenoiseOptions Options { get; }

    /// <summary>The estimate of each curve, in order.</summary>
    public IReadOnlyList<DenoisedCurve> Estimates { get; }

    /// <summary>What a reader of these results should know.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; }
}
