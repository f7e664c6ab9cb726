using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace MarkovGrove.IO;

/// <summary>The Python dictionary at the start of a .npy file, which describes its array.</summary>
/// <param name="Text">The dictionary; empty if it claims an absurd length.</param>
internal sealed partial record NpyHeader(string Text)
{
    // The signature, two bytes of version, and the header's length, which from version 2 takes two bytes more.
    private const int PreambleLength = 10;
    private const int VersionAt = 6;
    private const int HeaderLengthAt = 8;
    private const int LongestHeader = 1 << 16;

    public bool IsFortranOrder => Text.Contains("True", StringComparison.Ordinal);

    /// <summary>NumPy's letter for the type, such as f, U or O; V for records.</summary>
    public char Kind => Type.Success ? Type.Groups[2].Value[0] : 'V';

    /// <summary>The number after that letter: bytes, or for U, characters.</summary>
    public int Size => int.TryParse(Type.Groups[3].ValueSpan, CultureInfo.InvariantCulture, out int size) ? size : 0;

    public bool IsBigEndian => Type.Groups[1].Value == ">";

    /// <summary>The type, if it is one of plain real numbers.</summary>
    public ElementType? Numbers =>
        (Kind, Size) is ('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8) or ('b', 1)
            ? new ElementType(Kind, Size, IsBigEndian)
            : null;

    /// <summary>The length in each dimension; null if the header gives none.</summary>
    public long[]? Shape =>
        ShapePattern().Match(Text) is { Success: true } shape ? [.. shape.Groups[1].Captures.Select(LengthIn)] : null;

    private Match Type => TypePattern().Match(Text);

    public static bool Begins(ReadOnlySpan<byte> head) => head is [0x93, ..] && head[1..].StartsWith("NUMPY"u8);

    /// <summary>As much of the header as the first bytes of a file show.</summary>
    public static NpyHeader Peek(ReadOnlySpan<byte> head) =>
        new NpyHeader(Encoding.Latin1.GetString(head[..(head.IndexOf((byte)'}') + 1)]));

    public static NpyHeader Read(Stream bytes)
    {
        byte[] preamble = Read(bytes, PreambleLength);
        byte[] lengthBytes = preamble[HeaderLengthAt..];
        long length =
            preamble[VersionAt] == 1
                ? BinaryPrimitives.ReadUInt16LittleEndian(lengthBytes)
                : BinaryPrimitives.ReadUInt32LittleEndian([.. lengthBytes, .. Read(bytes, count: 2)]);
        return new NpyHeader(length <= LongestHeader ? Encoding.Latin1.GetString(Read(bytes, (int)length)) : "");
    }

    public static byte[] Read(Stream bytes, int count)
    {
        byte[] buffer = new byte[count];
        Fill(bytes, buffer);
        return buffer;
    }

    public static void Fill(Stream bytes, byte[] buffer)
    {
        int read = bytes.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        InputException.Require(
            read == buffer.Length,
            "This NumPy file ends before its data do. Copy or save it again."
        );
    }

    private static long LengthIn(Capture digits) =>
        long.TryParse(digits.ValueSpan, CultureInfo.InvariantCulture, out long length) ? length : long.MaxValue;

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([<>|=]?)([A-Za-z])([0-9]{0,9})['"\[]""")]
    private static partial Regex TypePattern();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*([0-9]{1,20})L?\s*(?:,|(?=\)))){0,64}\s*\)""")]
    private static partial Regex ShapePattern();
}
