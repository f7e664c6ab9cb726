using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>Paragraphs for the methods section of a paper.</summary>
internal static class MethodsText
{
    public const string Citation = "Ma, L. and Soriano, J. (2018). Efficient functional ANOVA through wavelet-domain Markov groves. arXiv:1602.03990.";

    public static string Of(AnovaResult result, Provenance provenance)
    {
        AnovaOptions options = result.Options;
        PermutationResult[] tests = [.. result.Terms.Select(term => term.Permutation).OfType<PermutationResult>()];
        string shuffles = tests.All(test => test.IsExhaustive) ? "every possible arrangement" : $"{options.ChosenPermutations} permutations{(tests.Any(test => test.IsExhaustive) ? ", or every arrangement where there were fewer" : "")}";
        string?[] sentences =
        [
            $"We analysed {Words.Count(result.Curves.Count, "curve")} of {Words.Count(result.Curves.Length, "point")} by functional ANOVA with a wavelet-domain Markov grove (Ma and Soriano 2018), "
                + $"using MarkovGrove {provenance.Version}{(options.IsPaper ? " with its paper preset" : "")} and the formula {result.Design.Formula}.",
            Preparation(provenance),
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

    public static string Of(DenoiseResult result, Provenance provenance)
    {
        DenoiseOptions options = result.Options;
        string wavelets = Words.List(result.Estimates.SelectMany(curve => curve.WaveletWeights.Keys).Distinct().Order().Select(OptionNames.Of), 20);
        return $"Each curve of {Words.Count(result.Curves.Length, "point")} was denoised on its own with a wavelet-domain Markov tree (Ma and Soriano 2018), using MarkovGrove {provenance.Version}. "
            + (Preparation(provenance) is { } prepared ? $"{prepared} " : "")
            + (options.IsPaper ? $"The estimate is the posterior mean under the {wavelets} wavelet" : $"The estimate averages posterior means over shifts of the curve and over wavelets ({wavelets}) weighted by the data")
            + $", with {OptionNames.Of(options.ChosenBoundary)} boundaries and {(options.Noise == Noise.ByScale ? "a noise level for each scale" : "white noise")}. {Estimation(options, "All")} "
            + (options.Draws == 0 ? "" : $"Pointwise {Percent(options)} bands came from {options.Draws} posterior draws. ") + $"The random seed was {options.Seed}.";
    }

    public static string Of(ScanRecord scan, Provenance provenance)
    {
        AnovaOptions options = scan.Options;
        string?[] sentences =
        [
            $"We analysed each of {Words.Count(scan.Regions.Count, "region")} by functional ANOVA with a wavelet-domain Markov grove (Ma and Soriano 2018), using MarkovGrove {provenance.Version}"
                + $"{(options.IsPaper ? " with its paper preset" : "")}, the formula {scan.Formula}{(scan.Subject is null ? "" : ", subjects as the units of replication,")} and the {OptionNames.Of(options.ChosenWavelet)} wavelet.",
            Preparation(provenance),
            options.ChosenPermutations == 0 ? null : $"P-values came from up to {options.ChosenPermutations} permutations, stopped early for plainly null regions, and q-values from Benjamini and Hochberg's procedure.",
            options.ChosenPermutations > 0 && scan.Regions.Any(region => region.Result.HasCandidates) ? "Each candidate was compared with the best of its region's candidates in every permutation; missing values took the candidate's mean." : null,
            $"The random seed was {options.Seed}.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string? Preparation(Provenance provenance)
    {
        string? Step(string flag, string before, string after) => provenance.ValueOf(flag) is { } value ? before + value + after : null;
        string[] steps = [.. new[] { Step("--resample", "resampled to ", " points"), Step("--library-size", "scaled by library size (", ")"), Step("--transform", "put on the ", " scale") }.OfType<string>()];
        return steps.Length == 0 ? null : $"Curves were first {string.Join(", then ", steps)}.";
    }

    public static string Percent(ModelOptions options) => $"{Words.Number(100 * options.Level, 6)}%";

    private static string Estimation(ModelOptions options, string which) => options.Hyperparameters is not null
        ? "Hyperparameters were fixed in advance."
        : $"{which} hyperparameters were estimated by maximum marginal likelihood{(options.Nu is { } nu ? $", with nu held at {Words.Number(nu)}" : "")}.";
}
