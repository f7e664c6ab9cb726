using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes and reopens the folder of a fit.</summary>
internal static class AnovaStore
{
    public const string Kind = "fit";

    public static string[] Files { get; } = [.. AnovaTables.Files, StateArchive.FileName];

    /// <summary>Adds the result's files, commits the folder, and returns summary.json.</summary>
    public static byte[] Commit(OutputFolder folder, AnovaResult result, Provenance provenance, Work work)
    {
        AnovaTables.Write(folder, result, work);
        folder.Add(StateArchive.FileName, stream => AnovaState.Write(stream, result));
        work.ThrowIfCancelled();
        return folder.Commit(Kind, json => AnovaSummary.Write(json, result, provenance), provenance.Version);
    }

    public static AnovaResult Read(StoredFolder stored) => stored.Read(Kind, Read);

    private static AnovaResult Read(JsonElement summary, StateArchive state)
    {
        JsonElement labels = state.ReadLabels();
        CurveSet curves = state.ReadCurves(summary, labels);
        DesignTable table = AnovaState.ReadDesignTable(labels);

        JsonElement stored = summary.Field(OptionsJson.FieldName);
        Hyperparameters hyper = HyperparameterJson.Read(summary.Field(HyperparameterJson.FieldName));
        AnovaOptions options = OptionsJson.ReadAnova(stored, hyper);
        bool hasBands = options.Draws > 0;

        JsonElement[] terms = [.. summary.Items("terms")];
        StoredNodes nodes = AnovaState.ReadNodes(state, terms.Length, nodeCount: curves.Length - 1);
        var design = new Design(stored.Text("formula"), table, stored.OptionalText("subject"));
        var result = new AnovaResult(curves, design, options, hyper)
        {
            LogMarginalLikelihood = summary.Number("logMarginalLikelihood"),
            Converged = summary.Field("converged").GetBoolean(),
            Warnings = summary.Strings("warnings"),
            BaselinePmap = nodes.BaselinePmap(),
            Nodes = nodes.Nodes,
            Terms = [.. terms.Select((term, index) => AnovaSummary.ReadTerm(term, index, nodes, state))],
            Effects = AnovaState.ReadEstimates(state, labels, AnovaState.Effects, curves, hasBands),
            Means = AnovaState.ReadEstimates(state, labels, AnovaState.Means, curves, hasBands),
        };

        // Format 1 has neither stretches nor tests of contrasts, but its curves and seed are all that they need.
        if (StoredFolder.IsFormat1(summary))
        {
            Format1Check.RequireOneRun(terms, result.Terms);
            result.CompleteTests();
        }
        else
        {
            result.Contrasts = [.. summary.Items("contrasts").Select(AnovaSummary.ReadContrast)];
        }

        return result;
    }
}
