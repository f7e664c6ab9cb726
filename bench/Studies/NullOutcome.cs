namespace MarkovGrove.Bench;

/// <summary>What a fit says of a term that has no effect.</summary>
/// <param name="Rejects">Whether p ≤ 0.05.</param>
/// <param name="HasRegion">Whether any of the term's contrasts has a region.</param>
/// <param name="PjapMisleads">Whether PJAP passes 0.95 with no caution beside it.</param>
/// <param name="Warns">Whether the run warns that the design is small.</param>
internal sealed record NullOutcome(bool Rejects, bool HasRegion, bool PjapMisleads, bool Warns)
{
    /// <summary>Runs just those parts of a fit that bear on the term, with few resamples and draws.</summary>
    public static NullOutcome Of(NullStudy study, int seed, Variances variances = Variances.Unequal)
    {
        AnovaOptions options = new AnovaOptions
        {
            Seed = seed,
            Permutations = 199,
            Draws = 80,
            Variances = variances,
        }.Resolved();
        var layout = new Layout(study.Design, Coding.Sum, study.Curves.Count);
        var model = new FittedModel(study.Curves, layout, options, Work.Serial);
        int term = study.Design.Terms.Index().First(pair => pair.Item.Name == study.Term).Index;
        TestedStudy tested = model.Tested(Work.Serial);
        TermTest test = TermTest.Run(tested, term, Work.Serial);

        Estimand[] contrasts =
        [
            .. StandardContrasts.All(layout, [], isMinimal: false).Where(contrast => contrast.Term == study.Term),
        ];
        bool hasRegion = EffectEstimator
            .Estimate(model, contrasts, Work.Serial)
            .Any(effect => effect.Regions.Count > 0);
        bool isCautioned = tested.Spreads[term].Inflation > TermSpread.NotableInflation;
        bool pjapMisleads = TermResult.Of(model, term).Pjap > 0.95 && !isCautioned;
        return new NullOutcome(test.Result.PValue <= TermTest.Level, hasRegion, pjapMisleads, test.Choice.IsSmall);
    }
}
