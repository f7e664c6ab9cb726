namespace MarkovGrove;

/// <summary>
/// The steps of <see cref="FunctionalAnova.FitSignals"/>: the joint tests, then a grove for each signal.
/// </summary>
internal static class SignalAnova
{
    public static SignalsResult Fit(SignalSet signals, Design design, AnovaOptions options, Work work)
    {
        CurveSet first = signals.Curves[0];
        ModelSettings settings = ModelSettings.Of(options, first.Length);
        Layout layout = Layout.Of(design, settings.Coding, first.Count);
        Estimand[] contrasts = OverSignals(StandardContrasts.All(layout, options.Contrasts, options.IsPaper), signals);

        // A grove for each signal.
        FittedModel[] models = work.Map(
            signals.Curves,
            curves => FittedModel.Fit(curves, layout, settings, work.Inner),
            "Fitting"
        );

        // The tests.
        SignalStudies? studies = StudiesIfNeeded(signals, models[0], options, work);
        JointTest?[] tests = TestTerms(signals, models[0], studies, work);
        TermResult[] Describe(int signal) =>
            FunctionalAnova.DescribeTerms(
                models[signal],
                studies?.Own[signal],
                [.. tests.Select(test => test?.Signals[signal])]
            );
        int[] all = Vectors.Range(0, models.Length);
        TermResult[][] ownTerms = [.. all.Select(Describe)];
        JointTermResult[] terms =
        [
            .. tests.Select((test, term) => Summarise(signals, test, [.. ownTerms.Select(own => own[term])])),
        ];
        JointContrast[] ofContrasts = TestContrasts(models[0], studies, contrasts, terms, signals, work);

        // Each signal's estimates and bands.
        AnovaResult Estimate(int signal)
        {
            ContrastTest[] own = JointContrasts.AdjustedInSignal(
                Tests(contrasts, ofContrasts.Select(test => test.OfSignals[signal]))
            );
            return FunctionalAnova.Estimate(
                models[signal],
                studies?.Own[signal],
                options,
                contrasts,
                ownTerms[signal],
                own,
                work.Inner
            );
        }

        AnovaResult[] fits = work.Map(all, Estimate, "Drawing from the posterior");
        return new SignalsResult(signals, fits)
        {
            Terms = terms,
            Contrasts = ContrastTests.Adjusted(Tests(contrasts, ofContrasts.Select(test => test.PValue))),
            Warnings =
            [
                .. layout.Warnings,
                .. SignalWarnings.Of(signals, [.. fits.Select(fit => fit.Warnings)], studies),
                .. studies is null ? [] : TestWarnings.Of(studies.Tested[0], [.. tests.Select(test => test?.Joint)]),
            ],
        };
    }

    public static SignalsResult WithContrasts(SignalsResult result, Contrast[] added, Work work)
    {
        SignalSet signals = result.Signals;
        FittedModel first = result.Fits[0].Model;
        IEnumerable<string> taken = result.Contrasts.Select(contrast => contrast.Name);
        Estimand[] custom = OverSignals(StandardContrasts.Custom(added, first.Layout, taken), signals);
        SignalStudies? studies = StudiesIfNeeded(signals, first, result.Options, work);
        JointContrast[] tests = TestContrasts(first, studies, custom, result.Terms, signals, work);
        AnovaResult Extended(int signal)
        {
            AnovaResult fit = result.Fits[signal];
            EffectCurve[] effects = EffectEstimator.Estimate(fit.Model, custom, studies?.Own[signal], work.Inner);
            ContrastTest[] own = Tests(custom, tests.Select(test => test.OfSignals[signal]));
            return fit.With(added, effects, JointContrasts.AdjustedInSignal([.. fit.Contrasts, .. own]));
        }

        return new SignalsResult(signals, work.Map(Vectors.Range(0, result.Fits.Count), Extended))
        {
            Terms = result.Terms,
            Contrasts = ContrastTests.Adjusted([
                .. result.Contrasts,
                .. Tests(custom, tests.Select(test => test.PValue)),
            ]),
            Warnings = result.Warnings,
        };
    }

    /// <summary>The contrasts with simultaneous bands that hold for all signals at once.</summary>
    private static Estimand[] OverSignals(IEnumerable<Estimand> contrasts, SignalSet signals) =>
        [.. contrasts.Select(contrast => contrast with { FamilySize = contrast.FamilySize * signals.Names.Count })];

    private static SignalStudies? StudiesIfNeeded(
        SignalSet signals,
        FittedModel model,
        AnovaOptions options,
        Work work
    ) => FunctionalAnova.NeedsTestedStudy(model) ? SignalStudies.Of(signals.Curves, model.Layout, options, work) : null;

    /// <summary>The test of each term; all null if there can be none.</summary>
    private static JointTest?[] TestTerms(SignalSet signals, FittedModel model, SignalStudies? studies, Work work)
    {
        var tests = new JointTest?[model.Layout.Design.Terms.Count];
        for (int term = 0; term < tests.Length && model.CanTest; term++)
        {
            work.Report("Resampling", term / (double)tests.Length);
            tests[term] = JointTest.Run(studies!, signals.Names, term, model.Settings.Permutations, work);
        }

        return tests;
    }

    public static JointTermResult Summarise(SignalSet signals, JointTest? test, TermResult[] ofSignals) =>
        new JointTermResult(
            ofSignals[0].Name,
            test?.Joint.Result,
            [.. signals.Names.Zip(ofSignals, (name, own) => new SignalEvidence(name, own.PValue, own.Pjap))],
            [.. ofSignals.SelectMany(own => own.Stretches), .. test?.Joint.Stretches ?? []],
            test?.Combination ?? []
        );

    private static JointContrast[] TestContrasts(
        FittedModel model,
        SignalStudies? studies,
        Estimand[] contrasts,
        IReadOnlyList<JointTermResult> terms,
        SignalSet signals,
        Work work
    )
    {
        var tests = new JointContrast[contrasts.Length];
        for (int c = 0; c < tests.Length; c++)
        {
            work.Report("Testing contrasts", c / (double)tests.Length);
            tests[c] = model.CanTest
                ? JointContrasts.Run(studies!, contrasts[c], terms, work)
                : new JointContrast(PValue: null, new double?[signals.Names.Count]);
        }

        return tests;
    }

    private static ContrastTest[] Tests(Estimand[] contrasts, IEnumerable<double?> pValues) =>
        [.. contrasts.Zip(pValues, (contrast, p) => new ContrastTest(contrast.Name, contrast.Family, p, p))];
}
