namespace MarkovGrove;

/// <summary>
/// The steps of a fit: a grove for each signal, the tests over them all, and each signal's estimates.
/// </summary>
/// <remarks>Plain curves are the case of one signal.</remarks>
internal static class AnovaSteps
{
    public static SignalsResult Fit(SignalSet signals, Design design, AnovaOptions options, Work work)
    {
        CurveSet first = signals.Curves[0];
        ModelSettings settings = ModelSettings.Of(options, first.Length);
        Layout layout = Layout.Of(design, settings.Coding, first.Count);
        Estimand[] contrasts = OverSignals(StandardContrasts.All(layout, options.Contrasts, options.IsPaper), signals);
        string[] twoSided = [.. TestWarnings.OfAlternative(layout, options)];

        // The groves: the transform, the node regressions, the prior, and the upward and downward passes.
        work.Report("Fitting", 0);
        FittedModel[] models = work.Nest(
            signals.Curves,
            (curves, inner) => FittedModel.Fit(curves, layout, settings, inner),
            "Fitting"
        );

        // The tests.
        TestedStudy? study = StudyIfNeeded(models, options, work);
        TermTest?[] tests = TestTerms(signals, models[0].CanTest ? study : null, design.Terms.Count, work);
        TermResult[][] ofSignals = [.. tests.Select((test, term) => Describe(models, study, term, test))];
        JointTermResult[] terms = [.. tests.Zip(ofSignals, (test, own) => Summarise(signals, test, own))];
        ContrastOutcome[]? outcomes = models[0].CanTest ? ContrastTests.Run(study!, contrasts, terms, work) : null;
        ContrastTest[] joint = ContrastTests.Adjusted(Tests(contrasts, outcomes, signal: null));

        // Each signal's estimates and bands.
        AnovaResult EstimateOne(int signal, Work inner) =>
            Estimate(
                models[signal],
                study?.Signals[signal],
                options,
                contrasts,
                [.. ofSignals.Select(own => own[signal])],
                ContrastTests.AdjustedInSignal(Tests(contrasts, outcomes, signal), models.Length),
                [.. ShapeWarnings.Of(models[signal], tests.OfType<TermTest>().Select(test => test.Signals[signal]))],
                inner
            );
        AnovaResult[] fits = work.Nest(Vectors.Range(0, models.Length), EstimateOne, "Drawing from the posterior");
        return new SignalsResult(signals, fits)
        {
            Terms = terms,
            Contrasts = joint,
            Warnings =
            [
                .. layout.Warnings,
                .. SignalWarnings.Of(signals, [.. fits.Select(fit => fit.Warnings)], study?.StandIns),
                .. twoSided,
                .. study is null ? [] : TestWarnings.Of(study, tests),
                .. outcomes is null ? [] : TestWarnings.OfContrasts(layout, joint, outcomes, terms),
            ],
        };
    }

    /// <summary>The result with more contrasts, which are tested and adjusted as the fit would have.</summary>
    public static SignalsResult WithContrasts(SignalsResult result, Contrast[] added, Work work)
    {
        FittedModel[] models = work.Map(result.Fits, fit => fit.Model);
        Layout layout = models[0].Layout;
        IEnumerable<string> taken = result.Contrasts.Select(contrast => contrast.Name);
        Estimand[] custom = OverSignals(StandardContrasts.Custom(added, layout, taken), result.Signals);
        TestedStudy? study = StudyIfNeeded(models, result.Options, work);
        ContrastOutcome[]? outcomes = models[0].CanTest ? ContrastTests.Run(study!, custom, result.Terms, work) : null;
        AnovaResult Extended(int signal, Work inner)
        {
            AnovaResult fit = result.Fits[signal];
            EffectCurve[] effects = EffectEstimator.Estimate(models[signal], custom, study?.Signals[signal], inner);
            ContrastTest[] tests = [.. fit.Contrasts, .. Tests(custom, outcomes, signal)];
            return fit.With(added, effects, ContrastTests.AdjustedInSignal(tests, models.Length));
        }

        ContrastTest[] joint = ContrastTests.Adjusted([.. result.Contrasts, .. Tests(custom, outcomes, signal: null)]);
        IEnumerable<string> warnings = outcomes is null
            ? []
            : TestWarnings.OfContrasts(layout, joint, outcomes, result.Terms);
        return new SignalsResult(result.Signals, work.Nest(Vectors.Range(0, models.Length), Extended))
        {
            Terms = result.Terms,
            Contrasts = joint,
            Warnings = [.. result.Warnings.Union(warnings)],
        };
    }

