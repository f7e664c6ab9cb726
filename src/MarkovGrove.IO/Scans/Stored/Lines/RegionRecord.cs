using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>A finished region, as one line of JSON.</summary>
/// <param name="Result">Its result.</param>
/// <param name="File">The name of its file; empty for a part of a table.</param>
/// <param name="Digest">The digest of that file.</param>
internal sealed record RegionRecord(RegionResult Result, string File, string Digest)
{
    /// <summary>The field that every line begins with.</summary>
    public const string NameField = "region";

    /// <summary>Whether anything in the region was tested.</summary>
    public bool Succeeded => Result.Rows.Any(row => row.Status == ScanStatus.Ok);

    public static RegionRecord From(JsonElement json)
    {
        string name = json.Text(NameField);
        bool hasCandidates = json.Field("hasCandidates").GetBoolean();
        ScanRow[] rows = [.. json.Items("rows").Select(row => RowJson.Read(row, name))];
        var result = new RegionResult(name, hasCandidates, rows, json.Strings("warnings"), StretchJson.Read(json))
        {
            Range = GenomeJson.ReadRange(json),
            Effects = GenomeJson.ReadEffects(json),
        };
        return new RegionRecord(result, json.Text("file"), json.Text("digest"));
    }

    public byte[] ToLine() => Json.Line(Write);

    private void Write(Utf8JsonWriter json)
    {
        json.WriteString(NameField, Result.Name);
        json.WriteString("file", File);
        json.WriteString("digest", Digest);
        json.WriteBoolean("hasCandidates", Result.HasCandidates);
        json.Strings("warnings", Result.Warnings);
        json.Objects("rows", Result.Rows, row => RowJson.Write(json, row));
        StretchJson.Write(json, Result.Stretches);
        GenomeJson.Write(json, Result);
    }
}
