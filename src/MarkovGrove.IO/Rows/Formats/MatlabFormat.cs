using System.Buffers.Binary;

namespace MarkovGrove.IO;

/// <summary>MATLAB's .mat files. Version 5 is what -v6 and -v7 save, and version 7.3 is HDF5.</summary>
internal sealed class MatlabFormat : IArrayFormat
{
    // The header ends with the version and the letters MI, each as a 16-bit number in the file's byte order.
    private const int HeaderLength = 128;
    private const int VersionAt = 124;

    // Version 4 begins with five numbers: type, rows, columns, whether complex, and the length of the name after them.
    private const int OldComplexAt = 12;
    private const int OldNameLengthAt = 16;
    private const int OldNameAt = 20;
    private const int OldLargestType = 1052;
    private const int OldLongestName = 64;

    // A text file may begin with the same word, but holds no zero byte.
    public bool Recognises(ReadOnlySpan<byte> head) =>
        (head.StartsWith("MATLAB "u8) && head.Contains((byte)0)) || IsVersion4(head);

    public List<NamedArray> List(Stream file, ArrayBudget budget)
    {
        byte[] header = new byte[HeaderLength];
        file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        InputException.Require(
            !IsVersion4(header),
            "This is a MATLAB file of version 4, which is not read. Load it, and save it again as version 7."
        );
        return header[VersionAt..] switch
        {
            [0, 1, (byte)'I', (byte)'M'] => new Mat5File(file, isBigEndian: false, budget).List(),
            [1, 0, (byte)'M', (byte)'I'] => new Mat5File(file, isBigEndian: true, budget).List(),
            [0, 2, (byte)'I', (byte)'M'] => Mat73File.List(file, budget),
            _ => throw MatlabArrays.Damaged("its header names no known version"),
        };
    }

    private static bool IsVersion4(ReadOnlySpan<byte> head)
    {
        if (head.Length < OldNameAt)
        {
            return false;
        }

        bool isBigEndian = head[OldNameLengthAt] == 0;
        static uint Number(ReadOnlySpan<byte> bytes, bool isBigEndian) =>
            isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
        uint nameLength = Number(head[OldNameLengthAt..], isBigEndian);
        return Number(head, isBigEndian) <= OldLargestType
            && Number(head[OldComplexAt..], isBigEndian) <= 1
            && nameLength is > 1 and <= OldLongestName
            && head[OldNameAt..].IndexOf((byte)0) == nameLength - 1;
    }
}