    /// <summary>
    /// Gives plain curves that were stored without them their stretches and the tests of their contrasts.
    /// </summary>
    public static void CompleteTests(AnovaResult fit)
    {
        var work = new Work(fit.Options.Threads);
        FittedModel model = fit.Model;
        List<Estimand> known = StandardContrasts.All(model.Layout, fit.Options.Contrasts, fit.Options.IsPaper);
        Estimand[] stored = [.. fit.Effects.Select(effect => known.First(contrast => contrast.Name == effect.Name))];
        TestedStudy? study = model.CanTest ? StudyIfNeeded([model], fit.Options, work) : null;
        ContrastOutcome[]? outcomes = study is null ? null : ContrastTests.Run(study, stored, fit.Whole.Terms, work);
        fit.Contrasts = ContrastTests.Adjusted(Tests(stored, outcomes, signal: null));
        foreach ((int index, TermResult term) in fit.Terms.Index())
        {
            if (study is not null && term.PValue is { } pValue)
            {
                term.Stretches = TermTest
                    .Locate(study, index, names: null, pValue, study.Settings.Resamples, work)
                    .Stretches;
                term.VarianceRatio = study.Signals[0].VarianceRatios[index];
            }
        }
    }

    /// <summary>
    /// Measuring the spread costs more than the paper's whole fit, so only tests and bands ask for it.
    /// </summary>
    public static TestedStudy? StudyIfNeeded(FittedModel[] models, AnovaOptions options, Work work) =>
        models[0].CanTest || models[0].WeighsBands
            ? TestedStudy.Of([.. models.Select(model => model.Curves)], models[0].Layout, options, work)
            : null;

    /// <summary>What each signal's grove and test say of a term.</summary>
    public static TermResult[] Describe(FittedModel[] models, TestedStudy? study, int term, TermTest? test) =>
        [
            .. models.Select(
                (model, signal) =>
                    TermFindings.Of(model, term, test?.Signals[signal], study?.Signals[signal].VarianceRatios[term])
            ),
        ];

    public static JointTermResult Summarise(SignalSet signals, TermTest? test, TermResult[] ofSignals) =>
        new JointTermResult(
            ofSignals[0].Name,
            test?.Result,
            [.. signals.Names.Zip(ofSignals, (name, own) => new SignalEvidence(name, own.PValue, own.Pjap))],
            test?.Stretches ?? [],
            test?.Carrier?.Weights ?? []
        );

    /// <summary>Adds estimates and bands to one signal's tests. The warnings are of its curves and its grove.</summary>
    private static AnovaResult Estimate(
        FittedModel model,
        ErrorModel? errors,
        AnovaOptions options,
        Estimand[] contrasts,
        TermResult[] terms,
        ContrastTest[] contrastTests,
        string[] shapeWarnings,
        Work work
    )
    {
        Design design = model.Layout.Design;
        Estimand[] estimands = [.. contrasts, .. StandardContrasts.Means(model.Layout)];
        EffectCurve[] estimates = EffectEstimator.Estimate(model, estimands, errors, work);
        return new AnovaResult(model.Curves, design, options, model.Hyperparameters, model)
        {
            LogMarginalLikelihood = model.LogEvidence,
            Converged = model.Converged,
            Passes = model.Strata.Sum(fit => fit.Prior.Passes),
            Terms = terms,
            Contrasts = contrastTests,
            Effects = estimates[..contrasts.Length],
            Means = estimates[contrasts.Length..],
            BaselinePmap = model.Strata[0].Evidence[0].Pmap,
            Warnings = [.. OddCurves.Warnings(model.Curves, design), .. FitWarnings.Of(model), .. shapeWarnings],
        };
    }

    /// <summary>The contrasts with simultaneous bands that hold for all signals at once.</summary>
    private static Estimand[] OverSignals(IEnumerable<Estimand> contrasts, SignalSet signals) =>
        [.. contrasts.Select(contrast => contrast with { FamilySize = contrast.FamilySize * signals.Names.Count })];

    /// <summary>The test of each term; all null without a study.</summary>
    private static TermTest?[] TestTerms(SignalSet signals, TestedStudy? study, int count, Work work)
    {
        var tests = new TermTest?[count];
        for (int term = 0; term < count && study is not null; term++)
        {
            int termsDone = term;
            void Report(double done) => work.Report("Resampling", (termsDone + done) / count);
            tests[term] = TermTest.Run(study, term, signals.NamesIfAny, work, Report);
        }

        return tests;
    }

    /// <summary>The unadjusted tests in one signal, or over all; without p-values if there are no outcomes.</summary>
    private static ContrastTest[] Tests(Estimand[] contrasts, ContrastOutcome[]? outcomes, int? signal)
    {
        ContrastTest TestOf(Estimand contrast, int c)
        {
            double? pValue = signal is { } own ? outcomes?[c].OfSignals[own] : outcomes?[c].Joint;
            return new ContrastTest(contrast.Name, contrast.Family, pValue, pValue);
        }

        return [.. contrasts.Select(TestOf)];
    }
}
