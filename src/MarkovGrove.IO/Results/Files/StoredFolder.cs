using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Opens the folder that an earlier run wrote.</summary>
internal static class StoredFolder
{
    private const string Remedy = "Restore the folder, or run the analysis again.";

    /// <summary>Reads from summary.json, once its format is known to be one that this release understands.</summary>
    public static T ReadSummary<T>(string folder, Func<JsonElement, T> read) =>
        Json.ReadingFile(folder, Remedy, () => read(LoadSummary(folder)));

    /// <summary>Reads a result of one kind from its summary and its state.</summary>
    public static T Read<T>(string folder, string kind, Func<JsonElement, StateArchive, T> read)
    {
        return ReadSummary(folder, summary =>
        {
            string found = summary.Text("kind");
            InputException.Require(
                found == kind,
                $"The folder holds the result of {found}, not of {kind}. Give another."
            );
            string path = Path.Combine(folder, StateArchive.FileName);
            InputException.Require(
                File.Exists(path),
                $"{StateArchive.FileName} is missing. Restore it, or run the analysis again."
            );
            using FileStream stream = File.OpenRead(path);
            using StateArchive state = StateArchive.ForReading(stream);
            return read(summary, state);
        });
    }

    public static bool IsFormat1(JsonElement summary) => summary.Number("formatVersion") == 1;

    private static JsonElement LoadSummary(string folder)
    {
        string path = Path.Combine(folder, OutputFolder.Summary);
        InputException.Require(
            File.Exists(path),
            $"There is no {OutputFolder.Summary} here. Give the folder that an earlier run wrote with {Spelled.Folder}."
        );
        JsonElement summary = Json.Parse(File.ReadAllBytes(path));
        double version = summary.Number("formatVersion");
        InputException.Require(
            version <= OutputFolder.FormatVersion,
            $"The folder has format version {Words.Number(version)}, "
                + $"and this release reads up to {OutputFolder.FormatVersion}. Update mgrove."
        );
        return summary;
    }
}
