namespace MarkovGrove;

/// <summary>A region of a scan, which is loaded only when its turn comes.</summary>
/// <param name="Name">
/// Its name, which also chooses its resamples: its result does not depend on what else is scanned.
/// </param>
/// <param name="Load">Reads it, perhaps on another thread. An exception is recorded as the region's failure.</param>
public sealed record ScanRegion(string Name, Func<RegionData> Load)
{
    /// <summary>Where it lies, if it is on a genome. Its result then also has the effects of its findings.</summary>
    public GenomicRange? Range { get; init; }
}

/// <summary>The data of one region.</summary>
/// <param name="Curves">Its curves.</param>
/// <param name="Table">Their labels and covariates.</param>
/// <param name="Candidates">
/// What stands for <c>candidate</c> in the formula, one at a time; null in a scan without candidates.
/// </param>
public sealed record RegionData(CurveSet Curves, DesignTable Table, IReadOnlyList<Candidate>? Candidates = null)
{
    /// <summary>What was filled in or assumed while the region was read.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Its signals, if it was made by <see cref="OfSignals"/>; otherwise null.</summary>
    public SignalSet? Signals { get; private init; }

    /// <summary>A region whose signals are tested together. Its <see cref="Curves"/> are the first signal's.</summary>
    /// <param name="signals">The signals, with the labels of their observations.</param>
    /// <param name="candidates">Any candidates, each with a value for every observation.</param>
    public static RegionData OfSignals(SignalSet signals, IReadOnlyList<Candidate>? candidates = null) =>
        new RegionData(signals.Curves[0], signals.Table, candidates) { Signals = signals };
}

/// <summary>A numeric predictor to try against a region, such as the dosage of a SNP.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Values">Its value for each curve. NaN is a missing one, and takes the mean of the rest.</param>
public sealed record Candidate(string Name, IReadOnlyList<double> Values)
{
    /// <summary>The place of a variant on its region's chromosome, counted from 1.</summary>
    public long? Position { get; init; }

    /// <summary>The allele that a variant's values count.</summary>
    public string? Allele { get; init; }
}
