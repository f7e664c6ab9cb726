namespace MarkovGrove;

/// <summary>A numeric predictor to try against a region, such as the dosage of a SNP.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Values">Its value for each curve. NaN is a missing one, and takes the mean of the rest.</param>
public sealed record Candidate(string Name, IReadOnlyList<double> Values);

/// <summary>The data of one region.</summary>
/// <param name="Curves">Its curves.</param>
/// <param name="Table">Their labels and covariates.</param>
/// <param name="Candidates">What stands for <c>candidate</c> in the formula, one at a time; null in a scan without candidates.</param>
public sealed record RegionData(CurveSet Curves, DesignTable Table, IReadOnlyList<Candidate>? Candidates = null)
{
    /// <summary>What was filled in or assumed while the region was read.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A region of a scan, which is loaded only when its turn comes.</summary>
/// <param name="Name">Its name, which also chooses its resamples: its result does not depend on what else is scanned.</param>
/// <param name="Load">Reads it, perhaps on another thread. An exception is recorded as the region's failure.</param>
public sealed record ScanRegion(string Name, Func<RegionData> Load);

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

    /// <summary>The p-value. A candidate is judged against the best of its region's candidates in every resample.</summary>
    public double? PValue { get; init; }

    /// <summary>Benjamini and Hochberg's q-value, once <see cref="RegionScan.WithQValues"/> has seen the whole scan.</summary>
    public double? QValue { get; init; }
}

/// <summary>The result of one region.</summary>
public sealed class RegionResult
{
    internal RegionResult(
        string name,
        bool hasCandidates,
        IReadOnlyList<ScanRow> rows,
        IReadOnlyList<string> warnings,
        IReadOnlyList<Stretch> stretches
    ) => (Name, HasCandidates, Rows, Warnings, Stretches) = (name, hasCandidates, rows, warnings, stretches);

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
}
