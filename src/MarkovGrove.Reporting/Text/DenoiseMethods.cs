using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>A paragraph about denoising, for the methods section of a paper.</summary>
internal static class DenoiseMethods
{
    public static string Paragraph(DenoiseResult result, Provenance provenance) =>
        MethodsText.Join([
            Opening(result, provenance),
            MethodsText.Preparation(provenance),
            Estimate(result),
            MethodsText.Estimation(result.Options, someWereStated: false),
            Bands(result.Options),
            MethodsText.Seed(result.Options),
        ]);

    private static string Opening(DenoiseResult result, Provenance provenance) =>
        $"Each curve of {Words.Count(result.Curves.Length, "point")} was denoised on its own "
        + $"with a wavelet-domain Markov tree (Ma and Soriano 2018), using MarkovGrove {provenance.Version}.";

    private static string Estimate(DenoiseResult result)
    {
        DenoiseOptions options = result.Options;
        IEnumerable<Wavelet> used = result.Estimates.SelectMany(curve => curve.WaveletWeights.Keys).Distinct().Order();
        string wavelets = Words.List(used.Select(OptionNames.Of), most: 20);
        string method = options.IsPaper
            ? $"is the posterior mean under the {wavelets} wavelet"
            : $"averages posterior means over shifts of the curve and over wavelets ({wavelets}) weighted by the data";
        string noise = options.Noise == Noise.ByScale ? MethodsText.NoiseByScale : "white noise";
        return $"The estimate {method}, with {OptionNames.Of(options.ChosenBoundary)} boundaries and {noise}.";
    }

    private static string? Bands(DenoiseOptions options) =>
        options.Draws == 0
            ? null
            : $"Pointwise {Numbers.Percent(options.Level)} bands came from {options.Draws} posterior draws.";
}
