using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>Paragraphs for the methods section of a paper.</summary>
internal static class MethodsText
{
    public const string Citation =
        "Ma, L. and Soriano, J. (2018). Efficient functional ANOVA through wavelet-domain Markov groves. arXiv:1602.03990.";

    private const string SignFlipsOfAScan =
        "sign flips of the null model's residuals, which allow for unequal spread (or, for a term resting on fewer than eight units, "
        + "permutations where their spread looked equal, and normal rotations where there were fewer than eight in all)";

    /// <summary>What a verdict calls its test.</summary>
    public static string NameOf(Resampling resampling) =>
        resampling switch
        {
            Resampling.SignFlips => "sign-flip test",
            Resampling.Rotations => "rotation test",
            _ => "permutation test",
        };

    public static string Of(AnovaResult result, Provenance provenance)
    {
        AnovaOptions options = result.Options;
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
            result.Terms.Count == 0 || options.FitKappa
                ? null
                : $"The prior probability that a term has no effect on shape was {Words.Number(result.Terms[0].PriorNull)} (eta = {Words.Number(result.Hyperparameters.EtaKappa)}, gamma = {Words.Number(result.Hyperparameters.GammaKappa)}).",
            Estimation(options, options.FitKappa || result.Terms.Count == 0 ? "All" : "The other"),
            result.Terms.Count == 0
                ? null
                : $"Wavelet nodes were called at a Bayesian false discovery rate of {Words.Number(options.Fdr)}.",
            Tests(result),
            options.Draws == 0 ? null
            : options.IsPaper ? $"{Percent(options)} credible bands came from {options.Draws} exact posterior draws."
            : $"{Percent(options)} bands combined t-based bands from the residual curves{(options.ChosenVariances == Variances.Unequal ? " (with Welch's degrees of freedom)" : "")}, for the coarse scales and around detected effects, with {options.Draws} exact posterior draws for the remaining coefficients; simultaneous bands hold jointly over each term's contrasts.",
            $"The random seed was {options.Seed}.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string Of(DenoiseResult result, Provenance provenance)
    {
        DenoiseOptions options = result.Options;
        string wavelets = Words.List(
            result.Estimates.SelectMany(curve => curve.WaveletWeights.Keys).Distinct().Order().Select(OptionNames.Of),
            20
        );
        return $"Each curve of {Words.Count(result.Curves.Length, "point")} was denoised on its own with a wavelet-domain Markov tree (Ma and Soriano 2018), using MarkovGrove {provenance.Version}. "
            + (Preparation(provenance) is { } prepared ? $"{prepared} " : "")
            + (
                options.IsPaper
                    ? $"The estimate is the posterior mean under the {wavelets} wavelet"
                    : $"The estimate averages posterior means over shifts of the curve and over wavelets ({wavelets}) weighted by the data"
            )
            + $", with {OptionNames.Of(options.ChosenBoundary)} boundaries and {(options.Noise == Noise.ByScale ? "a noise level for each scale" : "white noise")}. {Estimation(options, "All")} "
            + (
                options.Draws == 0
                    ? ""
                    : $"Pointwise {Percent(options)} bands came from {options.Draws} posterior draws. "
            )
            + $"The random seed was {options.Seed}.";
    }

    public static string Of(ScanRecord scan, Provenance provenance)
    {
        AnovaOptions options = scan.Options;
        string?[] sentences =
        [
            $"We analysed each of {Words.Count(scan.Regions.Count, "region")} by functional ANOVA with a wavelet-domain Markov grove (Ma and Soriano 2018), using MarkovGrove {provenance.Version}"
                + $"{(options.IsPaper ? " with its paper preset" : "")}, the formula {scan.Formula}{(scan.Subject is null ? "" : ", subjects as the units of replication,")} and the {OptionNames.Of(options.ChosenWavelet)} wavelet.",
            Preparation(provenance),
            options.ChosenPermutations == 0
                ? null
                : $"P-values came from up to {options.ChosenPermutations} {(options.ChosenVariances == Variances.Equal ? "permutations, which assume equal spread" : SignFlipsOfAScan)}, stopped early for plainly null regions, and q-values from Benjamini and Hochberg's procedure.",
            options.ChosenPermutations > 0 && scan.Regions.Any(region => region.Result.HasCandidates)
                ? "Each candidate was compared with the best of its region's candidates in every resample; missing values took the candidate's mean."
                : null,
            $"The random seed was {options.Seed}.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>The sentences about the tests; null if there were none.</summary>
    private static string? Tests(AnovaResult result)
    {
        IGrouping<Resampling, TermResult>[] kinds =
        [
            .. result.Terms.Where(term => term.Permutation is not null).GroupBy(term => term.Permutation!.Resampling),
        ];
        if (kinds.Length == 0)
            return null;
        string Sentence(IGrouping<Resampling, TermResult> terms)
        {
            string which =
                kinds.Length == 1
                    ? "Each term was"
                    : $"{Words.List(terms.Select(term => term.Name), Formula.MostTerms)} {(terms.Count() == 1 ? "was" : "were")}";
            int exhaustive = terms.Count(term => term.Permutation!.IsExhaustive);
            string count =
                exhaustive == terms.Count()
                    ? "every possible arrangement"
                    : $"{result.Options.ChosenPermutations} resamples{(exhaustive > 0 ? ", or every arrangement where there were fewer" : "")}";
            return $"{which} tested by a {NameOf(terms.Key)} ({count}), {Assumption(terms.Key, result.Design)}.";
        }

        string statistics =
            result.Options.ChosenVariances == Variances.Equal
                ? "the curves' means, of single points and of broad matched filters"
                : "the curves' means, of single points, of broad matched filters, and of level, slope and peak in windows of doubling width";
        return $"{string.Join(' ', kinds.Select(Sentence))} The statistic combined the tree's Bayes factor with F statistics of {statistics}. "
            + "Stretches are the narrowest windows that were significant with the family-wise error held at 5% within each term."
            + (
                result.Contrasts.Count > result.Terms.Count
                    ? " Contrasts were tested by sign flips (by normal rotations if they had fewer than eight units), and adjusted within each term by Holm's method."
                    : ""
            );
    }

    private static string Assumption(Resampling resampling, Design design) =>
        resampling switch
        {
            Resampling.SignFlips =>
                $"which flips each {(design.Subject is null ? "curve" : "subject")}'s residuals under the null of equal means and allows for unequal spread",
            Resampling.Rotations =>
                "which mixes the residuals under the null of equal means with random weights and assumes normal variation",
            _ => "which follows Freedman and Lane and assumes equal spread",
        };

    private static string? Preparation(Provenance provenance)
    {
        string? Step(string flag, string before, string after) =>
            provenance.ValueOf(flag) is { } value ? before + value + after : null;
        string[] steps =
        [
            .. new[]
            {
                Step("--resample", "resampled to ", " points"),
                Step("--library-size", "scaled by library size (", ")"),
                Step("--transform", "put on the ", " scale"),
            }.OfType<string>(),
        ];
        return steps.Length == 0 ? null : $"Curves were first {string.Join(", then ", steps)}.";
    }

    public static string Percent(ModelOptions options) => $"{Words.Number(100 * options.Level, 6)}%";

    private static string Estimation(ModelOptions options, string which) =>
        options.Hyperparameters is not null
            ? "Hyperparameters were fixed in advance."
            : $"{which} hyperparameters were estimated by maximum marginal likelihood{(options.Nu is { } nu ? $", with nu held at {Words.Number(nu)}" : "")}.";
}
