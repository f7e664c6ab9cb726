using System.Text;

namespace MarkovGrove.IO;

/// <summary>A line of JSON whose last field is the digest of what comes before it.</summary>
internal static class CheckedLine
{
    private static ReadOnlySpan<byte> Field => ",\"check\":"u8;

    /// <summary>Ends an object's fields with their check, the closing brace and the line's end.</summary>
    public static byte[] From(ReadOnlySpan<byte> fields) => [.. fields, .. Ending(fields)];

    /// <summary>What comes before the check; empty if the line is damaged.</summary>
    public static ReadOnlySpan<byte> FieldsOf(ReadOnlySpan<byte> line)
    {
        int end = line.LastIndexOf(Field);
        bool isIntact = end >= 0 && line[end..].TrimEnd("\r\n"u8).SequenceEqual(Ending(line[..end]).AsSpan(..^1));
        return isIntact ? line[..end] : [];
    }

    private static byte[] Ending(ReadOnlySpan<byte> fields) =>
        [.. Field, .. Encoding.UTF8.GetBytes($"\"{Digest.Of(fields)}\"}}\n")];
}
