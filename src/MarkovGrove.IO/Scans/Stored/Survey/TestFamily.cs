namespace MarkovGrove.IO;

/// <summary>The tests that are judged together: one term's over all regions, or each region's best candidate.</summary>
/// <param name="Name">The term, or <see cref="QValues.BestCandidates"/>.</param>
/// <param name="Tests">One for each region that has a p-value, in the regions' order.</param>
/// <param name="Rates">Their q-values; null in a shard, since they need the whole scan.</param>
internal sealed record TestFamily(string Name, IReadOnlyList<BestTest> Tests, QValues? Rates)
{
    public const double HitRate = 0.05;

    public bool IsOfCandidates => Name == QValues.BestCandidates;

    /// <summary>The tests with a q-value of at most <see cref="HitRate"/>.</summary>
    public IEnumerable<BestTest> Hits => Tests.Where(IsHit);

    /// <summary>The p-value that parts the hits from the rest. With no hits, it is what a single one needs.</summary>
    public double Threshold => HitRate * Math.Max(1, Hits.Count()) / Tests.Count;

    public bool IsHit(BestTest test) => Rates?.At(test.PValue) <= HitRate;
}
