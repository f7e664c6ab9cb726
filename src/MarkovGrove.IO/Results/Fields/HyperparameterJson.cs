using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Hyperparameters as a JSON object.</summary>
internal static class HyperparameterJson
{
    public const string FieldName = "hyperparameters";

    public static Hyperparameters Read(JsonElement json) =>
        new Hyperparameters
        {
            Tau = json.Number("tau"),
            Upsilon = ByName(json, "upsilon", value => value.GetDouble()),
            UpsilonFloor = json.OptionalNumber("upsilonFloor") ?? 0,
            Alpha = json.Number("alpha"),
            Sigma0 = json.Number("sigma0"),
            Sigma0ByLevel = json.Optional("sigma0ByLevel") is { } sigmas ? Numbers(sigmas) : null,
            Nu = HasNullNu(json) ? double.PositiveInfinity : ReadNu(json.Field("nu")),
            EtaRho = json.Number("etaRho"),
            GammaRho = json.Number("gammaRho"),
            EtaKappa = json.Number("etaKappa"),
            GammaKappa = json.Number("gammaKappa"),
            WithinSubjects = ByName(json, "withinSubjects", Read),
        };

    public static void Write(Utf8JsonWriter json, Hyperparameters hyper) =>
        json.Object(FieldName, () => WriteFields(json, hyper));

    /// <summary>Reads nu, whose infinity is a word, since JSON has no such number.</summary>
    public static double ReadNu(JsonElement nu)
    {
        bool isInfinite =
            nu.ValueKind == JsonValueKind.String
            && nu.GetString()!.StartsWith("inf", StringComparison.OrdinalIgnoreCase);
        return isInfinite ? double.PositiveInfinity : nu.GetDouble();
    }

    public static void WriteNu(Utf8JsonWriter json, double? nu)
    {
        if (nu == double.PositiveInfinity)
        {
            json.WriteString("nu", "inf");
        }
        else
        {
            json.Number("nu", nu);
        }
    }

    private static void WriteFields(Utf8JsonWriter json, Hyperparameters hyper)
    {
        json.Number("tau", hyper.Tau);
        json.Named("upsilon", hyper.Upsilon, (term, upsilon) => json.Number(term, upsilon));
        json.Number("upsilonFloor", hyper.UpsilonFloor);
        json.Number("alpha", hyper.Alpha);
        json.Number("sigma0", hyper.Sigma0);
        if (hyper.Sigma0ByLevel is { } sigmas)
        {
            json.Numbers("sigma0ByLevel", sigmas);
        }

        WriteNu(json, hyper.Nu);
        json.Number("etaRho", hyper.EtaRho);
        json.Number("gammaRho", hyper.GammaRho);
        json.Number("etaKappa", hyper.EtaKappa);
        json.Number("gammaKappa", hyper.GammaKappa);
        if (hyper.WithinSubjects.Count > 0)
        {
            void WriteStratum(string name, Hyperparameters own) => json.Object(name, () => WriteFields(json, own));
            json.Named("withinSubjects", hyper.WithinSubjects, WriteStratum);
        }
    }

    private static bool HasNullNu(JsonElement json) =>
        json.TryGetProperty("nu", out JsonElement nu) && nu.ValueKind == JsonValueKind.Null;

    private static double[] Numbers(JsonElement array) => [.. array.EnumerateArray().Select(item => item.GetDouble())];

    private static Dictionary<string, T> ByName<T>(JsonElement json, string name, Func<JsonElement, T> read) =>
        json.Optional(name)?.EnumerateObject().ToDictionary(field => field.Name, field => read(field.Value)) ?? [];
}
