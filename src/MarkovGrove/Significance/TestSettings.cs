namespace MarkovGrove;

/// <summary>The choices that the tests depend on, with the preset resolved.</summary>
/// <param name="Options">The options.</param>
/// <param name="Domain">Where the curves live.</param>
/// <param name="Chain">The terms' transition probabilities at each level of the tree.</param>
internal sealed record TestSettings(AnovaOptions Options, Domain Domain, (double Birth, double Stay)[] Chain)
{
    public TestConstants Constants => Options.Constants;

    public int Resamples => Options.ChosenPermutations;

    public bool AssumesEqualSpread => Options.ChosenVariances == Variances.Equal;

    public static TestSettings Of(AnovaOptions options, int length)
    {
        var tree = new TreeShape(length);
        double eta = Chains.EtaKappa(options, tree);
        (double Birth, double Stay) At(int level) =>
            (Chains.Birth(eta, level), Chains.Stay(options.Transition, eta, options.GammaKappa, level));
        Domain domain = Domain.Of(length, options.ChosenWavelet, options.ChosenBoundary);
        return new TestSettings(options, domain, [.. Enumerable.Range(0, tree.Levels).Select(At)]);
    }
}
