namespace MarkovGrove;

/// <summary>What a fit holds fixed.</summary>
/// <param name="EtaKappa">The terms' eta, or its starting value.</param>
/// <param name="GammaKappa">The terms' gamma, or its starting value.</param>
/// <param name="FitKappa">Whether those two are estimated.</param>
/// <param name="Nu">Nu, if it is given.</param>
/// <param name="LeastVariance">The noise variance below which the data show only rounding.</param>
internal sealed record FitSettings(double EtaKappa, double GammaKappa, bool FitKappa, double? Nu, double LeastVariance)
{
    /// <summary>The noise variance of each level, if it is known.</summary>
    public double[]? Variances { get; init; }

    /// <summary>The gain in log likelihood that is not worth another step.</summary>
    public double Tolerance { get; init; } = 1e-8;
}
