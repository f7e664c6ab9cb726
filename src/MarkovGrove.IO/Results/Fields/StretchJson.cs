using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Stretches as the <c>stretches</c> field of a JSON object.</summary>
internal static class StretchJson
{
    private const string FieldName = "stretches";

    public static void Write(Utf8JsonWriter json, IEnumerable<Stretch> stretches) =>
        json.Objects(FieldName, stretches, stretch => WriteOne(json, stretch));

    /// <summary>The stretches; none if the field is absent, as it is in format 1.</summary>
    public static Stretch[] Read(JsonElement json) =>
        json.Optional(FieldName) is { } stretches ? [.. stretches.EnumerateArray().Select(ReadOne)] : [];

    private static void WriteOne(Utf8JsonWriter json, Stretch stretch)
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
        if (stretch.Signal is not null)
        {
            json.WriteString("signal", stretch.Signal);
        }
    }

    private static Stretch ReadOne(JsonElement json) =>
        new Stretch(
            json.Text("term"),
            json.Text("contrast"),
            json.Number("from"),
            json.Number("to"),
            json.Choice<StretchKind>("kind"),
            json.Number("size"),
            json.Number("relativeSize"),
            json.Number("pValue"),
            json.Field("possibleArtefact").GetBoolean()
        )
        {
            Signal = json.Optional("signal")?.GetString(),
        };
}
