using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The lines of a file of JSON up to the first that is not whole, and the bytes that they take.</summary>
internal sealed record JsonLines(List<JsonElement> Lines, long WholeBytes)
{
    public static JsonLines Read(Stream stream)
    {
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var lines = new List<JsonElement>();
        int start = 0;
        try
        {
            while (Array.IndexOf(bytes, (byte)'\n', start) is >= 0 and int end)
            {
                lines.Add(Json.Parse(bytes.AsSpan(start..end)));
                start = end + 1;
            }
        }
        catch (JsonException)
        {
            // A power cut can leave a hole. What follows it is done again.
        }

        return new JsonLines(lines, WholeBytes: start);
    }
}
