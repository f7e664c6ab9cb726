namespace MarkovGrove;

/// <summary>The paper's denoiser, Theorem 1: the grove with no terms, on one transform of one curve.</summary>
internal static class SingleTree
{
    private static readonly Layout OneCurve = Layout.Of(
        new Design("1", new DesignTable()),
        Coding.Treatment,
        curves: 1
    );

    public static ModelSettings SettingsFor(DenoiseOptions options, int length)
    {
        if (options.Noise != Noise.Pooled)
        {
            string paper = Spelling.Setting(nameof(options.Preset), Preset.Paper);
            string byScale = Spelling.Setting(nameof(options.Noise), Noise.ByScale);
            throw new InputException($"The paper's denoiser has one noise level. Leave out {paper} to use {byScale}.");
        }

        AnovaOptions withNoTerms = AnovaOptions.Paper with
        {
            Wavelet = options.Wavelet,
            Boundary = options.Boundary,
            Transition = options.Transition,
            Nu = options.Nu,
            Hyperparameters = options.Hyperparameters,
            Draws = options.Draws,
            Level = options.Level,
            Seed = options.Seed,
        };
        return ModelSettings.Of(withNoTerms, length);
    }

    public static DenoisedCurve Denoise(CurveSet curve, ModelSettings settings, Work work)
    {
        FittedModel model = FittedModel.Fit(curve, OneCurve, settings, work);
        var baseline = new Estimand("baseline", Term: null, Weights: [1]);
        EffectCurve estimate = EffectEstimator.Estimate(model, [baseline], errors: null, work)[0];
        return new DenoisedCurve([.. estimate.Mean], estimate.Pointwise, model.Hyperparameters)
        {
            LogMarginalLikelihood = model.LogEvidence,
            Converged = model.Converged,
            WaveletWeights = new Dictionary<Wavelet, double> { [settings.Wavelet] = 1 },
        };
    }
}
