using System.Text;

namespace MarkovGrove.IO;

/// <summary>The array in a .npy file, whether that stands alone or in an archive.</summary>
internal static class NumpyArrays
{
    private const int BytesOfCharacter = 4;

    /// <summary>Describes an array by its header.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="header">Its header.</param>
    /// <param name="readData">Reads so many bytes from after the header.</param>
    public static NamedArray Describe(string name, NpyHeader header, Func<double, byte[]> readData)
    {
        long[] shape = header.Shape ?? throw new InputException("A NumPy header is damaged. Save the file again.");
        double count = NamedArray.CountOf(shape);
        if (header.Numbers is { } type)
        {
            StoredNumbers ReadNumbers() => new StoredNumbers(readData(count * type.Size), type);
            return new NumberArray(name, shape, header.IsFortranOrder, ReadNumbers);
        }

        if (header is { Kind: 'U' or 'S', Size: > 0 })
        {
            long width = header.Kind == 'U' ? (long)header.Size * BytesOfCharacter : header.Size;
            return new TextArray(name, shape, () => Texts(readData(count * width), (int)width, header));
        }

        const string AsNumbersOrText = "Save it with astype(float), or astype(str) if it holds labels";
        return header.Kind switch
        {
            'O' => new UnreadArray(name, "a pickle of Python objects", AsNumbersOrText),
            'c' => new UnreadArray(name, "an array of complex numbers", "Save its abs, real or imag"),
            'V' => new UnreadArray(name, "an array of records", "Save each field as an array of its own"),
            'M' or 'm' => new UnreadArray(name, "an array of dates or durations", AsNumbersOrText),
            _ => new UnreadArray(name, "an array of an unusual type", AsNumbersOrText),
        };
    }

    private static string[] Texts(byte[] data, int width, NpyHeader header)
    {
        Encoding? wide = header.Kind == 'U' ? new UTF32Encoding(header.IsBigEndian, byteOrderMark: false) : null;
        string Decoded(byte[] entry) => (wide?.GetString(entry) ?? ByteText.Decode(entry)).TrimEnd('\0');
        return [.. data.Chunk(width).Select(Decoded)];
    }
}
