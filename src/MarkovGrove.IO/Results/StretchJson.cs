using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Stretches as the <c>stretches</c> field of a JSON object, and as rows of stretches.csv.</summary>
internal static class StretchJson
{
    public const string FileName = "stretches.csv";
    public const string Columns = "term,contrast,from,to,sign,kind,size,relative_size,p_value";

    public static void Write(Utf8JsonWriter json, IEnumerable<Stretch> stretches) =>
        json.Objects("stretches", stretches, stretch =>
        {
            json.WriteString("term", stretch.Term);
            json.WriteString("contrast", stretch.Contrast);
            json.WriteNumber("from", stretch.From);
            json.WriteNumber("to", stretch.To);
            json.WriteString("kind", OptionNames.Of(stretch.Kind));
            json.WriteNumber("size", stretch.Size);
            json.WriteNumber("relativeSize", stretch.RelativeSize);
            json.WriteNumber("pValue", stretch.PValue);
            json.WriteBoolean("possibleArtefact", stretch.IsPossibleArtefact);
        });

    /// <summary>The stretches; none if the field is absent, as it is in format 1.</summary>
    public static Stretch[] Read(JsonElement json) =>
        json.Optional("stretches") is { } stretches ? [.. stretches.EnumerateArray().Select(ReadOne)] : [];

    /// <summary>Writes the cells under <see cref="Columns"/>, and leaves the row open.</summary>
    public static CsvWriter Cells(this CsvWriter csv, Stretch stretch) =>
        csv.Text(stretch.Term)
            .Text(stretch.Contrast)
            .Number(stretch.From)
            .Number(stretch.To)
            .Number(stretch.Sign)
            .Text(OptionNames.Of(stretch.Kind))
            .Number(stretch.Size)
            .Number(stretch.RelativeSize)
            .Number(stretch.PValue);

    private static Stretch ReadOne(JsonElement json) =>
        new(
            json.Text("term"),
            json.Text("contrast"),
            json.Number("from"),
            json.Number("to"),
            OptionNames.Parse<StretchKind>(json.Text("kind"), "kind"),
            json.Number("size"),
            json.Number("relativeSize"),
            json.Number("pValue"),
            json.Field("possibleArtefact").GetBoolean()
        );
}
