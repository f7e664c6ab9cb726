namespace MarkovGrove;

/// <summary>The prior of one grove, whether it was estimated or given.</summary>
/// <param name="Hyperparameters">As they are reported.</param>
/// <param name="Levels">As the passes see them.</param>
/// <param name="Fit">How they were reached; null if they were given.</param>
internal sealed record GrovePrior(Hyperparameters Hyperparameters, LevelValues Levels, FittedPrior? Fit)
{
    public bool Converged => Fit?.Converged ?? true;

    public int Passes => Fit?.Passes ?? 0;

    /// <summary>The prior with the largest marginal likelihood.</summary>
    public static GrovePrior Estimate(
        Grove grove,
        PriorVector layout,
        IReadOnlyList<string> terms,
        FitSettings settings,
        Work work
    )
    {
        FittedPrior fit = EmpiricalBayes.Fit(grove, layout, settings, work);
        Hyperparameters reported = layout.ToHyperparameters(fit.Values, terms);

        // The posterior comes from the reported values, so that giving them back repeats it to the last digit.
        return new GrovePrior(reported, layout.ToLevels(layout.ToVector(reported, terms)), fit);
    }

    /// <summary>The prior of hyperparameters that have passed <see cref="HyperparameterChecks.For"/>.</summary>
    public static GrovePrior Given(
        Hyperparameters given,
        NodeStatistics statistics,
        bool hasBaseline,
        IReadOnlyList<string> terms,
        Transition transition
    )
    {
        bool byScale = given.Sigma0ByLevel is not null;
        PriorVector layout = PriorVector.For(statistics, hasBaseline, byScale, transition, given.UpsilonFloor);
        return new GrovePrior(given, layout.ToLevels(layout.ToVector(given, terms)), Fit: null);
    }
}
