using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The fields of a fit's summary.json.</summary>
/// <remarks>Named signals have their joint findings at the top, and each one's own as those of plain curves.</remarks>
internal static class AnovaSummary
{
    /// <summary>The list of named signals: at the top, each one's fit; in a term, what each shows of it.</summary>
    public const string Signals = "signals";

    public const string MixedTests = "mixedTests";

    private const string Label = "signalLabel";
    private const string Dropped = "droppedObservations";

    public static bool HasSignals(JsonElement summary) => summary.Optional(Label) is not null;

    public static void Write(Utf8JsonWriter json, SignalsResult result, Provenance provenance)
    {
        Design design = result.Design;
        TestVersionJson.Write(json, result.Fits[0].TestVersion);
        json.Flag(MixedTests, result.Fits[0].MixesTests);
        WriteFindings(json, result);
        json.Objects("factors", Factors(design), factor => WriteFactor(json, factor));
        OptionsJson.Write(json, design.Formula, design.GivenSubject, result.Options);
        provenance.WithDroppedFrom(result.Signals).Write(json);
        if (result.Signals.AreNamed)
        {
            json.Strings(Dropped, result.Signals.Dropped);
        }
    }

    /// <summary>The whole result, given each signal's fit.</summary>
    public static SignalsResult Read(JsonElement summary, StateArchive state, AnovaResult[] fits)
    {
        if (!HasSignals(summary))
        {
            return fits[0].Alone;
        }

        IEnumerable<string> names = summary.Items(Signals).Select(signal => signal.Text("name"));
        var signals = new SignalSet(names, fits.Select(fit => fit.Curves), fits[0].Design.Table, summary.Text(Label))
        {
            Dropped = summary.Strings(Dropped),
        };
        return new SignalsResult(signals, fits)
        {
            Terms = [.. summary.Items("terms").Select((term, index) => TermJson.ReadJoint(term, index, state))],
            Contrasts = ReadContrasts(summary),
            Warnings = summary.Strings("warnings"),
        };
    }

    public static ContrastTest[] ReadContrasts(JsonElement fit) => [.. fit.Items("contrasts").Select(ReadContrast)];

    private static void WriteFindings(Utf8JsonWriter json, SignalsResult result)
    {
        SignalSet signals = result.Signals;
        IReadOnlyList<AnovaResult> fits = result.Fits;
        void WriteSignal(AnovaResult fit)
        {
            json.WriteString("name", fit.SignalName);
            WriteFindings(json, fit.Alone);
        }

        json.WriteNumber("curves", fits.Sum(fit => fit.Curves.Count));
        json.WriteNumber("locations", fits[0].Curves.Length);
        if (signals.AreNamed)
        {
            json.WriteNumber("observations", fits[0].Curves.Count);
            json.WriteString(Label, signals.Label);
        }

        json.WriteNumber("logMarginalLikelihood", fits.Sum(fit => fit.LogMarginalLikelihood));
        json.WriteBoolean("converged", fits.All(fit => fit.Converged));
        if (signals.AreNamed)
        {
            json.Objects("terms", result.Terms, term => TermJson.Write(json, term));
        }
        else
        {
            json.Objects("terms", fits[0].Terms, term => TermJson.Write(json, term));
        }

        json.Objects("contrasts", result.Contrasts, contrast => WriteContrast(json, contrast, fits));
        json.Strings("warnings", result.Warnings);
        if (signals.AreNamed)
        {
            json.Objects(Signals, fits, WriteSignal);
        }
        else
        {
            HyperparameterJson.Write(json, fits[0].Hyperparameters);
        }
    }

    private static ContrastTest ReadContrast(JsonElement contrast) =>
        new ContrastTest(
            contrast.Text("name"),
            contrast.OptionalText("term"),
            contrast.OptionalNumber("pValue"),
            contrast.OptionalNumber("adjustedPValue")
        );

    private static void WriteContrast(Utf8JsonWriter json, ContrastTest contrast, IReadOnlyList<AnovaResult> fits)
    {
        json.WriteString("name", contrast.Name);
        json.WriteString("term", contrast.Term);
        json.Number("pValue", contrast.PValue);
        json.Number("adjustedPValue", contrast.AdjustedPValue);
        EquivalenceOutput.WriteFields(json, contrast.Name, fits);
    }

    private static IEnumerable<Variable> Factors(Design design) =>
        design
            .Variables.Append(design.Subject)
            .Append(design.Item)
            .OfType<Variable>()
            .Where(variable => !variable.IsNumeric);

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
