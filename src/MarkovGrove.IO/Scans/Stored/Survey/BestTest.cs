namespace MarkovGrove.IO;

/// <summary>All that stays in memory of the row by which a region stands in a family.</summary>
/// <param name="Region">The region's number among the <see cref="StoredRegions"/>.</param>
/// <param name="PValue">The row's p-value.</param>
/// <param name="LogBayesFactor">The row's Bayes factor, which breaks ties.</param>
internal readonly record struct BestTest(int Region, double PValue, double LogBayesFactor)
{
    /// <summary>Puts the strongest first, as <see cref="ScanRow.Strength"/> does, and equals by their names.</summary>
    public static IComparer<BestTest> Strength { get; } = Comparer<BestTest>.Create((a, b) => a.Rank.CompareTo(b.Rank));

    public bool IsExtrapolated { get; init; }

    /// <summary>Whether the region's rows show that its candidates shared their work.</summary>
    public bool SharesWork { get; init; }

    /// <summary>The region's chromosome; null if it is not on a genome.</summary>
    public string? Chromosome { get; init; }

    /// <inheritdoc cref="GenomicRange.Start"/>
    public long Start { get; init; }

    /// <inheritdoc cref="GenomicRange.End"/>
    public long End { get; init; }

    private (double, double, int) Rank => (PValue, -LogBayesFactor, Region);
}
