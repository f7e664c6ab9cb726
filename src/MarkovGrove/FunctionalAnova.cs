namespace MarkovGrove;

/// <summary>Asks whether groups of curves differ, where, and by how much.</summary>
public static class FunctionalAnova
{
    /// <summary>Fits the Markov grove, tests each term, and estimates contrasts with their bands.</summary>
    /// <exception cref="InputException">The curves, design or options cannot be analysed as given.</exception>
    public static AnovaResult Fit(
        CurveSet curves, Design design, AnovaOptions? options = null, IProgress<WorkProgress>? progress = null, CancellationToken cancellation = default)
    {
        options = (options ?? new()).Resolved();
        options.Validate();
        var work = new Work(options.Threads, progress, cancellation);
        var layout = new Layout(design, options.ChosenCoding, curves.Count);
        List<Estimand> contrasts = StandardContrasts.Differences(layout, allPairs: !options.IsPaper);
        contrasts.AddRange(Custom(options.Contrasts, layout, contrasts.Select(contrast => contrast.Name)));

        work.Report("Fitting", 0);
        var model = new FittedModel(curves, layout, options, work);
        TermResult[] terms = [.. Enumerable.Range(0, design.Terms.Count).Select(term => TermResult.Of(model, term, Test(model, term, work)))];
        EffectCurve[] effects = EffectEstimator.Estimate(model, [.. contrasts, .. StandardContrasts.Means(layout)], work);
        return new(curves, design, options, model.Hyperparameters, model)
        {
            LogMarginalLikelihood = model.Strata.Sum(fit => fit.Posterior.LogEvidence),
            Converged = model.Strata.All(fit => fit.Fit?.Converged ?? true),
            Passes = model.Strata.Sum(fit => fit.Fit?.Passes ?? 0),
            Terms = terms,
            Effects = effects[..contrasts.Count],
            Means = effects[contrasts.Count..],
            BaselinePmap = model.Strata[0].Evidence[0].Pmap,
            Warnings = [.. layout.Warnings, .. FitWarnings.Of(model), .. FitWarnings.OfTests(model, terms)],
        };
    }

    internal static Estimand[] Custom(IEnumerable<Contrast> contrasts, Layout layout, IEnumerable<string> taken)
    {
        HashSet<string> names = [.. taken];
        return [.. contrasts.Select(contrast => names.Add(contrast.Name)
            ? new Estimand(contrast.Name, null, ContrastParser.Weights(contrast.Expression, layout))
            : throw new InputException($"There are two contrasts named {Words.Quote(contrast.Name)}. Give the new one another name, before a colon."))];
    }

    private static PermutationResult? Test(FittedModel model, int term, Work work)
    {
        int permutations = model.Options.ChosenPermutations, terms = model.Layout.Design.Terms.Count;
        return permutations == 0 || model.Locate(term).Fit.Stratum.ResidualFreedom == 0
            ? null
            : new PermutationTest(model, term, work).Run(permutations, "permutation", work, done => work.Report("Permuting", (term + done) / terms))[0];
    }
}
