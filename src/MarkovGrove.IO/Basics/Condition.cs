using System.Text.Encodings.Web;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>One entry of <see cref="ReadOptions.Where"/>.</summary>
/// <param name="Label">The label that it goes by.</param>
/// <param name="Keeps">Whether the curves with these values are kept, or else left out.</param>
/// <param name="Values">The values as they were typed. Only the label's own can say which commas part them.</param>
internal sealed record Condition(string Label, bool Keeps, string Values)
{
    private const string ExactStart = "{\"";

    public string Text => $"{Label}{(Keeps ? "=" : "!=")}{Values}";

    /// <summary>The values one by one, if they were given so.</summary>
    public string[]? Listed { get; private init; }

    /// <summary>The option with this condition, ready to be typed.</summary>
    public string AsOption =>
        Spelling.Setting(nameof(ReadOptions.Where), new QuotedText(Text, Words.Printable(Shell.Quote(Text))));

    /// <summary>The entry that reads as this condition: its plain text, wherever that cannot be misread.</summary>
    public string Entry
    {
        get
        {
            bool isPlainLabel = Label == Label.Trim() && Label.Length > 0 && !Label.AsSpan().ContainsAny("=!{");
            if (Listed is null || (isPlainLabel && Listed.Length == 1 && !Values.Contains(',')))
            {
                return Text;
            }

            static string Quoted(string text) =>
                $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
            string values = string.Join(',', Listed.Select(Quoted));
            string exclusion = Keeps ? "" : ",\"exclude\":true";
            return $"{{\"label\":{Quoted(Label)},\"values\":[{values}]{exclusion}}}";
        }
    }

    public static Condition[] AllOf(ReadOptions options) => [.. options.Where.Select(Parse)];

    public static Condition Parse(string text) =>
        text.StartsWith(ExactStart, StringComparison.Ordinal) && text.EndsWith('}') ? ParseJson(text) : ParseText(text);

    /// <summary>A condition in its exact form, as an object with a label and a list of values.</summary>
    public static Condition ParseJson(string text)
    {
        try
        {
            JsonElement fields = JsonElement.Parse(text);
            JsonElement given = fields.GetProperty("values");
            JsonElement[] items = given.ValueKind == JsonValueKind.Array ? [.. given.EnumerateArray()] : [given];
            string[] values = Array.ConvertAll(items, ValueOf);
            bool excludes = fields.TryGetProperty("exclude", out JsonElement exclude) && exclude.GetBoolean();
            InputException.Require(values.Length > 0, $"{Spelled.Where} lists no values. Give one or more.");
            return new Condition(ValueOf(fields.GetProperty("label")), !excludes, string.Join(',', values))
            {
                Listed = values,
            };
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new InputException($"{Spelled.Where} is {Words.Quote(text)}. Give a label and its values.", error);
        }
    }

    public bool IsOnAnyOf(IReadOnlyList<string> labels) => DesignTable.Matches(labels, Label).Length > 0;

    public bool Equals(Condition? other) => Entry == other?.Entry;

    public override int GetHashCode() => Entry.GetHashCode(StringComparison.Ordinal);

    private static string ValueOf(JsonElement value) =>
        value.ValueKind is JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False
            ? value.GetRawText()
            : value.GetString() ?? throw new InvalidOperationException("A value is null.");

    private static Condition ParseText(string text)
    {
        int sign = text.IndexOf('=', StringComparison.Ordinal);
        string before = sign < 0 ? "" : text[..sign];
        bool keeps = !before.EndsWith('!');
        string label = (keeps ? before : before[..^1]).Trim();
        if (label.Length == 0)
        {
            throw new InputException(
                $"{Spelled.Where} is {Words.Quote(text)}. "
                    + "Give LABEL=A,B to keep those curves, or LABEL!=A,B to leave them out."
            );
        }

        return new Condition(label, keeps, text[(sign + 1)..]);
    }
}
