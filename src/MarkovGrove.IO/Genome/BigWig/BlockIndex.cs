namespace MarkovGrove.IO;

/// <summary>An item of the index: a part of the genome, and the node or the block of data that covers it.</summary>
/// <param name="Start">Its first base, as <see cref="PlaceOf"/> gives it.</param>
/// <param name="End">The first base beyond it.</param>
/// <param name="Offset">Where the node or block lies.</param>
/// <param name="Length">The bytes of a block; null for a node.</param>
internal readonly record struct IndexItem(ulong Start, ulong End, long Offset, long? Length)
{
    /// <summary>A chromosome and a base as one number, which sorts as they do.</summary>
    public static ulong PlaceOf(uint chromosome, uint position) => ((ulong)chromosome << 32) | position;
}

/// <summary>The R-tree that says which blocks of a bigWig hold a part of the genome.</summary>
internal sealed class BlockIndex(BigWigHeader header)
{
    private const int NodeHeaderLength = 4;
    private const int LeafItemLength = 32;
    private const int BranchItemLength = 24;

    // A path from the root of a large file, and a neighbouring leaf.
    private const int NodesKept = 6;

    private readonly RecentlyRead<IndexItem[]> nodes = new(NodesKept);

    /// <summary>The blocks that overlap a part of the genome, in the index's order.</summary>
    public IEnumerable<IndexItem> Blocks(BigWigBytes file, ulong start, ulong end)
    {
        if (header.IndexRoot is not { } root)
        {
            yield break;
        }

        var pending = new Stack<IndexItem>([new IndexItem(start, end, root, Length: null)]);
        var visited = new HashSet<long>();
        while (pending.TryPop(out IndexItem item))
        {
            if (!visited.Add(item.Offset))
            {
                throw BigWigBytes.Damaged("the index leads here twice", item.Offset);
            }

            if (item.Length is not null)
            {
                yield return item;
                continue;
            }

            IndexItem[] children = nodes.Find(item.Offset) ?? nodes.Keep(item.Offset, ReadNode(file, item.Offset));
            for (int child = children.Length - 1; child >= 0; child--)
            {
                if (children[child].Start < end && children[child].End > start)
                {
                    pending.Push(children[child]);
                }
            }
        }
    }

    private IndexItem[] ReadNode(BigWigBytes file, long offset)
    {
        var top = new FieldReader(file.Read(offset, NodeHeaderLength), header.IsBigEndian);
        byte isLeaf = top.Byte();
        top.Skip(sizeof(byte));
        int count = top.UInt16();

        // A run of zeros, as an unfinished copy may have, must not pass for a part of the genome without entries.
        if (isLeaf > 1 || (count == 0 && (isLeaf == 0 || offset != header.IndexRoot)))
        {
            throw BigWigBytes.Damaged("the index leads to no node", offset);
        }

        int length = count * (isLeaf == 1 ? LeafItemLength : BranchItemLength);
        var fields = new FieldReader(file.Read(offset + NodeHeaderLength, length), header.IsBigEndian);
        var items = new IndexItem[count];
        for (int item = 0; item < count; item++)
        {
            ulong start = IndexItem.PlaceOf(chromosome: fields.UInt32(), position: fields.UInt32());
            ulong end = IndexItem.PlaceOf(chromosome: fields.UInt32(), position: fields.UInt32());
            items[item] = new IndexItem(start, end, Offset: fields.Int64(), isLeaf == 1 ? fields.Int64() : null);
            if (end < start || items[item].Offset <= 0)
            {
                throw BigWigBytes.Damaged("an item of the index is impossible", offset);
            }
        }

        return items;
    }
}
