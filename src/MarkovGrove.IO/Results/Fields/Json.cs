using System.Text.Encodings.Web;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>
/// Shorthand for reading and writing JSON by hand, which starts far quicker than a serialiser and keeps field names
/// fixed.
/// </summary>
internal static class Json
{
    private static ReadOnlySpan<byte> ByteOrderMark => [0xEF, 0xBB, 0xBF];

    public static byte[] Object(Action<Utf8JsonWriter> fields) => Write(fields, indented: true);

    /// <summary>An object on one line.</summary>
    public static byte[] Line(Action<Utf8JsonWriter> fields) => Write(fields, indented: false);

    public static void Object(this Utf8JsonWriter json, string name, Action fields)
    {
        json.WriteStartObject(name);
        fields();
        json.WriteEndObject();
    }

    /// <summary>Writes an object with a field for each entry.</summary>
    public static void Named<TKey, TValue>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<KeyValuePair<TKey, TValue>> entries,
        Action<TKey, TValue> field
    )
    {
        json.WriteStartObject(name);
        foreach ((TKey key, TValue value) in entries)
        {
            field(key, value);
        }

        json.WriteEndObject();
    }

    /// <summary>Writes an array with an object for each item.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> fields)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            fields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (string item in items)
        {
            json.WriteStringValue(item);
        }

        json.WriteEndArray();
    }

    public static void Numbers(this Utf8JsonWriter json, string name, IEnumerable<double> items)
    {
        json.WriteStartArray(name);
        foreach (double item in items)
        {
            json.WriteNumberValue(item);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes a number, or null for one that is absent or that JSON cannot hold.</summary>
    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    /// <summary>Writes a field that is left out unless it is true.</summary>
    public static void Flag(this Utf8JsonWriter json, string name, bool isSet)
    {
        if (isSet)
        {
            json.WriteBoolean(name, true);
        }
    }

    public static JsonElement Parse(ReadOnlySpan<byte> bytes)
    {
        var lenient = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        return JsonElement.Parse(bytes.StartsWith(ByteOrderMark) ? bytes[ByteOrderMark.Length..] : bytes, lenient);
    }

    /// <summary>A field that may be absent or null.</summary>
    public static JsonElement? Optional(this JsonElement parent, string name) =>
        parent.TryGetProperty(name, out JsonElement field) && field.ValueKind != JsonValueKind.Null ? field : null;

    public static double? OptionalNumber(this JsonElement parent, string name) => parent.Optional(name)?.GetDouble();

    public static string? OptionalText(this JsonElement parent, string name) => parent.Optional(name)?.GetString();

    /// <summary>A field that is false if it is absent.</summary>
    public static bool Flag(this JsonElement parent, string name) => parent.Optional(name)?.GetBoolean() ?? false;

    public static JsonElement Field(this JsonElement parent, string name) =>
        parent.Optional(name) ?? throw new KeyNotFoundException($"the field '{name}' is missing");

    public static double Number(this JsonElement parent, string name) => parent.Field(name).GetDouble();

    public static string Text(this JsonElement parent, string name) => parent.Field(name).GetString()!;

    public static string[] Strings(this JsonElement parent, string name) =>
        [.. parent.Items(name).Select(item => item.GetString() ?? "")];

    public static IEnumerable<JsonElement> Items(this JsonElement parent, string name) =>
        parent.Field(name).EnumerateArray();

    /// <summary>Runs a step that takes a file's JSON apart. A wrong shape becomes an error with a remedy.</summary>
    public static T ReadingFile<T>(string path, string remedy, Func<T> read) =>
        InputFile.Reading(path, () => Reading(remedy, read));

    private static T Reading<T>(string remedy, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (MeansWrongShape(error))
        {
            throw new InputException($"The content is not as expected ({error.Message.TrimEnd('.')}). {remedy}", error);
        }
    }

    private static bool MeansWrongShape(Exception error) =>
        error
            is JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or FormatException
                or ArgumentException
                or IndexOutOfRangeException;

    private static byte[] Write(Action<Utf8JsonWriter> fields, bool indented)
    {
        var style = new JsonWriterOptions
        {
            Indented = indented,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, style))
        {
            json.WriteStartObject();
            fields(json);
            json.WriteEndObject();
        }

        buffer.WriteByte((byte)'\n');
        return buffer.ToArray();
    }
}
