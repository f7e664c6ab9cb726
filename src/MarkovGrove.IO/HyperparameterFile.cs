using System.Text;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Hyperparameters as JSON.</summary>
public static class HyperparameterFile
{
    private const string Remedy =
        "Give a summary.json, or JSON with tau, upsilon, alpha, sigma0, nu, etaRho, gammaRho, etaKappa and gammaKappa.";

    /// <summary>Reads a file of hyperparameters, or those of a summary.json.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <exception cref="InputException">The file is missing, or is not such a file.</exception>
    public static Hyperparameters Read(string path) => Json.ReadingFile(path, Remedy, () => Parse(TextOf(path)));

    private static string TextOf(string path)
    {
        using StreamReader reader =
            path == InputFile.StandardInput ? new StreamReader(Console.OpenStandardInput()) : File.OpenText(path);
        return reader.ReadToEnd();
    }

    private static Hyperparameters Parse(string text)
    {
        JsonElement root = Json.Parse(Encoding.UTF8.GetBytes(text));
        InputException.Require(
            !AnovaSummary.HasSignals(root),
            "Each signal of this fit has hyperparameters of its own. Give a file with one entry of its list 'signals'."
        );
        return HyperparameterJson.Read(root.Optional(HyperparameterJson.FieldName) ?? root);
    }
}
