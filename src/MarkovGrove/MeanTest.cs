namespace MarkovGrove;

/// <summary>Adds the <see cref="MeanTerm"/> to a result, by a fit of the curves less their reference.</summary>
internal static class MeanTest
{
    public static void AddTo(SignalsResult result, Work work)
    {
        SignalSet signals = result.Signals;
        AnovaOptions options = result.Options;
        Layout layout = MeanTerm.LayoutOf(result.Design, signals.Curves[0].Count);
        int[] all = Vectors.Range(0, signals.Names.Count);
        IReadOnlyList<double> ReferenceOf(int signal) => options.ReferenceOf(signals.NamesIfAny?[signal])!;
        FittedModel[] models = work.Nest(all, (signal, inner) =>
            Fit(signals.Curves[signal], ReferenceOf(signal), layout, options, inner)
        );

        int term = result.Design.Terms.Count;
        TestedStudy? study = AnovaSteps.StudyIfNeeded(models, options, work);
        TermTest? test = models[0].CanTest ? TermTest.Run(study!, term, signals.NamesIfAny, work) : null;
        TermResult[] found = AnovaSteps.Describe(models, study, term, test);
        Estimand contrast = MeanTerm.ContrastIn(layout) with { FamilySize = all.Length };
        EffectCurve[] effects = work.Nest(all, (signal, inner) =>
            EffectEstimator.Estimate(models[signal], [contrast], study?.Signals[signal], inner)[0]
        );
        string[] AddToSignal(AnovaResult fit, int signal)
        {
            // The other terms may have warned of the curves' shape already.
            bool warnsOfShape = test is not null && term == 0;
            string[] warnings = warnsOfShape ? [.. ShapeWarnings.Of(fit.Model, [test!.Signals[signal]])] : [];
            fit.Terms = [.. fit.Terms, found[signal]];
            fit.Effects = BeforeCustom(fit.Effects, effects[signal], options);
            fit.Contrasts = BeforeCustom(fit.Contrasts, TestOfContrast(found[signal].PValue), options);
            fit.Warnings = [.. fit.Warnings, .. warnings];
            return warnings;
        }

        string[][] ofSignals = [.. result.Fits.Select(AddToSignal)];
        result.Terms = [.. result.Terms, AnovaSteps.Summarise(signals, test, found)];
        result.Contrasts = BeforeCustom(result.Contrasts, TestOfContrast(test?.Result.PValue), options);
        IEnumerable<string> ofTest = study is null ? [] : TestWarnings.Of(study, [.. new TermTest?[term], test]);
        result.Warnings = [.. result.Warnings.Union(SignalWarnings.Of(signals, ofSignals, standIns: null)), .. ofTest];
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

    private static ContrastTest TestOfContrast(double? pValue) =>
        new(MeanTerm.ContrastName, MeanTerm.Name, pValue, pValue);

    /// <summary>The custom contrasts stay last, where those that are added later go.</summary>
    private static T[] BeforeCustom<T>(IReadOnlyList<T> items, T added, AnovaOptions options) =>
        [.. items.SkipLast(options.Contrasts.Count), added, .. items.TakeLast(options.Contrasts.Count)];
}
