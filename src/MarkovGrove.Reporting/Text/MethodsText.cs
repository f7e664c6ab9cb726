using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>Paragraphs for the methods section of a paper.</summary>
internal static class MethodsText
{
    public const string Citation = "Ma, L. and Soriano, J. (2018). Efficient functional ANOVA through wavelet-domain Markov groves. arXiv:1602.03990.";

    public static string Of(AnovaResult result, string version)
    {
        AnovaOptions options = result.Options;
        PermutationResult[] tests = [.. result.Terms.Select(term => term.Permutation).OfType<PermutationResult>()];
        string shuffles = tests.All(test => test.IsExhaustive) ? "every possible arrangement" : $"{options.ChosenPermutations} permutations{(tests.Any(test => test.IsExhaustive) ? ", or every arrangement where there were fewer" : "")}";
        string?[] sentences =
        [
            $"We analysed {Words.Count(result.Curves.Count, "curve")} of {Words.Count(result.Curves.Length, "point")} by functional ANOVA with a wavelet-domain Markov grove (Ma and Soriano 2018), "
                + $"using MarkovGrove {version}{(options.IsPaper ? " with its paper preset" : "")} and the formula {result.Design.Formula}.",
            result.Design.Subject is { } subject
                ? $"The {subject.Levels.Count} subjects were the units of replication: trials were averaged within each subject and condition, and between- and within-subject terms were judged in separate error strata."
                : null,
            $"Curves were transformed with the {OptionNames.Of(options.ChosenWavelet)} wavelet ({OptionNames.Of(options.ChosenBoundary)} boundary). The model had "
                + $"{(result.Hyperparameters.Sigma0ByLevel is null ? "one noise level for all scales" : "a noise level for each scale")}, {OptionNames.Of(options.ChosenCoding)} coding and {OptionNames.Of(options.Transition)} transitions.",
            result.Terms.Count == 0 || options.FitKappa ? null
                : $"The prior probability that a term has no effect on shape was {Words.Number(result.Terms[0].PriorNull)} (eta = {Words.Number(result.Hyperparameters.EtaKappa)}, gamma = {Words.Number(result.Hyperparameters.GammaKappa)}).",
            Estimation(options, options.FitKappa || result.Terms.Count == 0 ? "All" : "The other"),
            result.Terms.Count == 0 ? null : $"Wavelet nodes were called at a Bayesian false discovery rate of {Words.Number(options.Fdr)}.",
            tests.Length == 0 ? null : $"Each term was tested by permutation ({shuffles}; Freedman-Lane), with a statistic that combines the tree's Bayes factor with F statistics of the curves' means, of single points and of broad matched filters.",
            options.Draws == 0 ? null
                : options.IsPaper ? $"{Percent(options)} credible bands came from {options.Draws} exact posterior draws."
                : $"{Percent(options)} bands combined t-based bands from the residual curves, for the coarse scales and around detected effects, with {options.Draws} exact posterior draws for the remaining coefficients; simultaneous bands hold jointly over each term's contrasts.",
            $"The random seed was {options.Seed}.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string Of(DenoiseResult result, string version)
    {
        DenoiseOptions options = result.Options;
        string wavelets = Words.List(result.Estimates.SelectMany(curve => curve.WaveletWeights.Keys).Distinct().Order().Select(OptionNames.Of), 20);
        return $"Each curve of {Words.Count(result.Curves.Length, "point")} was denoised on its own with a wavelet-domain Markov tree (Ma and Soriano 2018), using MarkovGrove {version}. "
            + (options.IsPaper ? $"The estimate is the posterior mean under the {wavelets} wavelet" : $"The estimate averages posterior means over shifts of the curve and over wavelets ({wavelets}) weighted by the data")
            + $", with {OptionNames.Of(options.ChosenBoundary)} boundaries and {(options.Noise == Noise.ByScale ? "a noise level for each scale" : "white noise")}. {Estimation(options, "All")} "
            + (options.Draws == 0 ? "" : $"Pointwise {Percent(options)} bands came from {options.Draws} posterior draws. ") + $"The random seed was {options.Seed}.";
    }

    private static string Percent(ModelOptions options) => $"{Words.Number(100 * options.Level, 6)}%";

    private static string Estimation(ModelOptions options, string which) => options.Hyperparameters is not null
        ? "Hyperparameters were fixed in advance."
        : $"{which} hyperparameters were estimated by maximum marginal likelihood{(options.Nu is { } nu ? $", with nu held at {Words.Number(nu)}" : "")}.";
}
