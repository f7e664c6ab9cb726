namespace MarkovGrove.IO;

/// <summary>A bigWig, read through its index. Any number of threads may use it at once.</summary>
internal sealed class BigWigFile
{
    // A region may straddle two blocks while another thread is in the next.
    private const int BlocksKept = 3;

    private readonly FileStamp stamp;
    private readonly BigWigHeader header;
    private readonly BlockIndex index;
    private readonly RecentlyRead<DataBlock> blocks = new(BlocksKept);

    private BigWigFile(FileStamp stamp, BigWigHeader header)
    {
        this.stamp = stamp;
        this.header = header;
        index = new BlockIndex(header);
    }

    public static BigWigFile Open(string path)
    {
        FileStamp stamp = FileStamp.Of(path);
        using var file = new BigWigBytes(stamp);
        return new BigWigFile(stamp, BigWigHeader.Read(file));
    }

    /// <summary>Reads the chromosomes. They are not kept, since a draft genome has very many.</summary>
    public List<TrackChromosome> ReadChromosomes()
    {
        using var file = new BigWigBytes(stamp);
        return ChromosomeTree.Read(file, header);
    }

    /// <summary>Adds the value of each base to its bin. A base with no entry, or with NaN, adds nothing.</summary>
    /// <param name="chromosome">The chromosome's number in this file.</param>
    /// <param name="start">The first base of the first bin, counted from 0.</param>
    /// <param name="bin">The bases in each bin.</param>
    /// <param name="sums">The bins.</param>
    public void AddTo(uint chromosome, long start, int bin, Span<double> sums)
    {
        long end = start + ((long)bin * sums.Length);
        ulong from = IndexItem.PlaceOf(chromosome, (uint)start);
        ulong to = IndexItem.PlaceOf(chromosome, (uint)end);
        using var file = new BigWigBytes(stamp);
        long reached = 0;
        foreach (IndexItem item in index.Blocks(file, from, to))
        {
            DataBlock block = blocks.Find(item.Offset) ?? blocks.Keep(item.Offset, DataBlock.Read(file, header, item));
            foreach (TrackEntry entry in block.Chromosome == chromosome ? block.From(start) : [])
            {
                if (entry.Start >= end)
                {
                    break;
                }

                if (entry.Start < reached)
                {
                    throw BigWigBytes.Damaged("two blocks overlap, or are out of order", item.Offset);
                }

                reached = entry.End;
                Spread(entry.Value, Math.Max(entry.Start, start) - start, Math.Min(entry.End, end) - start, bin, sums);
            }
        }
    }

    /// <summary>The sum of the values over all bases: the header's, or else from reading the whole file.</summary>
    public double Total(CancellationToken cancellation)
    {
        if (header.Total is { } stated)
        {
            return stated;
        }

        using var file = new BigWigBytes(stamp);
        double total = 0;
        foreach (IndexItem item in index.Blocks(file, start: 0, end: ulong.MaxValue))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (TrackEntry entry in DataBlock.Read(file, header, item).Entries)
            {
                total += float.IsNaN(entry.Value) ? 0 : (double)entry.Value * (entry.End - entry.Start);
            }
        }

        return total;
    }

    /// <summary>Adds a value for each of some bases, which are counted from the start of the first bin.</summary>
    private static void Spread(double value, long from, long to, int bin, Span<double> sums)
    {
        if (double.IsNaN(value))
        {
            return;
        }

        for (long point = from / bin; from < to; point++)
        {
            long next = Math.Min(to, (point + 1) * bin);
            sums[(int)point] += value * (next - from);
            from = next;
        }
    }
}
