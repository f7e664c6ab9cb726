using System.Buffers.Binary;
using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>How a number is stored: its kind (f, i, u or b, as in NumPy), its size in bytes, and their order.</summary>
internal readonly record struct ElementType(char Kind, int Size, bool IsBigEndian)
{
    public double ValueAt(ReadOnlySpan<byte> elements, int index)
    {
        ulong bits = BitsAt(elements, index);
        return (Kind, Size) switch
        {
            ('f', 8) => BitConverter.UInt64BitsToDouble(bits),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
            ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            ('i', _) => Signed(bits),
            _ => bits,
        };
    }

    /// <summary>A number as a label. Long ids keep every digit, and a single's 0.1 stays 0.1.</summary>
    public string TextAt(ReadOnlySpan<byte> elements, int index)
    {
        // Adding zero takes the sign off a negative zero.
        double value = ValueAt(elements, index) + 0.0;
        return (Kind, Size) switch
        {
            ('f', 8) => value.ToString("R", CultureInfo.InvariantCulture),
            ('f', _) => ((float)value).ToString("R", CultureInfo.InvariantCulture),
            ('i', _) => Signed(BitsAt(elements, index)).ToString(CultureInfo.InvariantCulture),
            _ => BitsAt(elements, index).ToString(CultureInfo.InvariantCulture),
        };
    }

    public ulong BitsAt(ReadOnlySpan<byte> elements, int index)
    {
        ReadOnlySpan<byte> bytes = elements.Slice(index * Size, Size);
        ulong bits = Size switch
        {
            8 => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
            4 => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            2 => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            _ => bytes[0],
        };
        return IsBigEndian ? BinaryPrimitives.ReverseEndianness(bits) >> UnusedBits : bits;
    }

    private int UnusedBits => 64 - (8 * Size);

    private long Signed(ulong bits) => (long)(bits << UnusedBits) >> UnusedBits;
}
