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
        folder.Add(State, stream => WriteState(stream, scan));
        return folder.Commit(Kind, json => WriteSummary(json, scan, provenance), provenance.Version);
    }

    public static ScanRecord Read(string folder) => Read(StoredFolder.Open(folder));

    public static ScanRecord Read(StoredFolder stored) => stored.Read(summary => Read(stored, summary));

    private static ScanRecord Read(StoredFolder stored, JsonElement summary)
    {
        InputException.Require(
            stored.Kind == Kind,
            $"The folder holds no scan. Give one that {Spelling.Command(Kind)} wrote."
        );
        string remedy = $"Restore it, or scan again with {Spelling.Name("Restart")}.";
        using FileStream stream = stored.OpenState(State, remedy);
        RegionRecord[] regions = [.. JsonLines.Read(stream).Select(line => RegionRecord.From(line.Json))];
        InputException.Require(
            regions.Length == summary.Number("regions"),
            $"{State} lacks some of the regions. {remedy}"
        );
        JsonElement options = summary.Field(OptionsJson.FieldName);
        var scan = new ScanRecord(
            ScanIdentity.From(summary),
            options.Text("formula"),
            options.OptionalText("subject"),
            OptionsJson.ReadAnova(options, GivenHyperparameters(summary)),
            regions,
            summary.Strings("inputWarnings")
        )
        {
            Signals = summary.Optional(SignalsField)?.GetString(),
        };

        // Format 1 has no digests, so these counts are all that ties its regions to its summary.
        bool hasItsHits = summary.OptionalNumber("hits") is not { } hits || hits == scan.Hits;
        InputException.Require(
            hasItsHits && summary.Number("failed") == scan.Failed,
            StoredFolder.Foreign(State, "its hits or failures are not the summary's", remedy)
        );
        return scan;
    }

    private static Hyperparameters? GivenHyperparameters(JsonElement summary) =>
        summary.Optional(HyperparameterJson.FieldName) is { } given ? HyperparameterJson.Read(given) : null;

    private static void WriteState(Stream stream, ScanRecord scan)
    {
        foreach (RegionRecord region in scan.Regions)
        {
            stream.Write(region.ToLine());
        }
    }

    private static void WriteSummary(Utf8JsonWriter json, ScanRecord scan, Provenance provenance)
    {
        json.WriteNumber("regions", scan.Regions.Count);
        json.WriteNumber("failed", scan.Failed);
        json.Number("hits", scan.Identity.Shards == 1 ? scan.Hits : null);
        json.Strings("warnings", scan.Warnings());
        json.Strings("inputWarnings", scan.InputWarnings);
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
