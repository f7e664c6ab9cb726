using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes and reopens the folder of a scan.</summary>
internal static class ScanStore
{
    public const string Kind = "scan";

    /// <summary>The file with a line for each region.</summary>
    public const string State = "scan-regions.jsonl";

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

    public static ScanRecord Read(string folder) => StoredFolder.ReadSummary(folder, summary => Read(folder, summary));

    private static ScanRecord Read(string folder, JsonElement summary)
    {
        InputException.Require(
            summary.Text("kind") == Kind,
            "The folder holds no scan. Give one that mgrove scan wrote."
        );
        using FileStream stream = File.OpenRead(Path.Combine(folder, State));
        RegionRecord[] regions = [.. JsonLines.Read(stream).Lines.Select(RegionRecord.From)];
        InputException.Require(
            regions.Length == summary.Number("regions"),
            $"{State} lacks some of the regions. Restore it, or scan again with {Spelling.Name("Restart")}."
        );
        JsonElement options = summary.Field(OptionsJson.FieldName);
        return new ScanRecord(
            ScanIdentity.From(summary),
            options.Text("formula"),
            options.OptionalText("subject"),
            OptionsJson.ReadAnova(options, GivenHyperparameters(summary)),
            regions,
            summary.Strings("inputWarnings")
        );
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
        if (scan.Options.Hyperparameters is { } given)
        {
            HyperparameterJson.Write(json, given);
        }

        OptionsJson.Write(json, scan.Formula, scan.Subject, scan.Options);
        provenance.Write(json);
    }
}
