using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes and reopens the folder of a fit of several signals, which has the files of any fit.</summary>
internal static class SignalsStore
{
    /// <inheritdoc cref="AnovaStore.Commit"/>
    public static byte[] Commit(OutputFolder folder, SignalsResult result, Provenance provenance, Work work)
    {
        AnovaTables.Write(folder, result, work);
        folder.Add(StateArchive.FileName, stream => WriteState(stream, result));
        work.ThrowIfCancelled();
        return folder.Commit(
            AnovaStore.Kind,
            json => SignalsSummary.Write(json, result, provenance),
            provenance.Version
        );
    }

    public static bool IsIn(StoredFolder stored) => stored.Read(SignalsSummary.HasSignals);

    public static SignalsResult Read(StoredFolder stored) => stored.Read(AnovaStore.Kind, Read);

    private static void WriteState(Stream stream, SignalsResult result)
    {
        using StateArchive state = StateArchive.ForWriting(stream);
        AnovaState.WriteScores(state, result.Terms.Select(term => term.Permutation));
        foreach ((int signal, AnovaResult fit) in result.Fits.Index())
        {
            AnovaState.Write(StateOf(signal, state), fit);
        }
    }

    private static SignalsResult Read(JsonElement summary, StateArchive state)
    {
        InputException.Require(
            SignalsSummary.HasSignals(summary),
            "The folder holds a fit of one signal. Open it with ResultFolder.OpenAnova."
        );
        JsonElement options = summary.Field(OptionsJson.FieldName);
        Design design = AnovaStore.ReadDesign(options, StateOf(signal: 0, state));
        AnovaResult ReadFit(JsonElement fields, int signal)
        {
            AnovaResult fit = AnovaStore.ReadFit(fields, StateOf(signal, state), design, options);
            fit.Contrasts = AnovaSummary.ReadContrasts(fields);
            return fit;
        }

        return SignalsSummary.Read(summary, state, [.. summary.Items(SignalsSummary.Signals).Select(ReadFit)]);
    }

    private static StateArchive StateOf(int signal, StateArchive state) => state.Folder($"signal{signal + 1}");
}
