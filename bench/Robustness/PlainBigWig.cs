namespace MarkovGrove.Bench;

/// <summary>Writes the bigWigs that pyBigWig cannot: uncompressed, in either byte order, and with no summary.</summary>
internal sealed class PlainBigWig
{
    private const int KeyLength = 16;
    private const int ChromosomeTree = 64;
    private const int Block = ChromosomeTree + 32 + 4 + KeyLength + 8;

    private readonly List<byte> bytes = [];
    private readonly bool isBigEndian;

    private PlainBigWig(bool isBigEndian) => this.isBigEndian = isBigEndian;

    /// <summary>A track of one chromosome, with a value for each of its first bases.</summary>
    public static byte[] Of(string chromosome, int length, float[] values, bool isBigEndian = false)
    {
        int blockLength = 24 + (4 * values.Length);
        var file = new PlainBigWig(isBigEndian);
        file.AddHeader(index: Block + blockLength);
        file.AddChromosome(chromosome, length);
        file.AddBlock(values);
        file.AddIndex(values.Length, blockLength);
        return [.. file.bytes];
    }

    private void AddHeader(int index)
    {
        Add(4, 0x888FFC26);
        Add(2, 4, 0); // The version, and no zoom levels.
        Add(8, ChromosomeTree, Block, index);
        PadTo(ChromosomeTree);
    }

    private void AddChromosome(string name, int length)
    {
        Add(4, 0x78CA8C91, 1, KeyLength, 8);
        Add(8, 1, 0);
        AddLeafOfOne();
        bytes.AddRange(name.PadRight(KeyLength, '\0').Select(letter => (byte)letter));
        Add(4, 0, length);
    }

    private void AddBlock(float[] values)
    {
        Add(4, 0, 0, values.Length, 1, 1); // The chromosome, start, end, step and span.
        Add(1, 3, 0); // Fixed steps.
        Add(2, values.Length);
        Add(4, Array.ConvertAll(values, value => (long)BitConverter.SingleToUInt32Bits(value)));
    }

    private void AddIndex(int bases, int blockLength)
    {
        Add(4, 0x2468ACE0);
        PadTo(bytes.Count + 44);
        AddLeafOfOne();
        Add(4, 0, 0, 0, bases);
        Add(8, Block, blockLength);
    }

    private void AddLeafOfOne()
    {
        Add(1, 1, 0);
        Add(2, 1);
    }

    private void PadTo(int length) => bytes.AddRange(new byte[length - bytes.Count]);

    private void Add(int width, params long[] numbers)
    {
        foreach (long number in numbers)
        {
            IEnumerable<byte> lowFirst = Enumerable.Range(0, width).Select(place => (byte)(number >> (8 * place)));
            bytes.AddRange(isBigEndian ? lowFirst.Reverse() : lowFirst);
        }
    }
}
