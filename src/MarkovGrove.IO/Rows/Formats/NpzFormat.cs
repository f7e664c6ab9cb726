using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace MarkovGrove.IO;

/// <summary>NumPy's .npz: a zip archive with a .npy file for each array.</summary>
internal sealed class NpzFormat : IArrayFormat
{
    private const string Extension = ".npy";
    private const string Remedy = "Copy or save it again";

    // Where a zip archive's first entry has its name.
    private const int NameLengthAt = 26;
    private const int NameAt = 30;

    public bool Recognises(ReadOnlySpan<byte> head)
    {
        if (head is not [0x50, 0x4B, 3, 4, ..] || head.Length < NameAt)
        {
            return false;
        }

        int nameEnd = NameAt + BinaryPrimitives.ReadUInt16LittleEndian(head[NameLengthAt..]);
        return nameEnd <= head.Length && head[NameAt..nameEnd].EndsWith(".npy"u8);
    }

    public List<NamedArray> List(Stream file, ArrayBudget budget) =>
        Reading(() =>
        {
            // The archive holds nothing but the file, which the caller closes.
            var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            return archive.Entries.Where(IsArray).Select(entry => Describe(entry, budget)).ToList();
        });

    private static T Reading<T>(Func<T> read) => ForeignFormat.Reading("a NumPy .npz archive", Remedy, read);

    private static bool IsArray(ZipArchiveEntry entry) => entry.FullName.EndsWith(Extension, StringComparison.Ordinal);

    private static NamedArray Describe(ZipArchiveEntry entry, ArrayBudget budget)
    {
        budget.List(depth: 0);
        using Stream bytes = entry.Open();
        NpyHeader header = NpyHeader.Read(bytes);
        budget.Spend(header.Text.Length);
        string name = entry.FullName[..^Extension.Length];
        return NumpyArrays.Describe(name, header, length => Reading(() => ReadData(entry, length, budget)));
    }

    /// <summary>The bytes after the header. The framework's reader leaves the checksum to its caller.</summary>
    private static byte[] ReadData(ZipArchiveEntry entry, double length, ArrayBudget budget)
    {
        const int LongestStart = 1 << 17;
        string damaged = $"{Words.Quote(entry.FullName)} in the archive is damaged. {Remedy}.";
        byte[] data = budget.Allocate(length);
        long start = entry.Length - data.Length;
        InputException.Require(start is > 0 and <= LongestStart, damaged);

        using Stream bytes = entry.Open();
        using var header = new MemoryStream(NpyHeader.Read(bytes, (int)start));
        NpyHeader.Read(header);
        NpyHeader.Fill(bytes, data);

        var checksum = new Crc32();
        checksum.Append(header.ToArray());
        checksum.Append(data);
        InputException.Require(header.Position == start && checksum.GetCurrentHashAsUInt32() == entry.Crc32, damaged);
        return data;
    }
}
