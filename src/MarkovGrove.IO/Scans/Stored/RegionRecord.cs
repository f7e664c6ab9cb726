using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>A finished region, as one line of JSON.</summary>
/// <param name="Result">Its result.</param>
/// <param name="File">The name of its file; empty for a part of a table.</param>
/// <param name="Digest">The digest of that file.</param>
internal sealed record RegionRecord(RegionResult Result, string File, string Digest)
{
    /// <summary>Whether anything in the region was tested.</summary>
    public bool Succeeded => Result.Rows.Any(row => row.Status == ScanStatus.Ok);

    public static RegionRecord From(JsonElement json)
    {
        string name = json.Text("region");
        bool hasCandidates = json.Field("hasCandidates").GetBoolean();
        ScanRow[] rows = [.. json.Items("rows").Select(row => ReadRow(row, name))];
        var result = new RegionResult(name, hasCandidates, rows, json.Strings("warnings"), StretchJson.Read(json));
        return new RegionRecord(result, json.Text("file"), json.Text("digest"));
    }

    public static IReadOnlyList<RegionRecord> Sorted(IEnumerable<RegionRecord> regions) =>
        [.. regions.OrderBy(region => region.Result.Name, NaturalOrder.Instance)];

    public byte[] ToLine() => Json.Line(Write);

    private static ScanRow ReadRow(JsonElement row, string region) =>
        new ScanRow
        {
            Region = region,
            Term = row.Text("term"),
            Status = row.Choice<ScanStatus>("status"),
            Reason = row.OptionalText("reason"),
            LogBayesFactor = row.OptionalNumber("logBayesFactor"),
            Pjap = row.OptionalNumber("pjap"),
            PValue = row.OptionalNumber("pValue"),
            Signal = row.Optional("signal")?.GetString(),
        };

    private static void WriteRow(Utf8JsonWriter json, ScanRow row)
    {
        json.WriteString("term", row.Term);
        json.WriteString("status", OptionNames.Of(row.Status));
        json.WriteString("reason", row.Reason);
        json.Number("logBayesFactor", row.LogBayesFactor);
        json.Number("pjap", row.Pjap);
        json.Number("pValue", row.PValue);
        if (row.Signal is not null)
        {
            json.WriteString("signal", row.Signal);
        }
    }

    private void Write(Utf8JsonWriter json)
    {
        json.WriteString("region", Result.Name);
        json.WriteString("file", File);
        json.WriteString("digest", Digest);
        json.WriteBoolean("hasCandidates", Result.HasCandidates);
        json.Strings("warnings", Result.Warnings);
        json.Objects("rows", Result.Rows, row => WriteRow(json, row));
        StretchJson.Write(json, Result.Stretches);
    }
}
