using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes and reopens the folder of a fit.</summary>
internal static class AnovaStore
{
    public const string Kind = "fit";

    public static string[] FilesFor(AnovaOptions options) => [.. AnovaTables.FilesFor(options), StateArchive.FileName];

    /// <summary>Adds the result's files, commits the folder, and returns summary.json.</summary>
    public static byte[] Commit(OutputFolder folder, SignalsResult result, Provenance provenance, Work work)
    {
        AnovaTables.Write(folder, result, work);
        folder.Add(StateArchive.FileName, stream => AnovaState.Write(stream, result));
        work.ThrowIfCancelled();
        return folder.Commit(Kind, json => AnovaSummary.Write(json, result, provenance), provenance.Version);
    }

    public static SignalsResult Read(StoredFolder stored) => stored.Read(Kind, Read);

    private static SignalsResult Read(JsonElement summary, StateArchive state)
    {
        bool areNamed = AnovaSummary.HasSignals(summary);
        StateArchive StateOf(int signal) => AnovaState.OfSignal(state, signal, areNamed);

        JsonElement options = summary.Field(OptionsJson.FieldName);
        DesignTable table = AnovaState.ReadDesignTable(StateOf(signal: 0).ReadLabels());
        bool averagesCells = TestVersionJson.Read(summary) == TestVersions.First;
        var design = new Design(options.Text("formula"), table, options.OptionalText("subject"), averagesCells);
        IEnumerable<JsonElement> listed = areNamed ? summary.Items(AnovaSummary.Signals) : [summary];
        AnovaResult[] fits = [.. listed.Select((fit, signal) => ReadFit(fit, StateOf(signal), design, summary))];

        // Format 1 has neither stretches nor tests of contrasts, but its curves and seed are all that they need.
        if (StoredFolder.IsFormat1(summary))
        {
            Format1Check.RequireOneRun([.. summary.Items("terms")], fits[0].Terms);
            AnovaSteps.CompleteTests(fits[0]);
            fits[0].MixesTests = fits[0].Contrasts.Any(contrast => contrast.PValue is not null);
        }

        return AnovaSummary.Read(summary, state, fits);
    }

    /// <summary>One signal's curves and what was found in them, from its fields and its entries of the state.</summary>
    private static AnovaResult ReadFit(JsonElement fit, StateArchive state, Design design, JsonElement summary)
    {
        JsonElement labels = state.ReadLabels();
        CurveSet curves = state.ReadCurves(fit, labels);
        Hyperparameters hyper = HyperparameterJson.Read(fit.Field(HyperparameterJson.FieldName));
        AnovaOptions options = OptionsJson.ReadAnova(summary.Field(OptionsJson.FieldName), hyper);
        bool hasBands = options.Draws > 0;

        JsonElement[] terms = [.. fit.Items("terms")];
        StoredNodes nodes = AnovaState.ReadNodes(state, terms.Length, nodeCount: curves.Length - 1);
        return new AnovaResult(curves, design, options, hyper)
        {
            TestVersion = TestVersionJson.Read(summary),
            MixesTests = summary.Flag(AnovaSummary.MixedTests),
            LogMarginalLikelihood = fit.Number("logMarginalLikelihood"),
            Converged = fit.Field("converged").GetBoolean(),
            Warnings = fit.Strings("warnings"),
            BaselinePmap = nodes.BaselinePmap(),
            Nodes = nodes.Nodes,
            Terms = [.. terms.Select((term, index) => TermJson.Read(term, index, nodes, state))],
            Contrasts = StoredFolder.IsFormat1(summary) ? [] : AnovaSummary.ReadContrasts(fit),
            Effects = AnovaState.ReadEstimates(state, labels, AnovaState.Effects, curves, hasBands),
            Means = AnovaState.ReadEstimates(state, labels, AnovaState.Means, curves, hasBands),
        };
    }
}
