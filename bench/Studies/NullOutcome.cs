namespace MarkovGrove.Bench;

/// <summary>What a fit says of a term that has no effect.</summary>
/// <param name="Rejects">Whether p ≤ 0.05.</param>
/// <param name="HasRegion">Whether any of the term's contrasts has a region.</param>
/// <param name="PjapMisleads">Whether PJAP passes 0.95 with no caution beside it.</param>
/// <param name="Warns">Whether the run warns that the design is small.</param>
/// <param name="Covered">The share of the locations at which the pointwise bands hold zero.</param>
internal sealed record NullOutcome(bool Rejects, bool HasRegion, bool PjapMisleads, bool Warns, double Covered)
{
    /// <summary>Runs just those parts of a fit that bear on the term, with few resamples and draws.</summary>
    public static NullOutcome Of(NullStudy study, int seed, Variances variances = Variances.Unequal)
    {
        AnovaOptions options = (
            Settings.Options with
            {
                Seed = seed,
                Permutations = 199,
                Draws = 80,
                Variances = variances,
            }
        ).Resolved();
        Layout layout = Layout.Of(study.Design, Coding.Sum, study.Curves.Count);
        ModelSettings settings = ModelSettings.Of(options, study.Curves.Length);
        FittedModel model = FittedModel.Fit(study.Curves, layout, settings, Work.Serial);
        int term = study.Design.Terms.Index().First(pair => pair.Item.Name == study.Term).Index;
        TestedStudy tested = TestedStudy.Of([study.Curves], layout, options, Work.Serial);
        TermTest test = TermTest.Run(tested, term, names: null, Work.Serial);

        Estimand[] contrasts =
        [
            .. StandardContrasts.All(layout, [], isMinimal: false).Where(contrast => contrast.Term == study.Term),
        ];
        EffectCurve[] effects = EffectEstimator.Estimate(model, contrasts, tested.Signals[0], Work.Serial);
        bool hasRegion = effects.Any(effect => effect.Regions.Count > 0);
        double covered = effects
            .SelectMany(effect => effect.Pointwise!.Lower.Zip(effect.Pointwise.Upper))
            .Average(edges => edges is { First: <= 0, Second: >= 0 } ? 1 : 0);
        bool isCautioned = tested.Signals[0].VarianceRatios[term] > VarianceRatio.Notable;
        bool pjapMisleads = TermFindings.Of(model, term).Pjap > 0.95 && !isCautioned;
        bool isSmall = test.Choice.FewestUnits < options.Constants.FewestUnits;
        return new NullOutcome(test.Result.PValue <= TermTest.Level, hasRegion, pjapMisleads, isSmall, covered);
    }
}
