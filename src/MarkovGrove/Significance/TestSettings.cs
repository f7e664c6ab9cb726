namespace MarkovGrove;

/// <summary>The choices that the tests depend on, with the preset resolved.</summary>
/// <param name="Resamples">The resamples for each p-value.</param>
/// <param name="Variances">What may be assumed about the spread.</param>
/// <param name="Seed">The seed.</param>
/// <param name="Chain">The terms' transition probabilities at each level of the tree.</param>
/// <param name="ListsAllPairs">Whether a factor's contrasts are all its pairs, and not each against the first.</param>
internal sealed record TestSettings(
    int Resamples,
    Variances Variances,
    long Seed,
    (double Birth, double Stay)[] Chain,
    bool ListsAllPairs
)
{
    public static TestSettings Of(AnovaOptions options, TreeShape tree)
    {
        double eta = Chains.EtaKappa(options, tree);
        (double Birth, double Stay) At(int level) =>
            (Chains.Birth(eta, level), Chains.Stay(options.Transition, eta, options.GammaKappa, level));
        return new TestSettings(
            options.ChosenPermutations,
            options.ChosenVariances,
            options.Seed,
            [.. Enumerable.Range(0, tree.Levels).Select(At)],
            ListsAllPairs: !options.IsPaper
        );
    }
}
