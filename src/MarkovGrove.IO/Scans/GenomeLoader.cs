using System.Runtime.ExceptionServices;

namespace MarkovGrove.IO;

/// <summary>One shard of a scan of tracks.</summary>
/// <remarks>
/// A file that proves to be damaged or unreadable stops the scan. It serves every region, and if its regions were
/// recorded as failed, a retry would not go back to them.
/// </remarks>
internal sealed class GenomeLoader(GenomeSource source, ScanShard shard) : IScanInput
{
    private readonly BedRegion[] regions = source.RegionsOf(shard);
    private volatile InputException? faultOfFile;

    public IEnumerable<string> Names => regions.Select(region => region.Name);

    public IReadOnlyList<string> Warnings => source.Warnings;

    public IEnumerable<ScanRegion> Deferred(IEnumerable<string> names)
    {
        HashSet<string> wanted = [.. names];
        BedRegion[] left = Array.FindAll(regions, region => wanted.Contains(region.Name));
        return source.Deferred(left, onFaultOfFile: fault => faultOfFile ??= fault);
    }

    public RegionRecord Recorded(RegionResult result)
    {
        if (faultOfFile is { } fault)
        {
            ExceptionDispatchInfo.Throw(fault);
        }

        return new RegionRecord(result, File: "", Digest: "");
    }

    public bool HasChanged(RegionRecord done) => false;
}
