using System.Text;
using System.Text.Unicode;

namespace MarkovGrove.IO;

/// <summary>Text that a file of arrays holds as bytes, with no word on their encoding.</summary>
internal static class ByteText
{
    /// <summary>As UTF-8 if it is that, and otherwise as Latin-1, so that labels which differ stay different.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
}
