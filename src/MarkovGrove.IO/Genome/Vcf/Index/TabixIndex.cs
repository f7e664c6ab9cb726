using System.Text;

namespace MarkovGrove.IO;

/// <summary>What an index says of one chromosome.</summary>
/// <param name="Name">Its name.</param>
/// <param name="First">The offset of its first line.</param>
/// <param name="End">The offset after its last line.</param>
/// <param name="Bins">For each bin, its last base counted from 1, and the offset of a line in it.</param>
internal sealed record IndexedChromosome(string Name, long First, long End, List<(long Last, long Offset)> Bins);

/// <summary>Reads a .tbi or .csi file, as the tabix and CSI specifications lay them out.</summary>
internal sealed class TabixIndex
{
    // Each level of bins cuts the one above it in eight.
    private const int BitsPerLevel = 3;
    private const int TabixLeafBits = 14;
    private const int TabixDepth = 5;
    private const int MostBits = 62;
    private const int MostDepth = 10;

    // The format, three columns, the mark of comments and the lines to skip.
    private const int SettingsLength = 6 * sizeof(int);

    private readonly BinaryReader reader;
    private readonly bool isCsi;
    private int leafBits = TabixLeafBits;
    private int depth = TabixDepth;
    private int binsRead;

    private TabixIndex(BinaryReader reader, bool isCsi)
    {
        this.reader = reader;
        this.isCsi = isCsi;
    }

    /// <summary>The chromosomes that have lines, in the order of those.</summary>
    public static IndexedChromosome[] Read(string path)
    {
        using PeekedStream bytes = InputBytes.Open(path);
        bool isCsi = bytes.Head.StartsWith("CSI\u0001"u8);
        Require(isCsi || bytes.Head.StartsWith("TBI\u0001"u8));
        using var reader = new BinaryReader(new BufferedStream(bytes));
        var index = new TabixIndex(reader, isCsi);
        index.Skip(sizeof(int));
        string[] names = isCsi ? index.ReadCsiHeader() : index.ReadTabixHeader();
        IndexedChromosome[] chromosomes = Array.ConvertAll(names, index.ReadChromosome);

        // The checksum is at the end.
        reader.BaseStream.CopyTo(Stream.Null);
        return [.. chromosomes.Where(one => one.Bins.Count > 0).OrderBy(one => one.First)];
    }

    private static void Require(bool isSound) => InputException.Require(isSound, "This is no index of a VCF file.");

    private string[] ReadTabixHeader()
    {
        int count = Count(Limits.Chromosomes);
        Skip(SettingsLength);
        return NamesIn(reader.ReadBytes(Count(Limits.LineLength)), count);
    }

    private string[] ReadCsiHeader()
    {
        leafBits = Count(MostBits);
        depth = Count(MostDepth);
        byte[] settings = reader.ReadBytes(Count(Limits.LineLength));
        Require(leafBits + (BitsPerLevel * depth) <= MostBits && settings.Length >= SettingsLength + sizeof(int));
        return NamesIn(settings.AsSpan(SettingsLength + sizeof(int)), Count(Limits.Chromosomes));
    }

    private static string[] NamesIn(ReadOnlySpan<byte> bytes, int count)
    {
        Require(bytes.Count((byte)0) == count);
        string[] names = Encoding.UTF8.GetString(bytes).Split('\0')[..count];
        Require(names.Distinct().Count() == count);
        return names;
    }

    private IndexedChromosome ReadChromosome(string name)
    {
        var bins = new List<(long Last, long Offset)>();
        long first = long.MaxValue;
        long end = 0;
        int count = Count(Limits.IndexBins - binsRead);
        binsRead += count;
        for (int bin = 0; bin < count; bin++)
        {
            long? last = LastBaseOf(reader.ReadUInt32());
            Skip(isCsi ? sizeof(long) : 0);
            (long First, long Latest, long End)? chunks = ReadChunks();
            if (last is not null && chunks is { } own)
            {
                bins.Add((last.Value, own.Latest));
                first = Math.Min(first, own.First);
                end = Math.Max(end, own.End);
            }
        }

        // The linear index of a .tbi adds nothing that is needed here.
        Skip(isCsi ? 0 : Count(Limits.IndexBins) * sizeof(long));
        return new IndexedChromosome(name, first, end, bins);
    }

    /// <summary>Where the first and the last of a bin's runs of lines begin, and where the last ends.</summary>
    private (long First, long Latest, long End)? ReadChunks()
    {
        int count = Count(Limits.IndexBins);
        long first = long.MaxValue;
        long latest = 0;
        long end = 0;
        for (int chunk = 0; chunk < count; chunk++)
        {
            long begin = reader.ReadInt64();
            first = Math.Min(first, begin);
            latest = Math.Max(latest, begin);
            end = Math.Max(end, reader.ReadInt64());
        }

        return count > 0 ? (first, latest, end) : null;
    }

    /// <summary>Bins are numbered level by level from the top. Null for the one after them all, of counts.</summary>
    private long? LastBaseOf(long bin)
    {
        long withinLevel = bin;
        for (int level = 0; level <= depth; level++)
        {
            long binsOfLevel = 1L << (BitsPerLevel * level);
            if (withinLevel < binsOfLevel)
            {
                return (withinLevel + 1) << (leafBits + (BitsPerLevel * (depth - level)));
            }

            withinLevel -= binsOfLevel;
        }

        return null;
    }

    private int Count(int most)
    {
        int count = reader.ReadInt32();
        Require(count >= 0 && count <= most);
        return count;
    }

    private void Skip(int count) => Require(reader.ReadBytes(count).Length == count);
}
