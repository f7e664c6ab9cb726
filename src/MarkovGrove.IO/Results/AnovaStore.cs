using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes and reopens the folder of a fit.</summary>
internal static class AnovaStore
{
    public const string Kind = "fit";

    public static string[] FilesFor(AnovaOptions options) => [.. AnovaTables.FilesFor(options), StateArchive.FileName];

    /// <summary>Adds the result's files, commits the folder, and returns summary.json.</summary>
    public static byte[] Commit(OutputFolder folder, AnovaResult result, Provenance provenance, Work work)
    {
        AnovaTables.Write(folder, result, work);
        folder.Add(StateArchive.FileName, stream => AnovaState.Write(stream, result));
        work.ThrowIfCancelled();
        return folder.Commit(Kind, json => AnovaSummary.Write(json, result, provenance), provenance.Version);
    }

    public static AnovaResult Read(StoredFolder stored) => stored.Read(Kind, Read);

    /// <summary>The design, from the summary's options and the labels in a fit's state.</summary>
    public static Design ReadDesign(JsonElement options, StateArchive state)
    {
        DesignTable table = AnovaState.ReadDesignTable(state.ReadLabels());
        return new Design(options.Text("formula"), table, options.OptionalText("subject"));
    }

    /// <summary>One set of curves and what was found in them, from its fields and its entries of the state.</summary>
    public static AnovaResult ReadFit(JsonElement fit, StateArchive state, Design design, JsonElement storedOptions)
    {
        JsonElement labels = state.ReadLabels();
        CurveSet curves = state.ReadCurves(fit, labels);
        Hyperparameters hyper = HyperparameterJson.Read(fit.Field(HyperparameterJson.FieldName));
        AnovaOptions options = OptionsJson.ReadAnova(storedOptions, hyper);
        bool hasBands = options.Draws > 0;

        JsonElement[] terms = [.. fit.Items("terms")];
        StoredNodes nodes = AnovaState.ReadNodes(state, terms.Length, nodeCount: curves.Length - 1);
        return new AnovaResult(curves, design, options, hyper)
        {
            LogMarginalLikelihood = fit.Number("logMarginalLikelihood"),
            Converged = fit.Field("converged").GetBoolean(),
            Warnings = fit.Strings("warnings"),
            BaselinePmap = nodes.BaselinePmap(),
            Nodes = nodes.Nodes,
            Terms = [.. terms.Select((term, index) => AnovaSummary.ReadTerm(term, index, nodes, state))],
            Effects = AnovaState.ReadEstimates(state, labels, AnovaState.Effects, curves, hasBands),
            Means = AnovaState.ReadEstimates(state, labels, AnovaState.Means, curves, hasBands),
        };
    }

    private static AnovaResult Read(JsonElement summary, StateArchive state)
    {
        InputException.Require(
            !SignalsSummary.HasSignals(summary),
            "The folder holds a fit of several signals. Open it with ResultFolder.OpenSignals."
        );
        JsonElement options = summary.Field(OptionsJson.FieldName);
        AnovaResult result = ReadFit(summary, state, ReadDesign(options, state), options);

        // Format 1 has neither stretches nor tests of contrasts, but its curves and seed are all that they need.
        if (StoredFolder.IsFormat1(summary))
        {
            Format1Check.RequireOneRun([.. summary.Items("terms")], result.Terms);
            AnovaSteps.CompleteTests(result);
        }
        else
        {
            result.Contrasts = AnovaSummary.ReadContrasts(summary);
        }

        return result;
    }
}
