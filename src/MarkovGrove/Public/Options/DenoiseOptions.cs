namespace MarkovGrove;

/// <summary>The options of <see cref="Denoiser.Denoise"/>.</summary>
public sealed record DenoiseOptions : ModelOptions
{
    /// <summary>The paper's denoiser: one periodic la10 transform.</summary>
    public static DenoiseOptions Paper { get; } = new() { Preset = Preset.Paper };

    /// <summary>The options with the preset's values written out. A wavelet that is still null means a blend.</summary>
    internal DenoiseOptions Resolved() =>
        this with
        {
            Boundary = ChosenBoundary,
            Noise = Noise ?? MarkovGrove.Noise.Pooled,
            Wavelet = Wavelet ?? (IsPaper ? MarkovGrove.Wavelet.La10 : null),
        };
}
