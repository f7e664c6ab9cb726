namespace MarkovGrove.IO;

/// <summary>A data element of a version 5 file: the number of its type, and its bytes.</summary>
internal readonly record struct Mat5Element(int Type, ReadOnlyMemory<byte> Data, bool IsBigEndian)
{
    public const int Matrix = 14;
    public const int Compressed = 15;
    public const int Utf8 = 16;

    /// <summary>The numbers that it holds. MATLAB stores doubles in a smaller type where they fit one.</summary>
    public StoredNumbers Numbers()
    {
        (char kind, int size) = Type switch
        {
            1 => ('i', 1),
            2 or Utf8 => ('u', 1),
            3 => ('i', 2),
            4 or 17 => ('u', 2),
            5 => ('i', 4),
            6 or 18 => ('u', 4),
            7 => ('f', 4),
            9 => ('f', 8),
            12 => ('i', 8),
            13 => ('u', 8),
            _ => throw MatlabArrays.Damaged("an element has an unknown type"),
        };
        return new StoredNumbers(Data, new ElementType(kind, size, IsBigEndian));
    }

    /// <summary>The few counts that it holds, such as an array's dimensions.</summary>
    public long[] Counts()
    {
        const int Most = 64;
        StoredNumbers numbers = Numbers();
        double[] counts = numbers.Count is > 0 and <= Most ? numbers.Values(first: 0, stride: 1, numbers.Count) : [-1];
        return counts.All(count => count is >= 0 and <= uint.MaxValue)
            ? Array.ConvertAll(counts, count => (long)count)
            : throw MatlabArrays.Damaged("an array has an impossible size");
    }

    public string Name()
    {
        const int Longest = 2048;
        int end = Data.Span.IndexOf((byte)0);
        ReadOnlySpan<byte> name = end < 0 ? Data.Span : Data.Span[..end];
        return name.Length <= Longest ? ByteText.Decode(name) : throw MatlabArrays.Damaged("a name is too long");
    }
}

/// <summary>Reads the elements within an array, one after another.</summary>
internal sealed class Mat5Elements(ReadOnlyMemory<byte> bytes, bool isBigEndian)
{
    public const int TagLength = 8;

    private const int WordLength = 4;

    private ReadOnlyMemory<byte> rest = bytes;

    /// <summary>The two words of a tag, which in its long form are the type and the length.</summary>
    public static (long Type, long Length) Tag(ReadOnlySpan<byte> tag, bool isBigEndian)
    {
        var word = new ElementType('u', WordLength, isBigEndian);
        return ((long)word.BitsAt(tag, 0), (long)word.BitsAt(tag, 1));
    }

    public Mat5Element Next()
    {
        RequireBytes(TagLength);
        (long type, long length) = Tag(rest.Span, isBigEndian);

        // Up to four bytes of data may share the tag. Their length is then in the upper half of its first word.
        bool isSmall = type > ushort.MaxValue;
        int start = isSmall ? WordLength : TagLength;
        length = isSmall ? type >> 16 : length;
        RequireBytes(start + length);

        var element = new Mat5Element((ushort)type, rest.Slice(start, (int)length), isBigEndian);
        long padded = (start + length + TagLength - 1) / TagLength * TagLength;
        rest = rest[(int)Math.Min(padded, rest.Length)..];
        return element;
    }

    private void RequireBytes(long count)
    {
        if (count > rest.Length)
        {
            throw MatlabArrays.Damaged("an array ends before its data do");
        }
    }
}
