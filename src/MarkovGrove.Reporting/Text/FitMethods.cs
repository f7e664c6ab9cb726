using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>A paragraph about a fit, for the methods section of a paper.</summary>
internal static class FitMethods
{
    public static string Paragraph(AnovaResult result, Provenance provenance) =>
        MethodsText.Join([
            Opening(result, provenance),
            .. Fitting(result, provenance),
            MeanText.Methods(result.Design, result.Options),
            .. TestMethods.Sentences(result),
            Bands(result.Options),
            .. StandardisedText.Methods(result),
            MethodsText.Seed(result.Options),
        ]);

    /// <summary>The sentences from the preparation of the curves to the calling of nodes.</summary>
    public static string?[] Fitting(AnovaResult result, Provenance provenance)
    {
        string? statedPrior = StatedPrior(result);
        return
        [
            MethodsText.Preparation(provenance),
            Subjects(result.Design),
            Transform(result.Options),
            Model(result),
            statedPrior,
            MethodsText.Estimation(result.Options, someWereStated: statedPrior is not null),
            NodeCalls(result),
        ];
    }

    public static string? Bands(AnovaOptions options)
    {
        if (options.Draws == 0)
        {
            return null;
        }

        string level = Numbers.Percent(options.Level);
        if (options.IsPaper)
        {
            return $"{level} credible bands came from {options.Draws} exact posterior draws.";
        }

        string welch = options.ChosenVariances == Variances.Unequal ? " (with Welch's degrees of freedom)" : "";
        return $"{level} bands combined t-based bands from the residual curves{welch}, "
            + "for the coarse scales and around detected effects, "
            + $"with {options.Draws} exact posterior draws for the remaining coefficients; "
            + "simultaneous bands hold jointly over each term's contrasts.";
    }

    private static string Opening(AnovaResult result, Provenance provenance) =>
        $"We analysed {StudyText.CurvesOfPoints(result.Curves)} "
        + $"{MethodsText.ByFunctionalAnova(result.Options, provenance)} and the formula {result.Design.Formula}.";

    private static string? Subjects(Design design)
    {
        if (design.Subject is not { } subject)
        {
            return null;
        }

        return $"The {subject.Levels.Count} subjects were the units of replication: "
            + "trials were averaged within each subject and condition, "
            + "and between- and within-subject terms were judged in separate error strata.";
    }

    private static string Transform(AnovaOptions options) =>
        $"Curves were transformed with the {OptionNames.Of(options.ChosenWavelet)} wavelet "
        + $"({OptionNames.Of(options.ChosenBoundary)} boundary).";

    private static string Model(AnovaResult result)
    {
        bool isPooled = result.Hyperparameters.Sigma0ByLevel is null;
        string noise = isPooled ? "one noise level for all scales" : MethodsText.NoiseByScale;
        string coding = OptionNames.Of(result.Options.ChosenCoding);
        string transition = OptionNames.Of(result.Options.Transition);
        return $"The model had {noise}, {coding} coding and {transition} transitions.";
    }

    /// <summary>The terms' prior, if there are terms and it was not estimated.</summary>
    private static string? StatedPrior(AnovaResult result)
    {
        if (result.Design.Terms.Count == 0 || result.Options.FitKappa)
        {
            return null;
        }

        string priorNull = Words.Number(result.Terms[0].PriorNull);
        string eta = Words.Number(result.Hyperparameters.EtaKappa);
        string gamma = Words.Number(result.Hyperparameters.GammaKappa);
        return $"The prior probability that a term has no effect on shape was {priorNull} "
            + $"(eta = {eta}, gamma = {gamma}).";
    }

    private static string? NodeCalls(AnovaResult result) =>
        result.Terms.Count == 0
            ? null
            : $"Wavelet nodes were called at a Bayesian false discovery rate of {Words.Number(result.Options.Fdr)}.";
}
