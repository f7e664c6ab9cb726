using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes and reopens the folder of a scan.</summary>
internal static class ScanStore
{
    public const string Kind = "scan";

    /// <summary>The file with a line for each region.</summary>
    public const string State = "scan-regions.jsonl";

    private const string SignalsField = "signalLabel";

    public static string[] Files { get; } = [.. ScanTables.Files, State];

    public static bool IsIn(string folder) =>
        File.Exists(Path.Combine(folder, OutputFolder.Summary)) && File.Exists(Path.Combine(folder, State));

    /// <summary>Adds the scan's files, commits the folder, and returns summary.json.</summary>
    public static byte[] Commit(OutputFolder folder, ScanRecord scan, Provenance provenance)
    {
        ScanTables.Write(folder, scan);
        BrowserTrack[] tracks = BrowserTracks.Write(folder, scan);
        folder.Add(State, stream => WriteState(stream, scan));
        return folder.Commit(Kind, json => WriteSummary(json, scan, tracks, provenance), provenance.Version);
    }

    public static ScanRecord Read(string folder) => Read(StoredFolder.Open(folder), Work.Serial);

    public static ScanRecord Read(StoredFolder stored, Work work) => stored.Read(_ => ReadChecked(stored, work));

    private static ScanRecord ReadChecked(StoredFolder stored, Work work)
    {
        JsonElement summary = stored.Summary;
        InputException.Require(
            stored.Kind == Kind,
            $"The folder holds no scan. Give one that {Spelling.Command(Kind)} wrote."
        );
        string remedy = $"Restore it, or scan again with {Spelling.Name("Restart")}.";
        StoredRegions regions = RegionsIn(stored, remedy, work);
        InputException.Require(
            regions.Count == summary.Number("regions"),
            $"{State} lacks some of the regions. {remedy}"
        );
        ScanRecord scan = ScanRecord.Of(ReadSetup(summary), regions);

        // Format 1 has no digests, so these counts are all that ties its regions to its summary.
        bool hasItsHits = summary.OptionalNumber("hits") is not { } hits || hits == scan.Hits;
        InputException.Require(
            hasItsHits && summary.Number("failed") == scan.Failed,
            StoredFolder.Foreign(State, "its hits or failures are not the summary's", remedy)
        );
        return scan;
    }

    private static StoredRegions RegionsIn(StoredFolder stored, string remedy, Work work)
    {
        using FileStream stream = stored.OpenState(State, remedy);
        string path = PendingCommit.Locate(stored.Folder, State);
        RegionLine Locate(JsonLine line) => RegionLine.Of(JsonLines.FieldsOf(line.Bytes.Span), path, line.Offset);
        return Json.ReadingFile(path, remedy, () => StoredRegions.Of(JsonLines.Read(stream).Select(Locate), work));
    }

    private static ScanSetup ReadSetup(JsonElement summary)
    {
        JsonElement options = summary.Field(OptionsJson.FieldName);
        var question = new ScanQuestion(
            options.Text("formula"),
            options.OptionalText("subject"),
            OptionsJson.ReadAnova(options, GivenHyperparameters(summary))
        );
        return new ScanSetup(
            ScanIdentity.From(summary),
            question,
            summary.OptionalText(SignalsField),
            summary.Strings("inputWarnings")
        )
        {
            TestVersion = TestVersionJson.Read(summary),
        };
    }

    private static Hyperparameters? GivenHyperparameters(JsonElement summary) =>
        summary.Optional(HyperparameterJson.FieldName) is { } given ? HyperparameterJson.Read(given) : null;

    private static void WriteState(Stream stream, ScanRecord scan)
    {
        foreach (ReadOnlyMemory<byte> line in scan.Regions.ReadBytes())
        {
            stream.Write(line.Span);
        }
    }

    private static void WriteSummary(Utf8JsonWriter json, ScanRecord scan, BrowserTrack[] tracks, Provenance provenance)
    {
        TestVersionJson.Write(json, scan.Setup.TestVersion);
        json.WriteNumber("regions", scan.Regions.Count);
        json.WriteNumber("failed", scan.Failed);
        json.Number("hits", scan.IsWhole ? scan.Hits : null);
        json.Strings("warnings", scan.Warnings());
        json.Strings("inputWarnings", scan.Setup.InputWarnings);
        BrowserTracks.WriteList(json, tracks);
        scan.Identity.Write(json);
        if (scan.Signals is not null)
        {
            json.WriteString(SignalsField, scan.Signals);
        }

        if (scan.Options.Hyperparameters is { } given)
        {
            HyperparameterJson.Write(json, given);
        }

        OptionsJson.Write(json, scan.Formula, scan.Subject, scan.Options);
        provenance.Write(json);
    }
}
