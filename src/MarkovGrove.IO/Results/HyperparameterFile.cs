using System.Text;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Hyperparameters as JSON.</summary>
public static class HyperparameterFile
{
    /// <summary>Reads a file of hyperparameters, or those of a summary.json.</summary>
    /// <exception cref="InputException">The file is missing, or is not such a file.</exception>
    public static Hyperparameters Read(string path) =>
        InputFile.Reading(path, () =>
            Json.Reading(
                "Give a summary.json, or JSON with tau, upsilon, alpha, sigma0, nu, etaRho, gammaRho, etaKappa and gammaKappa.",
                () =>
                {
                    JsonElement root = Json.Parse(Encoding.UTF8.GetBytes(File.ReadAllText(path)));
                    return From(root.Optional("hyperparameters") ?? root);
                }
            )
        );

    internal static Hyperparameters From(JsonElement json) =>
        new()
        {
            Tau = json.Number("tau"),
            Upsilon = Named(json, "upsilon", value => value.GetDouble()),
            UpsilonFloor = json.Optional("upsilonFloor")?.GetDouble() ?? 0,
            Alpha = json.Number("alpha"),
            Sigma0 = json.Number("sigma0"),
            Sigma0ByLevel = json.Optional("sigma0ByLevel")
                ?.EnumerateArray()
                .Select(value => value.GetDouble())
                .ToArray(),
            Nu =
                json.TryGetProperty("nu", out JsonElement nu) && nu.ValueKind == JsonValueKind.Null
                    ? double.PositiveInfinity
                    : ReadNu(json.Field("nu")),
            EtaRho = json.Number("etaRho"),
            GammaRho = json.Number("gammaRho"),
            EtaKappa = json.Number("etaKappa"),
            GammaKappa = json.Number("gammaKappa"),
            WithinSubjects = Named(json, "withinSubjects", From),
        };

    internal static double ReadNu(JsonElement nu) =>
        nu.ValueKind == JsonValueKind.String && nu.GetString()!.StartsWith("inf", StringComparison.OrdinalIgnoreCase)
            ? double.PositiveInfinity
            : nu.GetDouble();

    internal static void WriteNu(Utf8JsonWriter json, double? nu)
    {
        if (nu == double.PositiveInfinity)
            json.WriteString("nu", "inf");
        else
            json.Number("nu", nu);
    }

    internal static void Write(Utf8JsonWriter json, string name, Hyperparameters hyper) => json.Object(name, () =>
        {
            json.Number("tau", hyper.Tau);
            json.Object("upsilon", () =>
            {
                foreach ((string term, double upsilon) in hyper.Upsilon)
                    json.Number(term, upsilon);
            });
            json.Number("upsilonFloor", hyper.UpsilonFloor);
            json.Number("alpha", hyper.Alpha);
            json.Number("sigma0", hyper.Sigma0);
            if (hyper.Sigma0ByLevel is { } sigmas)
            {
                json.WriteStartArray("sigma0ByLevel");
                foreach (double sigma in sigmas)
                    json.WriteNumberValue(sigma);
                json.WriteEndArray();
            }

            WriteNu(json, hyper.Nu);
            json.Number("etaRho", hyper.EtaRho);
            json.Number("gammaRho", hyper.GammaRho);
            json.Number("etaKappa", hyper.EtaKappa);
            json.Number("gammaKappa", hyper.GammaKappa);
            if (hyper.WithinSubjects.Count == 0)
                return;
            json.Object("withinSubjects", () =>
            {
                foreach ((string stratum, Hyperparameters own) in hyper.WithinSubjects)
                    Write(json, stratum, own);
            });
        });

    private static Dictionary<string, T> Named<T>(JsonElement json, string name, Func<JsonElement, T> read) =>
        json.Optional(name)?.EnumerateObject().ToDictionary(field => field.Name, field => read(field.Value)) ?? [];
}
