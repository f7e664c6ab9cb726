namespace MarkovGrove;

/// <summary>The prior's parameters, under the paper's names.</summary>
public sealed record Hyperparameters
{
    /// <summary>The prior variance of a baseline coefficient at the root, over the noise variance.</summary>
    public required double Tau { get; init; }

    /// <summary>The same for each term, by name.</summary>
    public IReadOnlyDictionary<string, double> Upsilon { get; init; } = new Dictionary<string, double>();

    /// <summary>What a term's upsilon decays towards at fine levels; 0 in the paper's model.</summary>
    public double UpsilonFloor { get; init; }

    /// <summary>Tau and upsilon shrink by a factor of 2 to this power at each level.</summary>
    public required double Alpha { get; init; }

    /// <summary>The noise standard deviation; with <see cref="Sigma0ByLevel"/>, just their geometric mean.</summary>
    public required double Sigma0 { get; init; }

    /// <summary>With noise by scale, the noise standard deviation of each level, coarsest first.</summary>
    public IReadOnlyList<double>? Sigma0ByLevel { get; init; }

    /// <summary>How alike the nodes' noise variances are. Infinity means one known variance.</summary>
    public required double Nu { get; init; }

    /// <summary>The expected number of baseline nodes in a level that are on below a parent that is off.</summary>
    public required double EtaRho { get; init; }

    /// <summary>The probability that the baseline is on below a parent that is on.</summary>
    public required double GammaRho { get; init; }

    /// <summary>As <see cref="EtaRho"/>, for every term.</summary>
    public required double EtaKappa { get; init; }

    /// <summary>As <see cref="GammaRho"/>, for every term.</summary>
    public required double GammaKappa { get; init; }

    /// <summary>With subjects, the parameters of each within-subject stratum, by name.</summary>
    /// <remarks>These have no baseline.</remarks>
    public IReadOnlyDictionary<string, Hyperparameters> WithinSubjects { get; init; } =
        new Dictionary<string, Hyperparameters>();
}
