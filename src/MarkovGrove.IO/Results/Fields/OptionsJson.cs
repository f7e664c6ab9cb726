using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The <c>options</c> of summary.json. The thread count is left out, since it changes no result.</summary>
internal static class OptionsJson
{
    public const string FieldName = "options";

    private const string AlternativeField = "alternative";

    public static void Write(Utf8JsonWriter json, string formula, string? subject, AnovaOptions options)
    {
        json.WriteStartObject(FieldName);
        json.WriteString("formula", formula);
        json.WriteString("subject", subject);
        WriteModel(json, options);
        WriteAnova(json, options);
        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, DenoiseOptions options) =>
        json.Object(FieldName, () => WriteModel(json, options));

    public static AnovaOptions ReadAnova(JsonElement json, Hyperparameters? hyper) =>
        ReadModel<AnovaOptions>(json, hyper) with
        {
            Coding = json.OptionalChoice<Coding>("coding"),
            PriorNull = json.Number("priorNull"),
            EtaKappa = json.OptionalNumber("etaKappa"),
            GammaKappa = json.Number("gammaKappa"),
            FitKappa = json.Field("fitKappa").GetBoolean(),
            Permutations = json.Optional("permutations")?.GetInt32(),

            // Format 1 had only the permutation test.
            Variances = json.OptionalChoice<Variances>("variances") ?? Variances.Equal,
            Alternative = ReadAlternative(json),
            Fdr = json.Number("fdr"),
            Contrasts = [.. json.Items("contrasts").Select(ReadContrast)],
            Against = json.Optional("against") is { } against ? ReadNumbers(against) : null,
            AgainstBySignal = json.Optional("againstBySignal")
                ?.EnumerateObject()
                .ToDictionary(signal => signal.Name, signal => ReadNumbers(signal.Value)),
            Equivalence = json.OptionalNumber("equivalence"),
            RefitAll = json.Flag("refitAll"),
        };

    /// <summary>The options of any model. The stored hyperparameters are among them only if they were given.</summary>
    public static T ReadModel<T>(JsonElement json, Hyperparameters? hyper)
        where T : ModelOptions, new() =>
        new T
        {
            Preset = json.Choice<Preset>("preset"),
            Wavelet = json.OptionalChoice<Wavelet>("wavelet"),
            Boundary = json.OptionalChoice<Boundary>("boundary"),
            Noise = json.OptionalChoice<Noise>("noise"),
            Transition = json.Choice<Transition>("transition"),
            Nu = json.Optional("nu") is { } nu ? HyperparameterJson.ReadNu(nu) : null,
            Hyperparameters = json.Field("hyperparametersGiven").GetBoolean() ? hyper : null,
            Draws = json.Field("draws").GetInt32(),
            Level = json.Number("level"),
            Seed = json.Field("seed").GetInt64(),
        };

    /// <summary>Only a one-sided test is recorded.</summary>
    public static void WriteAlternative(Utf8JsonWriter json, Alternative alternative)
    {
        if (alternative != Alternative.TwoSided)
        {
            json.WriteString(AlternativeField, OptionNames.Of(alternative));
        }
    }

    public static Alternative ReadAlternative(JsonElement json) =>
        json.OptionalChoice<Alternative>(AlternativeField) ?? Alternative.TwoSided;

    private static void WriteModel(Utf8JsonWriter json, ModelOptions options)
    {
        json.WriteString("preset", OptionNames.Of(options.Preset));
        json.Choice("wavelet", options.Wavelet);
        json.Choice("boundary", options.Boundary);
        json.Choice("noise", options.Noise);
        json.WriteString("transition", OptionNames.Of(options.Transition));
        HyperparameterJson.WriteNu(json, options.Nu);
        json.WriteBoolean("hyperparametersGiven", options.Hyperparameters is not null);
        json.WriteNumber("draws", options.Draws);
        json.WriteNumber("level", options.Level);
        json.WriteNumber("seed", options.Seed);
    }

    private static void WriteAnova(Utf8JsonWriter json, AnovaOptions options)
    {
        json.Choice("coding", options.Coding);
        json.WriteNumber("priorNull", options.PriorNull);
        json.Number("etaKappa", options.EtaKappa);
        json.WriteNumber("gammaKappa", options.GammaKappa);
        json.WriteBoolean("fitKappa", options.FitKappa);
        json.Number("permutations", options.Permutations);
        json.Choice("variances", options.Variances);
        json.WriteNumber("fdr", options.Fdr);
        json.Objects("contrasts", options.Contrasts, contrast =>
        {
            json.WriteString("name", contrast.Name);
            json.WriteString("expression", contrast.Expression);
        });
        WriteAlternative(json, options.Alternative);
        WriteQuestions(json, options);
        json.Flag("refitAll", options.RefitAll);
    }

    /// <summary>The reference and the margin, if they were given.</summary>
    private static void WriteQuestions(Utf8JsonWriter json, AnovaOptions options)
    {
        if (options.AgainstBySignal is { } bySignal)
        {
            json.Named("againstBySignal", bySignal, json.Numbers);
        }

        if (options.Against is { } against)
        {
            json.Numbers("against", against);
        }

        if (options.Equivalence is { } margin)
        {
            json.WriteNumber("equivalence", margin);
        }
    }

    private static IReadOnlyList<double> ReadNumbers(JsonElement list) =>
        [.. list.EnumerateArray().Select(number => number.GetDouble())];

    private static Contrast ReadContrast(JsonElement json) => new Contrast(json.Text("name"), json.Text("expression"));
}
