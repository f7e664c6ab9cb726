using System.IO.Hashing;
using Parquet.Meta;

namespace MarkovGrove.IO;

/// <summary>Verifies the CRC-32 that a writer may put in each page's header, which Parquet.Net passes over.</summary>
internal static class PageChecksums
{
    private const int SizeField = 3;
    private const int ChecksumField = 4;
    private const int DeepestNesting = 8;

    /// <summary>The types of Thrift's compact protocol that the header of a page uses.</summary>
    private enum FieldType
    {
        Stop = 0,
        True = 1,
        False = 2,
        Int16 = 4,
        Int32 = 5,
        Int64 = 6,
        Binary = 8,
        Struct = 12,
    }

    /// <summary>Whether a page of a column fails its checksum. An unreadable header is left to the decoder.</summary>
    public static bool AnyFails(Stream file, ColumnMetaData column)
    {
        long start = column.DictionaryPageOffset is > 0 and long dictionary ? dictionary : column.DataPageOffset;
        long end = Math.Min(file.Length, start + column.TotalCompressedSize);
        file.Position = start;
        while (file.Position < end && ReadStruct(file, depth: 0) is { } header)
        {
            long size = header.GetValueOrDefault(SizeField, -1);
            if (size < 0 || size > Math.Min(end - file.Position, Array.MaxLength))
            {
                return false;
            }

            if (!header.TryGetValue(ChecksumField, out long checksum))
            {
                file.Seek(size, SeekOrigin.Current);
                continue;
            }

            byte[] page = new byte[size];
            file.ReadExactly(page);
            if (Crc32.HashToUInt32(page) != unchecked((uint)checksum))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Reads past a struct, and returns its whole numbers by field; null if it has an unknown type.</summary>
    private static Dictionary<int, long>? ReadStruct(Stream file, int depth)
    {
        var numbers = new Dictionary<int, long>();
        int field = 0;
        while (depth < DeepestNesting && file.ReadByte() is >= 0 and int tag)
        {
            var type = (FieldType)(tag & 0x0F);
            if (type == FieldType.Stop)
            {
                return numbers;
            }

            int step = tag >> 4;
            field = step > 0 ? field + step : (int)ReadSigned(file);
            switch (type)
            {
                case FieldType.True or FieldType.False:
                    break;
                case FieldType.Int16 or FieldType.Int32 or FieldType.Int64:
                    numbers[field] = ReadSigned(file);
                    break;
                case FieldType.Binary:
                    file.Seek((uint)ReadUnsigned(file), SeekOrigin.Current);
                    break;
                case FieldType.Struct when ReadStruct(file, depth + 1) is not null:
                    break;
                default:
                    return null;
            }
        }

        return null;
    }

    // Thrift keeps the sign in the lowest bit.
    private static long ReadSigned(Stream file)
    {
        ulong zigzag = ReadUnsigned(file);
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    private static ulong ReadUnsigned(Stream file)
    {
        ulong value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            int part = file.ReadByte();
            value |= (ulong)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                break;
            }
        }

        return value;
    }
}
