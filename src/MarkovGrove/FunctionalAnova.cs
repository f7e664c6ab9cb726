namespace MarkovGrove;

/// <summary>Asks whether groups of curves differ, where, and by how much.</summary>
public static class FunctionalAnova
{
    /// <summary>Fits the Markov grove, tests each term and contrast, and estimates contrasts with their bands.</summary>
    /// <exception cref="InputException">The curves, design or options cannot be analysed as given.</exception>
    public static AnovaResult Fit(
        CurveSet curves,
        Design design,
        AnovaOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options = (options ?? new AnovaOptions()).Resolved();
        options.Validate();
        var work = new Work(options.Threads, progress, cancellation);
        var layout = new Layout(design, options.ChosenCoding, curves.Count);
        List<Estimand> contrasts = StandardContrasts.All(layout, options.Contrasts, isMinimal: options.IsPaper);

        work.Report("Fitting", 0);
        var model = new FittedModel(curves, layout, options, work);
        TermTest?[] tests = [.. Enumerable.Range(0, design.Terms.Count).Select(term => Test(model, term, work))];
        TermResult[] terms =
        [
            .. tests.Select((test, term) => TermResult.Of(model, term, test, InflationOf(model, term, work))),
        ];
        ContrastTest[] contrastTests = ContrastTests.Adjusted(TestContrasts(model, contrasts, terms, work));
        EffectCurve[] effects = EffectEstimator.Estimate(
            model,
            [.. contrasts, .. StandardContrasts.Means(layout)],
            work
        );
        return new AnovaResult(curves, design, options, model.Hyperparameters, model)
        {
            LogMarginalLikelihood = model.Strata.Sum(fit => fit.Posterior.LogEvidence),
            Converged = model.Strata.All(fit => fit.Fit?.Converged ?? true),
            Passes = model.Strata.Sum(fit => fit.Fit?.Passes ?? 0),
            Terms = terms,
            Contrasts = contrastTests,
            Effects = effects[..contrasts.Count],
            Means = effects[contrasts.Count..],
            BaselinePmap = model.Strata[0].Evidence[0].Pmap,
            Warnings =
            [
                .. layout.Warnings,
                .. FitWarnings.Of(model),
                .. model.CanTest ? TestWarnings.Of(model.Tested(work), tests) : [],
                .. TestWarnings.OfContrasts(contrastTests, terms),
            ],
        };
    }

    /// <summary>The unadjusted tests of some contrasts.</summary>
    internal static ContrastTest[] TestContrasts(
        FittedModel model,
        IReadOnlyList<Estimand> contrasts,
        IReadOnlyList<TermResult> terms,
        Work work
    ) =>
        model.CanTest
            ? ContrastTests.Run(model.Tested(work), contrasts, terms, work)
            : [.. contrasts.Select(contrast => new ContrastTest(contrast.Name, contrast.Family, null, null))];

    private static TermTest? Test(FittedModel model, int term, Work work)
    {
        void Report(double done) => work.Report("Resampling", (term + done) / model.Layout.Design.Terms.Count);
        return model.CanTest ? TermTest.Run(model.Tested(work), term, work, Report) : null;
    }

    /// <summary>Measuring the spread costs more than the paper's whole fit, so a run that has no other use for it does not.</summary>
    private static double? InflationOf(FittedModel model, int term, Work work) =>
        model.CanTest || model.WeighsBands ? model.Tested(work).Spreads[term].Inflation : null;
}
