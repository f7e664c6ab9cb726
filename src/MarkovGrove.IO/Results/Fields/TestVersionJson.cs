using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The field of summary.json that says which of the <see cref="TestVersions"/> made its p-values.</summary>
internal static class TestVersionJson
{
    private const string FieldName = "testVersion";

    public static void Write(Utf8JsonWriter json, int version) => json.WriteNumber(FieldName, version);

    /// <summary>Formats 1 and 2 lack the field, and had only the first test.</summary>
    public static int Read(JsonElement summary) => summary.Optional(FieldName)?.GetInt32() ?? TestVersions.First;
}
