using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>A term in summary.json: as one signal shows it, or as all do together.</summary>
internal static class TermJson
{
    private const string Signals = AnovaSummary.Signals;
    private const string Combination = "combination";

    public static void Write(Utf8JsonWriter json, TermResult term)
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

    public static void Write(Utf8JsonWriter json, JointTermResult term)
    {
        void WriteEvidence(SignalEvidence signal)
        {
            json.WriteString("name", signal.Name);
            json.Number("adjustedPValue", signal.AdjustedPValue);
            json.Number("pjap", signal.Pjap);
        }

        void WriteWeight((SignalEvidence Signal, double Weight) part)
        {
            json.WriteString("name", part.Signal.Name);
            json.WriteNumber("weight", part.Weight);
        }

        json.WriteString("name", term.Name);
        json.Number("pValue", term.PValue);

        // Each signal has a grove of its own, and no model joins them.
        json.WriteNull("pjap");
        WritePermutation(json, term.Permutation);
        json.Objects(Signals, term.Signals, WriteEvidence);
        StretchJson.Write(json, term.Stretches);
        json.Objects(Combination, term.Signals.Zip(term.Combination), WriteWeight);
    }

    /// <summary>A term, from its object in the summary and its rows of the state.</summary>
    public static TermResult Read(JsonElement term, int index, StoredNodes nodes, StateArchive state) =>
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

    public static JointTermResult ReadJoint(JsonElement term, int index, StateArchive state) =>
        new JointTermResult(
            term.Text("name"),
            ReadPermutation(term, index, state),
            [.. term.Items(Signals).Select(ReadEvidence)],
            StretchJson.Read(term),
            [.. term.Items(Combination).Select(part => part.Number("weight"))]
        );

    private static void WritePermutation(Utf8JsonWriter json, PermutationResult? test)
    {
        json.Number("arrangements", test?.Scores.Count);
        json.Number("smallestPValue", test?.SmallestPValue);
        json.WriteBoolean("exhaustive", test?.IsExhaustive ?? false);
        json.Choice("test", test?.Resampling);
    }

    private static PermutationResult? ReadPermutation(JsonElement term, int index, StateArchive state)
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

    private static SignalEvidence ReadEvidence(JsonElement signal) =>
        new SignalEvidence(signal.Text("name"), signal.OptionalNumber("adjustedPValue"), signal.Number("pjap"));
}
