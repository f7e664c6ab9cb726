using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The folder that an earlier run wrote. It gives out only files that belong to its summary.</summary>
/// <param name="Folder">The folder, as the user gave it.</param>
/// <param name="Summary">Its summary.json, in a format that this release understands.</param>
internal sealed record StoredFolder(string Folder, JsonElement Summary)
{
    private const string Remedy = "Restore the folder, or run the analysis again.";
    private const string StateRemedy = "Restore it, or run the analysis again.";

    public string Kind => Read(summary => summary.Text("kind"));

    public static StoredFolder Open(string folder) =>
        new StoredFolder(folder, Json.ReadingFile(folder, Remedy, () => LoadSummary(folder)));

    public static bool IsFormat1(JsonElement summary) => summary.Number("formatVersion") == 1;

    /// <summary>The message for a file that is damaged, or comes from another run than the summary.</summary>
    public static string Foreign(string name, string evidence, string remedy = StateRemedy) =>
        $"{name} is damaged or belongs to another run: {evidence}. {remedy}";

    /// <summary>Reads from the summary. Whatever goes wrong becomes an error that names the folder.</summary>
    public T Read<T>(Func<JsonElement, T> read) => Json.ReadingFile(Folder, Remedy, () => read(Summary));

    /// <summary>Reads a result of one kind from its summary and its state.npz.</summary>
    public T Read<T>(string kind, Func<JsonElement, StateArchive, T> read)
    {
        return Read(summary =>
        {
            InputException.Require(
                Kind == kind,
                $"The folder holds the result of {Kind}, not of {kind}. Give another."
            );
            using FileStream stream = OpenState(StateArchive.FileName);
            using StateArchive state = StateArchive.ForReading(stream);
            state.RequireChecksums();
            return read(summary, state);
        });
    }

    /// <summary>Opens the file that the result is read from, once it and the tables match their digests.</summary>
    public FileStream OpenState(string name, string remedy = StateRemedy)
    {
        string path = PendingCommit.Locate(Folder, name);
        InputException.Require(File.Exists(path), $"{name} is missing. {remedy}");
        FileStream stream = OpenToRead(path);
        try
        {
            InputException.Require(
                Matches(name, stream),
                Foreign(name, $"its checksum is not the one in {OutputFolder.Summary}", remedy)
            );
            RequireUnchangedTables(stateName: name);
            return stream;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private static JsonElement LoadSummary(string folder)
    {
        string path = PendingCommit.Locate(folder, OutputFolder.Summary);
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

    // On Windows a table that is open in a spreadsheet can be read only by sharing it for writing.
    private static FileStream OpenToRead(string path) =>
        new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Whether a file has the digest that the summary gives it. Format 1 gives none.</summary>
    private bool Matches(string name, FileStream stream) =>
        DigestOf(name) is not { } digest || digest == Digest.Of(stream);

    private string? DigestOf(string name) => Summary.Optional(OutputFolder.DigestsField)?.OptionalText(name);

    /// <summary>Refuses tables that have changed. A missing one does no harm: the state has its numbers.</summary>
    private void RequireUnchangedTables(string stateName)
    {
        IEnumerable<string> tables = OutputTarget.FilesListedIn(Summary).Where(name => name != stateName);
        string[] changed = [.. tables.Where(name => DigestOf(name) is not null && HasChanged(name))];
        string them = changed.Length == 1 ? "it" : "them";
        InputException.Require(
            changed.Length == 0,
            $"The checksum of {Words.List(changed)} is not the one in {OutputFolder.Summary}, as after saving from a "
                + $"spreadsheet. Rename or delete {them} and try again; "
                + $"{Spelling.Command("report")} writes {them} anew."
        );
    }

    private bool HasChanged(string name)
    {
        string path = PendingCommit.Locate(Folder, name);
        if (!File.Exists(path))
        {
            return false;
        }

        using FileStream stream = OpenToRead(path);
        return !Matches(name, stream);
    }
}
