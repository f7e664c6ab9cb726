namespace MarkovGrove;

/// <summary>The options of <see cref="Denoiser.Denoise"/>.</summary>
public sealed record DenoiseOptions : ModelOptions
{
    /// <summary>The paper's denoiser: one periodic la10 transform.</summary>
    public static DenoiseOptions Paper { get; } = new() { Preset = Preset.Paper };
}

/// <summary>The estimate of one curve.</summary>
public sealed class DenoisedCurve
{
    internal DenoisedCurve(double[] mean, Band? pointwise, Hyperparameters hyperparameters) =>
        (Mean, Pointwise, Hyperparameters) = (mean, pointwise, hyperparameters);

    /// <summary>The estimate at each location.</summary>
    public IReadOnlyList<double> Mean { get; }

    /// <summary>The pointwise band; null when no draws were asked for.</summary>
    public Band? Pointwise { get; }

    /// <summary>The share of the estimate that each wavelet supplied.</summary>
    public IReadOnlyDictionary<Wavelet, double> WaveletWeights { get; internal init; } =
        new Dictionary<Wavelet, double>();

    /// <summary>The hyperparameters of the wavelet with the largest share.</summary>
    public Hyperparameters Hyperparameters { get; }

    /// <summary>The log marginal likelihood of the mother coefficients under that wavelet.</summary>
    public double LogMarginalLikelihood { get; internal init; }

    /// <summary>Whether the estimation of the hyperparameters reached an optimum.</summary>
    public bool Converged { get; internal init; }
}

/// <summary>What <see cref="Denoiser.Denoise"/> found.</summary>
public sealed class DenoiseResult
{
    internal DenoiseResult(
        CurveSet curves,
        DenoiseOptions options,
        IReadOnlyList<DenoisedCurve> estimates,
        IReadOnlyList<string> warnings
    ) => (Curves, Options, Estimates, Warnings) = (curves, options, estimates, warnings);

    /// <summary>The curves as they were observed.</summary>
    public CurveSet Curves { get; internal set; }

    /// <summary>The options that were used.</summary>
    public DenoiseOptions Options { get; }

    /// <summary>The estimate of each curve, in order.</summary>
    public IReadOnlyList<DenoisedCurve> Estimates { get; }

    /// <summary>What a reader of these results should know.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; }
}
