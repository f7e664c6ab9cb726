namespace MarkovGrove.IO;

// A scan's digest of its options includes this record's ToString, and so the names and order of its properties.

/// <summary>How tracks become curves, and which variants are tried in a region.</summary>
public sealed record GenomeOptions
{
    internal const double DefaultMinMaf = 0.01;

    /// <summary>
    /// With <see cref="Window"/>, a VCF file: plain, gzip or bgzip. Without it, a table of candidates that has the
    /// samples' ids.
    /// </summary>
    public string? Candidates { get; init; }

    /// <summary>For a table of candidates: a table that says which belong to which region.</summary>
    public string? CandidateMap { get; init; }

    /// <summary>A variant is tried in a region if it lies inside, or at most this many bases from either end.</summary>
    public long? Window { get; init; }

    /// <summary>The smallest minor allele frequency, among the samples that are used. The default is 0.01.</summary>
    public double? MinMaf { get; init; }

    /// <summary>Whether to try the variants that failed a filter too.</summary>
    public bool KeepFiltered { get; init; }

    /// <summary>The bases that are summed into each point. Any that are left at a region's end are not used.</summary>
    public int Bin { get; init; } = 1;

    /// <summary>Whether to multiply each track by the mean of the tracks' totals over its own.</summary>
    public bool ScaleByTotal { get; init; }
}
