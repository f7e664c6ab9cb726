namespace MarkovGrove.IO;

/// <summary>The folder of a scan or a merge, reopened.</summary>
/// <remarks>
/// A scan can have millions of rows, so they stay on the disk. <see cref="Regions"/> and <see cref="Rows"/> read them
/// anew each time they are enumerated, and throw an <see cref="InputException"/> if the folder has changed.
/// </remarks>
public sealed class StoredScan
{
    private readonly ScanRecord scan;

    private StoredScan(ScanRecord scan, IReadOnlyList<BrowserTrack> tracks, IReadOnlyList<string> warnings)
    {
        this.scan = scan;
        Tracks = tracks;
        Warnings = warnings;
    }

    /// <summary>The formula.</summary>
    public string Formula => scan.Formula;

    /// <summary>The column of subjects, if there is one.</summary>
    public string? Subject => scan.Subject;

    /// <summary>The options of the scan.</summary>
    public AnovaOptions Options => scan.Options;

    /// <summary>How many regions have a q-value of at most 0.05; null for a shard, which has no q-values.</summary>
    public int? Hits => scan.IsWhole ? scan.Hits : null;

    /// <summary>
    /// Each region with its range, stretches and effects, in the natural order of their names. The effects have single
    /// precision, and the rows no q-values.
    /// </summary>
    public IEnumerable<RegionResult> Regions => scan.Regions.Select(region => region.Result);

    /// <summary>The rows of scan.csv, with their q-values.</summary>
    public IEnumerable<ScanRow> Rows => scan.Rows;

    /// <summary>The files for a genome browser; none unless this is a whole scan of a genome, with p-values.</summary>
    public IReadOnlyList<BrowserTrack> Tracks { get; }

    /// <summary>What a reader of the scan should know.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal static StoredScan Open(StoredFolder stored, Work work)
    {
        ScanRecord scan = ScanStore.Read(stored, work);
        return new StoredScan(scan, stored.Read(BrowserTracks.Read), [.. scan.Warnings()]);
    }
}
