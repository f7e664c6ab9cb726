namespace MarkovGrove.IO;

/// <summary>A finished scan, or one shard of it.</summary>
/// <param name="Identity">Which scan, and which part.</param>
/// <param name="Formula">The formula.</param>
/// <param name="Subject">The column of subjects, if there is one.</param>
/// <param name="Options">The model.</param>
/// <param name="Regions">Its regions, in natural order.</param>
/// <param name="InputWarnings">Warnings about the input as a whole.</param>
internal sealed record ScanRecord(
    ScanIdentity Identity,
    string Formula,
    string? Subject,
    AnovaOptions Options,
    IReadOnlyList<RegionRecord> Regions,
    IReadOnlyList<string> InputWarnings
)
{
    public const double HitRate = 0.05;

    /// <summary>The label of the signals that were tested together, if any were.</summary>
    public string? Signals { get; init; }

    /// <summary>The rows. A shard's have no q-values, which need the whole scan.</summary>
    public IReadOnlyList<ScanRow> Rows { get; } =
        Identity.Shards == 1
            ? RegionScan.WithQValues(Regions.Select(region => region.Result))
            : [.. Regions.SelectMany(region => region.Result.Rows)];

    public int Failed => Rows.Count(row => row.Status == ScanStatus.Failed);

    /// <summary>The regions with a q-value of at most <see cref="HitRate"/>.</summary>
    public int Hits => Rows.Where(row => row.QValue <= HitRate).DistinctBy(row => row.Region).Count();

    /// <summary>Whether every significant row says where. Those of a scan in format 1 do not.</summary>
    public bool HasStretches =>
        Regions.All(region =>
            region.Result.Stretches.Count > 0 || !region.Result.Rows.Any(row => row.PValue <= TermTest.Level)
        );

    /// <summary>The tests that were made, the strongest first.</summary>
    public IEnumerable<ScanRow> Ranked =>
        Rows.Where(row => row.Status == ScanStatus.Ok)
            .OrderBy(row => row.PValue)
            .ThenByDescending(row => row.LogBayesFactor);

    public IEnumerable<string> Warnings() => ScanWarnings.Of(this);

    /// <summary>Refuses a whole scan that tested nothing. A shard may, as its few regions can be empty.</summary>
    public void RequireSuccess()
    {
        if (Identity.Shards == 1 && ScanWarnings.OfNoSuccess(this) is { } cause)
        {
            throw new InputException(cause);
        }
    }
}
