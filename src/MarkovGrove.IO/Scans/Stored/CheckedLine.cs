using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>A line of JSON whose last field is the digest of what comes before it.</summary>
internal static class CheckedLine
{
    private const string Field = ",\"check\":";

    /// <summary>Adds the check to a line that holds an object.</summary>
    public static byte[] From(byte[] line)
    {
        string text = Encoding.UTF8.GetString(line);
        return Encoding.UTF8.GetBytes($"{Checked(text[..text.LastIndexOf('}')])}\n");
    }

    public static bool IsIntact(JsonElement line)
    {
        string text = Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8Value(line));
        int end = text.LastIndexOf(Field, StringComparison.Ordinal);
        return end >= 0 && text == Checked(text[..end]);
    }

    private static string Checked(string fields) => $"{fields}{Field}\"{Digest.Of(fields)}\"}}";
}
