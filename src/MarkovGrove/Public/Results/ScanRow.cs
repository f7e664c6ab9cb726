namespace MarkovGrove;

/// <summary>What became of one test of a scan.</summary>
public enum ScanStatus
{
    /// <summary>It was made.</summary>
    Ok,

    /// <summary>There was nothing to test, as with a constant candidate.</summary>
    Skipped,

    /// <summary>The region could not be read or analysed.</summary>
    Failed,
}

/// <summary>One term or candidate in one region.</summary>
public sealed record ScanRow
{
    /// <summary>The region's name.</summary>
    public required string Region { get; init; }

    /// <summary>The term or candidate; empty if the whole region failed or was skipped.</summary>
    public string Term { get; init; } = "";

    /// <summary>Whether it was tested.</summary>
    public ScanStatus Status { get; init; }

    /// <summary>Why not, if it was not.</summary>
    public string? Reason { get; init; }

    /// <inheritdoc cref="TermResult.LogBayesFactor"/>
    public double? LogBayesFactor { get; init; }

    /// <inheritdoc cref="TermResult.Pjap"/>
    public double? Pjap { get; init; }

    /// <summary>The p-value. A candidate is judged against the best of its region's in every resample.</summary>
    public double? PValue { get; init; }

    /// <summary>
    /// Benjamini and Hochberg's q-value, once <see cref="RegionScan.WithQValues"/> has seen the whole scan.
    /// </summary>
    public double? QValue { get; init; }

    /// <summary>
    /// Of several signals, the one that shows most by itself; otherwise null. The Bayes factor and PJAP are its own,
    /// and the p-value is of all together.
    /// </summary>
    public string? Signal { get; init; }

    /// <summary>
    /// Whether no resample reached the data, so that the p-value comes from a curve fitted to the resamples' tail.
    /// </summary>
    public bool IsExtrapolated { get; init; }

    /// <summary>
    /// Whether the Bayes factor and PJAP are under the region's prior, since the candidate was too weak to be worth
    /// its own.
    /// </summary>
    public bool HasRegionPrior { get; init; }

    /// <summary>
    /// Whether the Bayes factor and PJAP were lowered to the most that the p-value allows, since the resamples showed
    /// the model's own to be a chance fit.
    /// </summary>
    public bool IsLimited { get; init; }

    /// <inheritdoc cref="Candidate.Position"/>
    public long? Position { get; init; }

    /// <inheritdoc cref="Candidate.Allele"/>
    public string? Allele { get; init; }

    /// <summary>Puts the strongest of some tested rows first: by p-value, and then by Bayes factor.</summary>
    internal static IComparer<ScanRow> Strength { get; } =
        Comparer<ScanRow>.Create((a, b) => (a.PValue, -a.LogBayesFactor).CompareTo((b.PValue, -b.LogBayesFactor)));
}
