namespace MarkovGrove;

/// <summary>The reasons, if any, to read a fit with care.</summary>
internal static class FitWarnings
{
    public static IEnumerable<string> Of(FittedModel model)
    {
        IReadOnlyList<Term> terms = model.Layout.Design.Terms;
        if (model.Strata.Any(fit => fit.Fit is { Converged: false }))
            yield return "The hyperparameters did not converge, so PJAP and bands may be off, though not p-values. Try another --wavelet, or fewer terms.";
        if (model.Strata.All(fit => !fit.Statistics.Silent.AsSpan(1).Contains(false)))
            yield return "All curves have the same shape, so they hold no evidence about it and PJAP is just its prior.";
        else if (model.Strata.Any(fit => fit.Fit is { NoiseVanished: true }))
            yield return "The noise estimate fell to zero, because curves agree exactly in places, so PJAP and bands are too certain. "
                + (model.Options.IsPaper ? "Leave out --preset paper." : "Check for duplicated curves.");
        if (terms.Count > 0 && model.Strata[0].Stratum.ResidualFreedom == 0)
            yield return "There are no replicates, so there is no test, and all results assume that the noise is white.";
        if (terms.Count > 0 && model.Options.FitKappa)
            yield return "With --fit-kappa the prior probability of no effect comes from the data, so PJAP is not a test.";
    }
}
