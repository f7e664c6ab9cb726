using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Reads a file with JSON on each line.</summary>
internal static class JsonLines
{
    /// <summary>The lines up to the first that is not whole, each with the offset at which it ends.</summary>
    public static List<JsonLine> Read(Stream stream)
    {
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var lines = new List<JsonLine>();
        int start = 0;
        try
        {
            while (Array.IndexOf(bytes, (byte)'\n', start) is >= 0 and int end)
            {
                lines.Add(new JsonLine(Json.Parse(bytes.AsSpan(start..end)), End: end + 1));
                start = end + 1;
            }
        }
        catch (JsonException)
        {
            // A power cut can leave a hole. What follows it is done again.
        }

        return lines;
    }
}

internal readonly record struct JsonLine(JsonElement Json, long End);
