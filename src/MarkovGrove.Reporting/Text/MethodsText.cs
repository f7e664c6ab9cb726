using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The wording that the methods paragraphs of a fit, of denoising and of a scan share.</summary>
internal static class MethodsText
{
    public const string Citation =
        "Ma, L. and Soriano, J. (2018). Efficient functional ANOVA through wavelet-domain Markov groves. "
        + "arXiv:1602.03990.";

    public const string NoiseByScale = "a noise level for each scale";

    /// <summary>Joins sentences, of which a null one does not apply.</summary>
    public static string Join(IEnumerable<string?> sentences) => string.Join(' ', sentences.OfType<string>());

    /// <summary>The method, its source and the software, to follow "We analysed the curves".</summary>
    public static string ByFunctionalAnova(AnovaOptions options, Provenance provenance) =>
        "by functional ANOVA with a wavelet-domain Markov grove (Ma and Soriano 2018), "
        + $"using MarkovGrove {provenance.Version}{(options.IsPaper ? " with its paper preset" : "")}";

    /// <summary>What the recorded command did to the curves as it read them; null if nothing.</summary>
    public static string? Preparation(Provenance provenance)
    {
        var steps = new List<string>();
        if (provenance.ValueOf("--range") is { } range)
        {
            steps.Add($"cut to the range {range} of their axis");
        }

        if (provenance.ValueOf("--resample") is { } points)
        {
            steps.Add($"resampled to {points} points");
        }

        if (provenance.ValueOf("--bin") is { } bases and not "1")
        {
            steps.Add($"summed in bins of {bases} bases");
        }

        if (provenance.Command.Contains("--scale-by-total"))
        {
            steps.Add("scaled by their tracks' totals");
        }

        if (provenance.ValueOf("--library-size") is { } column)
        {
            steps.Add($"scaled by library size ({column})");
        }

        if (provenance.ValueOf("--transform") is { } transform)
        {
            steps.Add($"put on the {transform} scale");
        }

        return steps.Count == 0 ? null : $"Curves were first {string.Join(", then ", steps)}.";
    }

    /// <summary>Where the hyperparameters came from.</summary>
    /// <param name="options">The options of the run.</param>
    /// <param name="someWereStated">Whether an earlier sentence gave the values of some.</param>
    public static string Estimation(ModelOptions options, bool someWereStated)
    {
        if (options.Hyperparameters is not null)
        {
            return "Hyperparameters were fixed in advance.";
        }

        string which = someWereStated ? "The other" : "All";
        string held = options.Nu is { } nu ? $", with nu held at {Words.Number(nu)}" : "";
        return $"{which} hyperparameters were estimated by maximum marginal likelihood{held}.";
    }

    public static string Seed(ModelOptions options) => $"The random seed was {options.Seed}.";
}
