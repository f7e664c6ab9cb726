using System.Buffers;
using System.IO.Compression;

namespace MarkovGrove.IO;

/// <summary>Bases that share a value, counted as in a BED file.</summary>
internal readonly record struct TrackEntry(uint Start, uint End, float Value);

/// <summary>A block of a bigWig's data.</summary>
/// <param name="Chromosome">The number of its chromosome.</param>
/// <param name="Entries">Its entries, in order and without overlaps.</param>
internal sealed record DataBlock(uint Chromosome, TrackEntry[] Entries)
{
    private const int HeaderLength = 24;

    private enum Kind
    {
        BedGraph = 1,
        VariableStep = 2,
        FixedStep = 3,
    }

    public static DataBlock Read(BigWigBytes file, BigWigHeader header, IndexItem item)
    {
        if (item.Length is not (> 0 and <= Limits.BigWigBlockBytes))
        {
            throw BigWigBytes.Damaged("the index gives a block an impossible size", item.Offset);
        }

        byte[] stored = file.Read(item.Offset, (int)item.Length);
        DataBlock block = header.IsCompressed
            ? Unpack(stored, header.IsBigEndian, item.Offset)
            : Parse(stored, header.IsBigEndian, item.Offset);
        return block.LiesWithin(item)
            ? block
            : throw BigWigBytes.Damaged("a block is not the one that the index describes", item.Offset);
    }

    /// <summary>The entries from the first that reaches beyond a base.</summary>
    public ReadOnlySpan<TrackEntry> From(long position)
    {
        int low = 0;
        int high = Entries.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (Entries[middle].End <= position)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return Entries.AsSpan(low);
    }

    private static DataBlock Unpack(byte[] stored, bool isBigEndian, long offset)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(Limits.BigWigBlockBytes);
        try
        {
            using var zlib = new ZLibStream(new MemoryStream(stored), CompressionMode.Decompress);
            int length = zlib.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            return Parse(buffer.AsSpan(..length), isBigEndian, offset);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw BigWigBytes.Damaged("a block does not unpack, or fails its checksum", offset, error);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    private static DataBlock Parse(ReadOnlySpan<byte> bytes, bool isBigEndian, long offset)
    {
        if (bytes.Length < HeaderLength)
        {
            throw BigWigBytes.Damaged("a block has no header", offset);
        }

        var fields = new FieldReader(bytes, isBigEndian);
        uint chromosome = fields.UInt32();
        long first = fields.UInt32();
        fields.Skip(sizeof(uint)); // The end, which the entries give.
        long step = fields.UInt32();
        long span = fields.UInt32();
        var kind = (Kind)fields.Byte();
        fields.Skip(sizeof(byte));
        int count = fields.UInt16();
        if (!Enum.IsDefined(kind) || bytes.Length != HeaderLength + (count * ItemLength(kind)))
        {
            throw BigWigBytes.Damaged("a block does not hold what its header says", offset);
        }

        TrackEntry[] entries = GC.AllocateUninitializedArray<TrackEntry>(count);
        long reached = 0;
        for (int item = 0; item < count; item++)
        {
            long start = kind == Kind.FixedStep ? first + (item * step) : fields.UInt32();
            long end = kind == Kind.BedGraph ? fields.UInt32() : start + span;
            if (start < reached || end < start || end > uint.MaxValue)
            {
                throw BigWigBytes.Damaged("its entries overlap, or are out of order", offset);
            }

            entries[item] = new TrackEntry((uint)start, (uint)end, fields.Single());
            reached = end;
        }

        return new DataBlock(chromosome, entries);
    }

    private static int ItemLength(Kind kind) =>
        kind switch
        {
            Kind.BedGraph => (2 * sizeof(uint)) + sizeof(float),
            Kind.VariableStep => sizeof(uint) + sizeof(float),
            _ => sizeof(float),
        };

    // The index has no checksum, so this is all that ties it to the data.
    private bool LiesWithin(IndexItem item) =>
        Entries.Length == 0
        || (
            IndexItem.PlaceOf(Chromosome, Entries[0].Start) >= item.Start
            && IndexItem.PlaceOf(Chromosome, Entries[^1].End) <= item.End
        );
}
