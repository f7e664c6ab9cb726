namespace MarkovGrove.IO;

/// <summary>A line of a file, with its line feed.</summary>
/// <param name="Bytes">Its bytes, which last only until the next line is read.</param>
/// <param name="Offset">Where in the file it begins.</param>
internal readonly record struct JsonLine(ReadOnlyMemory<byte> Bytes, long Offset)
{
    public long End => Offset + Bytes.Length;
}

/// <summary>Reads a file with a JSON object on each line, holding one line at a time.</summary>
internal static class JsonLines
{
    private const int FirstBufferLength = 1 << 16;
    private const int LongestLine = 1 << 30;

    /// <summary>What makes an object's fields a line again.</summary>
    public static ReadOnlySpan<byte> Closing => "}\n"u8;

    /// <summary>A line up to its closing brace.</summary>
    public static ReadOnlySpan<byte> FieldsOf(ReadOnlySpan<byte> line) =>
        line[..Math.Max(0, line.LastIndexOf((byte)'}'))];

    /// <summary>The lines from the stream's start. A last one that is cut short is left out.</summary>
    public static IEnumerable<JsonLine> Read(Stream stream)
    {
        stream.Position = 0;
        byte[] buffer = new byte[FirstBufferLength];
        Memory<byte> unread = Memory<byte>.Empty;
        long offset = 0;
        while (unread.Length < LongestLine)
        {
            buffer = unread.Length == buffer.Length ? new byte[2 * buffer.Length] : buffer;
            unread.CopyTo(buffer);
            int added = stream.Read(buffer.AsSpan(unread.Length));
            if (added == 0)
            {
                yield break;
            }

            unread = buffer.AsMemory(0, unread.Length + added);
            while (unread.Span.IndexOf((byte)'\n') + 1 is > 0 and int length)
            {
                yield return new JsonLine(unread[..length], offset);
                unread = unread[length..];
                offset += length;
            }
        }
    }
}
