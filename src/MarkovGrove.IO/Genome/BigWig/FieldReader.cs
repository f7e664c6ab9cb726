using System.Buffers.Binary;

namespace MarkovGrove.IO;

/// <summary>Reads the fields of a record one after another, in its file's byte order.</summary>
internal ref struct FieldReader(ReadOnlySpan<byte> bytes, bool isBigEndian)
{
    private ReadOnlySpan<byte> rest = bytes;

    public byte Byte() => Take(sizeof(byte))[0];

    public ushort UInt16()
    {
        ushort value = BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort)));
        return isBigEndian ? BinaryPrimitives.ReverseEndianness(value) : value;
    }

    public uint UInt32()
    {
        uint value = BinaryPrimitives.ReadUInt32LittleEndian(Take(sizeof(uint)));
        return isBigEndian ? BinaryPrimitives.ReverseEndianness(value) : value;
    }

    public long Int64()
    {
        long value = BinaryPrimitives.ReadInt64LittleEndian(Take(sizeof(long)));
        return isBigEndian ? BinaryPrimitives.ReverseEndianness(value) : value;
    }

    public float Single() => BitConverter.UInt32BitsToSingle(UInt32());

    public double Double() => BitConverter.Int64BitsToDouble(Int64());

    public void Skip(int count) => rest = rest[count..];

    public ReadOnlySpan<byte> Take(int count)
    {
        ReadOnlySpan<byte> taken = rest[..count];
        rest = rest[count..];
        return taken;
    }
}
