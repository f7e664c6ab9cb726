namespace MarkovGrove;

/// <summary>The estimate of one curve.</summary>
public sealed class DenoisedCurve
{
    internal DenoisedCurve(double[] mean, Band? pointwise, Hyperparameters hyperparameters)
    {
        Mean = mean;
        Pointwise = pointwise;
        Hyperparameters = hyperparameters;
    }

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
