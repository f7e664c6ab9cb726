namespace MarkovGrove;

/// <summary>Asks whether groups of curves differ, where, and by how much.</summary>
public static class FunctionalAnova
{
    /// <summary>Fits the Markov grove, tests each term and contrast, and estimates contrasts with bands.</summary>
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
        ModelSettings settings = ModelSettings.Of(options, curves.Length);
        Layout layout = Layout.Of(design, settings.Coding, curves.Count);
        List<Estimand> contrasts = StandardContrasts.All(layout, options.Contrasts, isMinimal: options.IsPaper);

        // The grove: the transform, the node regressions, the prior, and the upward and downward passes.
        work.Report("Fitting", 0);
        FittedModel model = FittedModel.Fit(curves, layout, settings, work);

        // The tests.
        TestedStudy? study = NeedsTestedStudy(model) ? TestedStudy.Of(curves, layout, options, work) : null;
        TermTest?[] tests = TestTerms(model, study, work);
        TermResult[] terms = DescribeTerms(model, study, tests);
        ContrastTest[] contrastTests = ContrastTests.Adjusted(TestContrasts(model, study, contrasts, terms, work));

        // The estimates and their bands.
        AnovaResult result = Estimate(model, study, options, contrasts, terms, contrastTests, work);
        result.Warnings =
        [
            .. layout.Warnings,
            .. result.Warnings,
            .. study is null ? [] : TestWarnings.Of(study, tests),
            .. TestWarnings.OfContrasts(contrastTests, terms),
        ];
        if (options.ReferenceOf(signal: null) is { } reference)
        {
            MeanTest.AddTo(result, reference, work);
        }

        return result;
    }

    /// <summary>
    /// Asks the same of several signals at once: one p-value for each term, then which signals and where.
    /// </summary>
    /// <param name="signals">The signals.</param>
    /// <param name="design">The design of their observations, as made from <see cref="SignalSet.Table"/>.</param>
    /// <param name="options">The options.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The signals, design or options cannot be analysed as given.</exception>
    public static SignalsResult FitSignals(
        SignalSet signals,
        Design design,
        AnovaOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options = (options ?? new AnovaOptions()).Resolved();
        options.Validate();
        var work = new Work(options.Threads, progress, cancellation);
        SignalsResult result = SignalAnova.Fit(signals, design, options, work);
        if (options.HasReference)
        {
            MeanTest.AddTo(result, work);
        }

        return result;
    }

    /// <summary>Adds estimates and bands to the tests' results. The warnings are of the curves and the grove.</summary>
    internal static AnovaResult Estimate(
        FittedModel model,
        TestedStudy? study,
        AnovaOptions options,
        IReadOnlyList<Estimand> contrasts,
        TermResult[] terms,
        ContrastTest[] contrastTests,
        Work work
    )
    {
        Design design = model.Layout.Design;
        Estimand[] estimands = [.. contrasts, .. StandardContrasts.Means(model.Layout)];
        EffectCurve[] estimates = EffectEstimator.Estimate(model, estimands, study, work);
        return new AnovaResult(model.Curves, design, options, model.Hyperparameters, model, study)
        {
            LogMarginalLikelihood = model.LogEvidence,
            Converged = model.Converged,
            Passes = model.Strata.Sum(fit => fit.Prior.Passes),
            Terms = terms,
            Contrasts = contrastTests,
            Effects = estimates[..contrasts.Count],
            Means = estimates[contrasts.Count..],
            BaselinePmap = model.Strata[0].Evidence[0].Pmap,
            Warnings = [.. OddCurves.Warnings(model.Curves, design), .. FitWarnings.Of(model)],
        };
    }

    /// <summary>
    /// Measuring the spread costs more than the paper's whole fit, so only tests and bands ask for it.
    /// </summary>
    internal static bool NeedsTestedStudy(FittedModel model) => model.CanTest || model.WeighsBands;

    /// <summary>The unadjusted tests of some contrasts; without p-values if there can be no tests.</summary>
    internal static ContrastTest[] TestContrasts(
        FittedModel model,
        TestedStudy? study,
        IReadOnlyList<Estimand> contrasts,
        IReadOnlyList<TermResult> terms,
        Work work
    ) => model.CanTest ? ContrastTests.Run(study!, contrasts, terms, work) : [.. contrasts.Select(Untested)];

    private static ContrastTest Untested(Estimand contrast) =>
        new ContrastTest(contrast.Name, contrast.Family, PValue: null, AdjustedPValue: null);

    /// <summary>The test of each term; all null if there can be none.</summary>
    private static TermTest?[] TestTerms(FittedModel model, TestedStudy? study, Work work)
    {
        var tests = new TermTest?[model.Layout.Design.Terms.Count];
        if (!model.CanTest)
        {
            return tests;
        }

        for (int term = 0; term < tests.Length; term++)
        {
            int termsDone = term;
            void Report(double done) => work.Report("Resampling", (termsDone + done) / tests.Length);
            tests[term] = TermTest.Run(study!, term, work, Report);
        }

        return tests;
    }

    internal static TermResult[] DescribeTerms(FittedModel model, TestedStudy? study, TermTest?[] tests) =>
        [.. tests.Select((test, term) => TermFindings.Of(model, term, test, study?.Spreads[term].Inflation))];
}
