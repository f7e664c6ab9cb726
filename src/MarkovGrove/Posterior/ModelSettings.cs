namespace MarkovGrove;

/// <summary>How bands are drawn.</summary>
/// <param name="Draws">The number of posterior draws; 0 gives no bands.</param>
/// <param name="Level">The probability that a band is to hold.</param>
/// <param name="Seed">The seed of the draws.</param>
internal sealed record BandSettings(int Draws, double Level, long Seed)
{
    public bool AreWanted => Draws > 0;

    public static BandSettings Of(ModelOptions options) => new(options.Draws, options.Level, options.Seed);
}

/// <summary>Every choice of a fit, with the preset resolved into the choices that it stands for.</summary>
/// <remarks>A member means what the option of the same name in <see cref="AnovaOptions"/> does.</remarks>
internal sealed record ModelSettings
{
    public required Safeguards Safeguards { get; init; }

    public required Wavelet Wavelet { get; init; }

    public required Boundary Boundary { get; init; }

    public required Coding Coding { get; init; }

    public required Noise Noise { get; init; }

    public required Transition Transition { get; init; }

    /// <summary>The hyperparameters, if they are not to be estimated.</summary>
    public required Hyperparameters? Given { get; init; }

    public required double? Nu { get; init; }

    public required double EtaKappa { get; init; }

    public required double GammaKappa { get; init; }

    public required bool FitKappa { get; init; }

    public required double Fdr { get; init; }

    public required int Permutations { get; init; }

    public required Variances Variances { get; init; }

    public required BandSettings Bands { get; init; }

    /// <summary>The settings for curves of some length, on which the meaning of the prior null depends.</summary>
    public static ModelSettings Of(AnovaOptions options, int length) =>
        new ModelSettings
        {
            Safeguards = Safeguards.Of(options.Preset),
            Wavelet = options.ChosenWavelet,
            Boundary = options.ChosenBoundary,
            Coding = options.ChosenCoding,
            Noise = options.ChosenNoise,
            Transition = options.Transition,
            Given = options.Hyperparameters,
            Nu = options.Nu,
            EtaKappa = options.Hyperparameters?.EtaKappa ?? Chains.EtaKappa(options, new TreeShape(length)),
            GammaKappa = options.GammaKappa,
            FitKappa = options.FitKappa,
            Fdr = options.Fdr,
            Permutations = options.ChosenPermutations,
            Variances = options.ChosenVariances,
            Bands = BandSettings.Of(options),
        };

    public WaveletTransform TransformFor(CurveSet curves) => WaveletTransform.For(curves.Length, Wavelet, Boundary);

    /// <summary>Whether there are tests: they were asked for, and there are replicates to make them from.</summary>
    public bool CanTest(Layout layout) => Permutations > 0 && layout.Strata[0].ResidualFreedom > 0;
}
