namespace MarkovGrove;

/// <summary>Adds the <see cref="MeanTerm"/> to a result, by a fit of the curves less their reference.</summary>
internal static class MeanTest
{
    public static void AddTo(AnovaResult result, IReadOnlyList<double> reference, Work work)
    {
        AnovaOptions options = result.Options;
        Layout layout = MeanTerm.LayoutOf(result.Design, result.Curves.Count);
        FittedModel model = Fit(result.Curves, reference, layout, options, work);
        int term = result.Design.Terms.Count;

        TestedStudy? study = FunctionalAnova.NeedsTestedStudy(model)
            ? TestedStudy.Of(model.Curves, layout, options, work)
            : null;
        TermTest? test = model.CanTest ? TermTest.Run(study!, term, work) : null;
        Add(result, model, study, test, MeanTerm.ContrastIn(layout), work);
        result.Warnings = [.. result.Warnings, .. Warnings(study, term, test)];
    }

    public static void AddTo(SignalsResult result, Work work)
    {
        SignalSet signals = result.Signals;
        AnovaOptions options = result.Options;
        Layout layout = MeanTerm.LayoutOf(result.Design, signals.Curves[0].Count);
        int[] all = Vectors.Range(0, signals.Names.Count);
        FittedModel[] models = work.Map(all, signal =>
            Fit(signals.Curves[signal], options.ReferenceOf(signals.Names[signal])!, layout, options, work.Inner)
        );
        int term = result.Design.Terms.Count;

        SignalStudies? studies = FunctionalAnova.NeedsTestedStudy(models[0])
            ? SignalStudies.Of([.. models.Select(model => model.Curves)], layout, options, work)
            : null;
        JointTest? test = models[0].CanTest
            ? JointTest.Run(studies!, signals.Names, term, options.ChosenPermutations, work)
            : null;
        Estimand contrast = MeanTerm.ContrastIn(layout) with { FamilySize = all.Length };
        work.For(all.Length, signal =>
            Add(result.Fits[signal], models[signal], studies?.Own[signal], test?.Signals[signal], contrast, work.Inner)
        );

        JointTermResult joint = SignalAnova.Summarise(signals, test, [.. result.Fits.Select(fit => fit.Terms[^1])]);
        result.Terms = [.. result.Terms, joint];
        result.Contrasts = BeforeCustom(result.Contrasts, TestOfContrast(joint.PValue), options);
        result.Warnings = [.. result.Warnings, .. Warnings(studies?.Tested[0], term, test?.Joint)];
    }

    /// <summary>Given hyperparameters describe a grove with a baseline, so this one always estimates its own.</summary>
    private static FittedModel Fit(
        CurveSet curves,
        IReadOnlyList<double> reference,
        Layout layout,
        AnovaOptions options,
        Work work
    )
    {
        InputException.Require(
            options.Contrasts.All(contrast => contrast.Name != MeanTerm.ContrastName),
            $"The name '{MeanTerm.ContrastName}' is taken. Give the contrast another, before a colon."
        );
        ModelSettings settings = ModelSettings.Of(options, curves.Length) with { Given = null };
        return FittedModel.Fit(MeanTerm.Subtracted(curves, reference), layout, settings, work);
    }

    private static void Add(
        AnovaResult result,
        FittedModel model,
        TestedStudy? study,
        TermTest? test,
        Estimand contrast,
        Work work
    )
    {
        int term = result.Design.Terms.Count;
        TermResult found = TermFindings.Of(model, term, test, study?.Spreads[term].Inflation);
        EffectCurve effect = EffectEstimator.Estimate(model, [contrast], study, work)[0];
        result.Terms = [.. result.Terms, found];
        result.Effects = BeforeCustom(result.Effects, effect, result.Options);
        result.Contrasts = BeforeCustom(result.Contrasts, TestOfContrast(found.PValue), result.Options);
    }

    private static ContrastTest TestOfContrast(double? pValue) =>
        new(MeanTerm.ContrastName, MeanTerm.Name, pValue, pValue);

    /// <summary>The custom contrasts stay last, where those that are added later go.</summary>
    private static T[] BeforeCustom<T>(IReadOnlyList<T> items, T added, AnovaOptions options) =>
        [.. items.SkipLast(options.Contrasts.Count), added, .. items.TakeLast(options.Contrasts.Count)];

    private static IEnumerable<string> Warnings(TestedStudy? study, int term, TermTest? test) =>
        study is null ? [] : TestWarnings.Of(study, [.. new TermTest?[term], test]);
}
