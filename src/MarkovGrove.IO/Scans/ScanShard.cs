namespace MarkovGrove.IO;

/// <summary>One of the parts of a scan, counted from 1.</summary>
internal readonly record struct ScanShard(int Index, int Count)
{
    public static ScanShard Whole => new ScanShard(Index: 1, Count: 1);

    /// <summary>Whether the region at this place in the input is the shard's. Regions are dealt out in turn.</summary>
    public bool Takes(int place) => place % Count == Index - 1;

    /// <summary>The shard's run of neighbours among regions in genome order, which lie together in the files.</summary>
    public Range RunOf(int regions) => (int)((Index - 1L) * regions / Count)..(int)((long)Index * regions / Count);
}
