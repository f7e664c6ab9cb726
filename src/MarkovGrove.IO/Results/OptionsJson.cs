using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The <c>options</c> of summary.json. The thread count is left out, since it changes no result.</summary>
internal static class OptionsJson
{
    public static void Write(Utf8JsonWriter json, string formula, string? subject, AnovaOptions options) =>
        json.Object("options", () =>
        {
            json.WriteString("formula", formula);
            json.WriteString("subject", subject);
            Write(json, options);
        });

    public static void Write(Utf8JsonWriter json, ModelOptions options)
    {
        json.WriteString("preset", OptionNames.Of(options.Preset));
        Choice(json, "wavelet", options.Wavelet);
        Choice(json, "boundary", options.Boundary);
        Choice(json, "noise", options.Noise);
        json.WriteString("transition", OptionNames.Of(options.Transition));
        HyperparameterFile.WriteNu(json, options.Nu);
        json.WriteBoolean("hyperparametersGiven", options.Hyperparameters is not null);
        json.WriteNumber("draws", options.Draws);
        json.WriteNumber("level", options.Level);
        json.WriteNumber("seed", options.Seed);
        if (options is not AnovaOptions anova)
            return;
        Choice(json, "coding", anova.Coding);
        json.WriteNumber("priorNull", anova.PriorNull);
        json.Number("etaKappa", anova.EtaKappa);
        json.WriteNumber("gammaKappa", anova.GammaKappa);
        json.WriteBoolean("fitKappa", anova.FitKappa);
        json.Number("permutations", anova.Permutations);
        Choice(json, "variances", anova.Variances);
        json.WriteNumber("fdr", anova.Fdr);
        json.Objects("contrasts", anova.Contrasts, contrast =>
        {
            json.WriteString("name", contrast.Name);
            json.WriteString("expression", contrast.Expression);
        });
    }

    public static AnovaOptions ReadAnova(JsonElement json, Hyperparameters? hyper) =>
        Read<AnovaOptions>(json, hyper) with
        {
            Coding = Choice<Coding>(json, "coding"),
            PriorNull = json.Number("priorNull"),
            EtaKappa = json.Optional("etaKappa")?.GetDouble(),
            GammaKappa = json.Number("gammaKappa"),
            FitKappa = json.Field("fitKappa").GetBoolean(),
            Permutations = json.Optional("permutations")?.GetInt32(),

            // Format 1 had only the permutation test.
            Variances = Choice<Variances>(json, "variances") ?? Variances.Equal,
            Fdr = json.Number("fdr"),
            Contrasts =
            [
                .. json.Items("contrasts")
                    .Select(contrast => new Contrast(contrast.Text("name"), contrast.Text("expression"))),
            ],
        };

    public static T Read<T>(JsonElement json, Hyperparameters? hyper)
        where T : ModelOptions, new() =>
        new()
        {
            Preset = OptionNames.Parse<Preset>(json.Text("preset"), "preset"),
            Wavelet = Choice<Wavelet>(json, "wavelet"),
            Boundary = Choice<Boundary>(json, "boundary"),
            Noise = Choice<Noise>(json, "noise"),
            Transition = OptionNames.Parse<Transition>(json.Text("transition"), "transition"),
            Nu = json.Optional("nu") is { } nu ? HyperparameterFile.ReadNu(nu) : null,
            Hyperparameters = json.Field("hyperparametersGiven").GetBoolean() ? hyper : null,
            Draws = json.Field("draws").GetInt32(),
            Level = json.Number("level"),
            Seed = json.Field("seed").GetInt64(),
        };

    private static void Choice<T>(Utf8JsonWriter json, string name, T? value)
        where T : struct, Enum => json.WriteString(name, value is { } chosen ? OptionNames.Of(chosen) : null);

    private static T? Choice<T>(JsonElement json, string name)
        where T : struct, Enum =>
        json.Optional(name) is { } value ? OptionNames.Parse<T>(value.GetString()!, name) : null;
}
