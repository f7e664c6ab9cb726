using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The fields of a fit's summary.json.</summary>
internal static class AnovaSummary
{
    public static void Write(Utf8JsonWriter json, AnovaResult result, Provenance provenance)
    {
        WriteFit(json, result);
        WriteQuestion(json, result.Design, result.Options);
        provenance.Write(json);
    }

    /// <summary>What was found in one set of curves.</summary>
    public static void WriteFit(Utf8JsonWriter json, AnovaResult result)
    {
        json.WriteNumber("curves", result.Curves.Count);
        json.WriteNumber("locations", result.Curves.Length);
        json.WriteNumber("logMarginalLikelihood", result.LogMarginalLikelihood);
        json.WriteBoolean("converged", result.Converged);
        json.Objects("terms", result.Terms, term => WriteTerm(json, term));
        WriteContrasts(json, result.Contrasts, [result]);
        json.Strings("warnings", result.Warnings);
        HyperparameterJson.Write(json, result.Hyperparameters);
    }

    /// <summary>What was asked: the design and the options.</summary>
    public static void WriteQuestion(Utf8JsonWriter json, Design design, AnovaOptions options)
    {
        json.Objects("factors", Factors(design), factor => WriteFactor(json, factor));
        OptionsJson.Write(json, design.Formula, design.Subject?.Name, options);
    }

    /// <summary>The tests of contrasts, and how small each is in the fits that were tested together.</summary>
    public static void WriteContrasts(
        Utf8JsonWriter json,
        IEnumerable<ContrastTest> contrasts,
        IReadOnlyList<AnovaResult> fits
    ) => json.Objects("contrasts", contrasts, contrast => WriteContrast(json, contrast, fits));

    /// <summary>How a term was resampled.</summary>
    public static void WritePermutation(Utf8JsonWriter json, PermutationResult? test)
    {
        json.Number("arrangements", test?.Scores.Count);
        json.Number("smallestPValue", test?.SmallestPValue);
        json.WriteBoolean("exhaustive", test?.IsExhaustive ?? false);
        json.Choice("test", test?.Resampling);
    }

    /// <summary>A term, from its object in the summary and its rows of the state.</summary>
    public static TermResult ReadTerm(JsonElement term, int index, StoredNodes nodes, StateArchive state) =>
        new TermResult(
            term.Text("name"),
            term.Number("logBayesFactor"),
            term.OptionalNumber("logPjnp") ?? double.NegativeInfinity,
            term.Number("priorNull"),
            term.Number("offsetProbability"),
            nodes.PmapOf(index),
            nodes.CalledBy(index),
            ReadPermutation(term, index, state)
        )
        {
            Stretches = StretchJson.Read(term),
            VarianceRatio = term.OptionalNumber("varianceRatio"),
        };

    public static ContrastTest[] ReadContrasts(JsonElement fit) => [.. fit.Items("contrasts").Select(ReadContrast)];

    public static PermutationResult? ReadPermutation(JsonElement term, int index, StateArchive state)
    {
        if (term.OptionalNumber("pValue") is not { } pValue)
        {
            return null;
        }

        return new PermutationResult(
            pValue,
            term.Number("smallestPValue"),
            term.Field("exhaustive").GetBoolean(),
            AnovaState.ReadScores(state, index, count: term.Field("arrangements").GetInt32()),
            term.OptionalChoice<Resampling>("test") ?? Resampling.Permutations
        );
    }

    private static ContrastTest ReadContrast(JsonElement contrast) =>
        new ContrastTest(
            contrast.Text("name"),
            contrast.OptionalText("term"),
            contrast.OptionalNumber("pValue"),
            contrast.OptionalNumber("adjustedPValue")
        );

    private static void WriteTerm(Utf8JsonWriter json, TermResult term)
    {
        json.WriteString("name", term.Name);
        json.Number("pValue", term.PValue);
        json.Number("pjap", term.Pjap);
        json.Number("logPjnp", term.LogPjnp);
        json.Number("logBayesFactor", term.LogBayesFactor);
        json.Number("priorNull", term.PriorNull);
        json.Number("offsetProbability", term.OffsetProbability);
        json.Number("calledNodes", term.CalledNodes.Count);
        json.Number("expectedFalsePositives", term.ExpectedFalsePositives);
        WritePermutation(json, term.Permutation);
        json.Number("varianceRatio", term.VarianceRatio);
        StretchJson.Write(json, term.Stretches);
    }

    private static void WriteContrast(Utf8JsonWriter json, ContrastTest contrast, IReadOnlyList<AnovaResult> fits)
    {
        json.WriteString("name", contrast.Name);
        json.WriteString("term", contrast.Term);
        json.Number("pValue", contrast.PValue);
        json.Number("adjustedPValue", contrast.AdjustedPValue);
        EquivalenceOutput.WriteFields(json, contrast.Name, fits);
    }

    private static IEnumerable<Variable> Factors(Design design) =>
        design.Variables.Append(design.Subject).OfType<Variable>().Where(variable => !variable.IsNumeric);

    private static void WriteFactor(Utf8JsonWriter json, Variable factor)
    {
        json.WriteString("name", factor.Name);
        json.WriteStartObject("counts");
        for (int level = 0; level < factor.Levels.Count; level++)
        {
            json.WriteNumber(factor.Levels[level], factor.Counts[level]);
        }

        json.WriteEndObject();
    }
}
