namespace MarkovGrove;

/// <summary>The reasons, if any, to read a fit with care.</summary>
internal static class FitWarnings
{
    public static IEnumerable<string> Of(FittedModel model)
    {
        if (!model.Converged)
        {
            yield return "The hyperparameters did not converge, so PJAP and bands may be off, though not p-values. "
                + $"Try another {Spelling.Name(nameof(AnovaOptions.Wavelet))}, or fewer terms.";
        }

        if (model.Strata.All(AreAllNodesSilent))
        {
            yield return "All curves have the same shape, so they hold no evidence about it "
                + "and PJAP is just its prior.";
        }
        else if (model.Strata.Any(fit => fit.Prior.Fit is { NoiseVanished: true }))
        {
            string remedy = model.Settings.Safeguards.IgnoresSilentNodes
                ? "Check for duplicated curves."
                : $"Leave out {Spelling.Setting(nameof(AnovaOptions.Preset), Preset.Paper)}.";
            yield return "The noise estimate fell to zero, because curves agree exactly in places, "
                + $"so PJAP and bands are too certain. {remedy}";
        }

        bool hasTerms = model.Layout.Design.Terms.Count > 0;
        if (hasTerms && model.Strata[0].Stratum.ResidualFreedom == 0)
        {
            yield return "There are no replicates, so there is no test, "
                + "and all results assume that the noise is white.";
        }

        if (hasTerms && model.Settings.FitKappa)
        {
            yield return $"With {Spelling.Name(nameof(AnovaOptions.FitKappa))} the prior probability of no effect "
                + "comes from the data, so PJAP is not a test.";
        }
    }

    private static bool AreAllNodesSilent(StratumFit fit) =>
        !fit.Statistics.Silent.AsSpan(TreeShape.Column(node: 0)).Contains(false);
}
