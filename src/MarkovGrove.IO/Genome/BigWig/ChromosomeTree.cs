using System.Text;

namespace MarkovGrove.IO;

/// <summary>A chromosome of a bigWig: the number that its data go by, and its bases.</summary>
internal sealed record TrackChromosome(string Name, uint Id, long Length);

/// <summary>Reads the B+ tree of a bigWig's chromosomes.</summary>
internal static class ChromosomeTree
{
    private const uint Magic = 0x78CA8C91;
    private const int HeaderLength = 32;
    private const int NodeHeaderLength = 4;
    private const int ValueLength = 8;

    /// <summary>Every chromosome. Some writers do not sort the keys, so the tree cannot be searched.</summary>
    public static List<TrackChromosome> Read(BigWigBytes file, BigWigHeader header)
    {
        int keyLength = KeyLengthOf(file, header);
        var chromosomes = new List<TrackChromosome>();
        var pending = new Queue<long>([header.ChromosomeTree + HeaderLength]);
        long unread = file.Length;
        while (pending.TryDequeue(out long node))
        {
            var top = new FieldReader(file.Read(node, NodeHeaderLength), header.IsBigEndian);
            bool isLeaf = top.Byte() != 0;
            top.Skip(sizeof(byte));
            int count = top.UInt16();
            int length = count * (keyLength + ValueLength);
            unread -= NodeHeaderLength + length;
            if (unread < 0)
            {
                throw BigWigBytes.Damaged("the tree of chromosomes is larger than the file", node);
            }

            var items = new FieldReader(file.Read(node + NodeHeaderLength, length), header.IsBigEndian);
            for (int item = 0; item < count; item++)
            {
                string name = Encoding.UTF8.GetString(items.Take(keyLength)).Split('\0')[0];
                if (isLeaf)
                {
                    chromosomes.Add(new TrackChromosome(name, Id: items.UInt32(), Length: items.UInt32()));
                }
                else
                {
                    pending.Enqueue(items.Int64());
                }
            }

            Limits.RequireChromosomes(chromosomes.Count + pending.Count);
        }

        return chromosomes;
    }

    private static int KeyLengthOf(BigWigBytes file, BigWigHeader header)
    {
        var fields = new FieldReader(file.Read(header.ChromosomeTree, HeaderLength), header.IsBigEndian);
        uint magic = fields.UInt32();
        fields.Skip(sizeof(uint)); // The most children of a node.
        uint keyLength = fields.UInt32();
        uint valueLength = fields.UInt32();
        if (magic != Magic || valueLength != ValueLength || keyLength > Limits.ChromosomeName)
        {
            throw BigWigBytes.Damaged("the tree of chromosomes has no proper header", header.ChromosomeTree);
        }

        return (int)keyLength;
    }
}
