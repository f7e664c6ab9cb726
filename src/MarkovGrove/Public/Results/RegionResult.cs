namespace MarkovGrove;

/// <summary>The result of one region.</summary>
public sealed class RegionResult
{
    internal RegionResult(
        string name,
        bool hasCandidates,
        IReadOnlyList<ScanRow> rows,
        IReadOnlyList<string> warnings,
        IReadOnlyList<Stretch> stretches
    )
    {
        Name = name;
        HasCandidates = hasCandidates;
        Rows = rows;
        Warnings = warnings;
        Stretches = stretches;
    }

    /// <summary>The region's name.</summary>
    public string Name { get; }

    /// <summary>Whether its rows are candidates, and not terms.</summary>
    public bool HasCandidates { get; }

    /// <summary>A row for each term or candidate, or a single one if the region was not tested.</summary>
    public IReadOnlyList<ScanRow> Rows { get; }

    /// <summary>Where each row with a p-value of at most 0.05 shows its difference.</summary>
    public IReadOnlyList<Stretch> Stretches { get; }

    /// <summary>What a reader of these rows should know.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Where the region lies, if it is on a genome.</summary>
    public GenomicRange? Range { get; internal init; }

    /// <summary>
    /// Of a region on a genome, the contrasts of each term with a p-value of at most 0.05; with candidates, the slope
    /// of the best one if it has such a p-value.
    /// </summary>
    public IReadOnlyList<ScanEffect> Effects { get; internal init; } = [];
}
