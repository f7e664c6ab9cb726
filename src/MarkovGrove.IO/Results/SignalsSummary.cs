using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The fields of summary.json for a fit of several signals.</summary>
internal static class SignalsSummary
{
    /// <summary>The list of signals: at the top, each one's fit; in a term, what each shows of it.</summary>
    public const string Signals = "signals";

    private const string Label = "signalLabel";
    private const string Dropped = "droppedObservations";
    private const string Combination = "combination";

    public static bool HasSignals(JsonElement summary) => summary.Optional(Label) is not null;

    public static void Write(Utf8JsonWriter json, SignalsResult result, Provenance provenance)
    {
        SignalSet signals = result.Signals;
        void WriteSignal((string Name, AnovaResult Fit) signal)
        {
            json.WriteString("name", signal.Name);
            AnovaSummary.WriteFit(json, signal.Fit);
        }

        json.WriteNumber("curves", signals.Curves.Sum(curves => curves.Count));
        json.WriteNumber("locations", signals.Curves[0].Length);
        json.WriteNumber("observations", signals.Curves[0].Count);
        json.WriteString(Label, signals.Label);
        json.WriteNumber("logMarginalLikelihood", result.Fits.Sum(fit => fit.LogMarginalLikelihood));
        json.WriteBoolean("converged", result.Fits.All(fit => fit.Converged));
        json.Objects("terms", result.Terms, term => WriteTerm(json, term));
        AnovaSummary.WriteContrasts(json, result.Contrasts, result.Fits);
        json.Strings("warnings", result.Warnings);
        json.Objects(Signals, signals.Names.Zip(result.Fits), WriteSignal);
        AnovaSummary.WriteQuestion(json, result.Design, result.Options);
        provenance.WithDroppedFrom(signals).Write(json);
        json.Strings(Dropped, signals.Dropped);
    }

    /// <summary>The whole result, given each signal's fit.</summary>
    public static SignalsResult Read(JsonElement summary, StateArchive state, AnovaResult[] fits)
    {
        IEnumerable<string> names = summary.Items(Signals).Select(signal => signal.Text("name"));
        var signals = new SignalSet(names, fits.Select(fit => fit.Curves), fits[0].Design.Table, summary.Text(Label))
        {
            Dropped = summary.Strings(Dropped),
        };
        return new SignalsResult(signals, fits)
        {
            Terms = [.. summary.Items("terms").Select((term, index) => ReadTerm(term, index, state))],
            Contrasts = AnovaSummary.ReadContrasts(summary),
            Warnings = summary.Strings("warnings"),
        };
    }

    private static void WriteTerm(Utf8JsonWriter json, JointTermResult term)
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
        AnovaSummary.WritePermutation(json, term.Permutation);
        json.Objects(Signals, term.Signals, WriteEvidence);
        StretchJson.Write(json, term.Stretches);
        json.Objects(Combination, term.Signals.Zip(term.Combination), WriteWeight);
    }

    private static JointTermResult ReadTerm(JsonElement term, int index, StateArchive state) =>
        new JointTermResult(
            term.Text("name"),
            AnovaSummary.ReadPermutation(term, index, state),
            [.. term.Items(Signals).Select(ReadEvidence)],
            StretchJson.Read(term),
            [.. term.Items(Combination).Select(part => part.Number("weight"))]
        );

    private static SignalEvidence ReadEvidence(JsonElement signal) =>
        new SignalEvidence(signal.Text("name"), signal.OptionalNumber("adjustedPValue"), signal.Number("pjap"));
}
