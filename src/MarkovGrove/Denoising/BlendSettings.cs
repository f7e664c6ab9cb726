namespace MarkovGrove;

/// <summary>Every choice of the default denoiser.</summary>
/// <param name="Wavelets">The wavelets to blend.</param>
/// <param name="Boundary">Periodic if the curve's ends are known to meet.</param>
/// <param name="Noise">How the noise may vary.</param>
/// <param name="Transition">How a node's state depends on its parent's.</param>
/// <param name="Nu">Nu, which is given or else infinite; it is not estimated.</param>
/// <param name="Given">The hyperparameters, if they are not to be estimated.</param>
/// <param name="Bands">How the band is drawn.</param>
internal sealed record BlendSettings(
    Wavelet[] Wavelets,
    Boundary Boundary,
    Noise Noise,
    Transition Transition,
    double Nu,
    Hyperparameters? Given,
    BandSettings Bands
)
{
    private static readonly Wavelet[] Candidates = [Wavelet.Db1, Wavelet.Db2, Wavelet.La4, Wavelet.La6, Wavelet.La10];

    public static BlendSettings Of(DenoiseOptions options) =>
        new BlendSettings(
            options.Wavelet is { } chosen ? [chosen] : Candidates,
            options.ChosenBoundary,
            options.Noise ?? Noise.Pooled,
            options.Transition,
            options.Nu ?? double.PositiveInfinity,
            options.Hyperparameters,
            BandSettings.Of(options)
        );
}
