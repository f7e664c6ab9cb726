using System.Buffers.Binary;

namespace MarkovGrove.IO;

/// <summary>What the start of a bigWig says of the rest. The format is that of Kent et al. (2010).</summary>
/// <param name="IsBigEndian">The byte order of every number in the file.</param>
/// <param name="IsCompressed">Whether the blocks of data are zlib streams.</param>
/// <param name="ChromosomeTree">The offset of the tree of chromosomes.</param>
/// <param name="IndexRoot">The offset of the index's first node; null in a file that has no entries.</param>
/// <param name="Total">The sum of the values over all bases; null if the writer gave none, or none of use.</param>
internal sealed record BigWigHeader(
    bool IsBigEndian,
    bool IsCompressed,
    long ChromosomeTree,
    long? IndexRoot,
    double? Total
)
{
    private const uint Magic = 0x888FFC26;
    private const uint IndexMagic = 0x2468ACE0;
    private const int HeaderLength = 64;
    private const int ZoomHeaderLength = 24;
    private const int SummaryLength = 40;
    private const int IndexHeaderLength = 48;

    public static BigWigHeader Read(BigWigBytes file)
    {
        bool isBigEndian = ByteOrderOf(file);
        var fields = new FieldReader(file.Read(offset: 0, HeaderLength), isBigEndian);
        fields.Skip(sizeof(uint) + sizeof(ushort)); // The magic number and the version.
        int zoomLevels = fields.UInt16();
        long chromosomeTree = fields.Int64();
        fields.Skip(sizeof(long)); // The data, which are reached through the index.
        long index = fields.Int64();
        fields.Skip((2 * sizeof(ushort)) + sizeof(long)); // The fields of a bigBed.
        long summary = fields.Int64();
        bool isCompressed = fields.UInt32() > 0;

        RequireZoomLevels(file, zoomLevels, isBigEndian);
        long? root = RootOf(file, index, isBigEndian);
        return new BigWigHeader(isBigEndian, isCompressed, chromosomeTree, root, TotalOf(file, summary, isBigEndian));
    }

    private static bool ByteOrderOf(BigWigBytes file)
    {
        uint magic = file.Length < sizeof(uint) ? 0 : MagicAt(file, offset: 0, isBigEndian: false);
        InputException.Require(
            magic == Magic || BinaryPrimitives.ReverseEndianness(magic) == Magic,
            "This is not a bigWig. Unpack it if it is gzipped, or convert it, as with bedGraphToBigWig."
        );
        return magic != Magic;
    }

    private static uint MagicAt(BigWigBytes file, long offset, bool isBigEndian) =>
        new FieldReader(file.Read(offset, sizeof(uint)), isBigEndian).UInt32();

    /// <summary>The zoom levels are not used. But they come last, and so show early that a file was cut.</summary>
    private static void RequireZoomLevels(BigWigBytes file, int count, bool isBigEndian)
    {
        var fields = new FieldReader(file.Read(HeaderLength, count * ZoomHeaderLength), isBigEndian);
        for (int level = 0; level < count; level++)
        {
            fields.Skip(ZoomHeaderLength - sizeof(long));
            if (fields.Int64() > file.Length)
            {
                throw BigWigBytes.Cut();
            }
        }
    }

    private static long? RootOf(BigWigBytes file, long index, bool isBigEndian)
    {
        if (index == 0)
        {
            // A writer that has not finished has no index either, but it has not repeated the magic number yet.
            return MagicAt(file, file.Length - sizeof(uint), isBigEndian) == Magic ? null : throw BigWigBytes.Cut();
        }

        return MagicAt(file, index, isBigEndian) == IndexMagic
            ? index + IndexHeaderLength
            : throw BigWigBytes.Damaged("the index is not where the header says", index);
    }

    private static double? TotalOf(BigWigBytes file, long summary, bool isBigEndian)
    {
        if (summary == 0)
        {
            return null;
        }

        var fields = new FieldReader(file.Read(summary, SummaryLength), isBigEndian);
        fields.Skip(sizeof(long) + (2 * sizeof(double))); // The bases covered, the least value and the greatest.
        double total = fields.Double();
        return double.IsFinite(total) && total != 0 ? total : null;
    }
}
