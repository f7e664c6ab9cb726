namespace MarkovGrove;

/// <summary>The paper's denoiser: the grove with no terms, on one transform of one curve.</summary>
internal static class SingleTree
{
    private static readonly Layout OneCurve = new(new("1", new()), Coding.Treatment, 1);

    public static DenoisedCurve Denoise(CurveSet curve, DenoiseOptions options, Work work)
    {
        var tree = new AnovaOptions
        {
            Preset = Preset.Paper,
            Wavelet = options.Wavelet,
            Boundary = options.Boundary,
            Transition = options.Transition,
            Nu = options.Nu,
            Hyperparameters = options.Hyperparameters,
            Draws = options.Draws,
            Level = options.Level,
            Seed = options.Seed,
        };
        var model = new FittedModel(curve, OneCurve, tree, work);
        EffectCurve estimate = EffectEstimator.Estimate(model, [new("baseline", null, [1])], work)[0];
        return new((double[])estimate.Mean, estimate.Pointwise, model.Hyperparameters)
        {
            LogMarginalLikelihood = model.Strata[0].Posterior.LogEvidence,
            Converged = model.Strata[0].Fit?.Converged ?? true,
            WaveletWeights = new Dictionary<Wavelet, double> { [tree.ChosenWavelet] = 1 },
        };
    }
}
