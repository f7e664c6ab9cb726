namespace MarkovGrove.IO;

/// <summary>The regions of one shard of a scan, wherever they come from.</summary>
internal interface IScanInput
{
    /// <summary>The names of the shard's regions, in the order in which they are best read.</summary>
    IEnumerable<string> Names { get; }

    /// <summary>Warnings about the input as a whole. They are the same in every shard.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <summary>Some of the regions, in the order of <see cref="Names"/>. Each is read when its turn comes.</summary>
    IEnumerable<ScanRegion> Deferred(IEnumerable<string> names);

    /// <summary>A result, with what it was read from.</summary>
    RegionRecord Recorded(RegionResult result);

    /// <summary>Whether a finished region's own file, if it has one, is no longer the one that was read.</summary>
    bool HasChanged(RegionRecord done);
}
