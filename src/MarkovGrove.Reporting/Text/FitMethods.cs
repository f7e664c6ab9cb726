using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>A paragraph about a fit, for the methods section of a paper.</summary>
internal static class FitMethods
{
    private const string OwnGroves =
        "Each signal had a grove of its own, and its PJAP is not adjusted for the other signals.";

    private const string Widening = "Simultaneous bands were widened over the signals by Bonferroni's method.";

    public static string Paragraph(SignalsResult result, Provenance provenance)
    {
        // All signals are fitted with the same settings.
        AnovaResult first = result.Fits[0];
        AnovaOptions options = result.Options;
        bool areNamed = result.Signals.AreNamed;
        string? statedPrior = StatedPrior(first);
        return MethodsText.Join([
            Opening(result, provenance),
            areNamed ? OwnGroves : null,
            MethodsText.Preparation(provenance),
            .. DesignMethods.Sentences(result.Design, options.ChosenVariances),
            Transform(options),
            Model(first),
            statedPrior,
            MethodsText.Estimation(options, someWereStated: statedPrior is not null),
            NodeCalls(first),
            MeanText.Methods(result.Design, options),
            .. TestMethods.Sentences(result),
            Bands(options),
            areNamed && options.Draws > 0 ? Widening : null,
            .. StandardisedText.Methods(first),
            MethodsText.Seed(options),
        ]);
    }

    private static string? Bands(AnovaOptions options)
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

    private static string Opening(SignalsResult result, Provenance provenance)
    {
        SignalSet signals = result.Signals;
        string data = signals.AreNamed
            ? StudyText.ObservationsOfSignals(signals)
            : StudyText.CurvesOfPoints(signals.Curves[0]);
        string method = MethodsText.ByFunctionalAnova(result.Options, provenance);
        return $"We analysed {data} {method} and the formula {result.Design.Formula}.";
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
