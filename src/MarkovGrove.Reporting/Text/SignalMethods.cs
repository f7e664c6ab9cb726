using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>A paragraph about a fit of several signals, for the methods section of a paper.</summary>
internal static class SignalMethods
{
    private const string Arrangements =
        "Whole observations were resampled, with the same arrangements for every signal, "
        + "so that the signals' correlation was kept.";

    private const string JointStatistic =
        "The joint statistic combined the best signal, the sum over signals, their first principal component, "
        + "each signal adjusted for the others (where they predicted it), and a regularised Pillai trace in windows.";

    private const string Adjustment =
        "The signals' p-values were adjusted by Westfall and Young's step-down method. "
        + "Stretches are the narrowest windows that were significant "
        + "with the family-wise error held at 5% within each term, over all signals and locations together.";

    private const string Combination =
        "Where no single signal showed a finding, it was described by the combination of signals that did, "
        + "whose weights were chosen from the data.";

    private const string Widening = "Simultaneous bands were widened over the signals by Bonferroni's method.";

    public static string Paragraph(SignalsResult result, Provenance provenance) =>
        MethodsText.Join([
            $"We analysed {StudyText.ObservationsOfSignals(result.Signals)} "
                + $"{MethodsText.ByFunctionalAnova(result.Options, provenance)} "
                + $"and the formula {result.Design.Formula}.",
            "Each signal had a grove of its own, and its PJAP is not adjusted for the other signals.",
            .. FitMethods.Fitting(result.Fits[0], provenance),
            MeanText.Methods(result.Design, result.Options),
            .. Tests(result),
            FitMethods.Bands(result.Options),
            result.Options.Draws > 0 ? Widening : null,
            .. StandardisedText.Methods(result.Fits[0]),
            MethodsText.Seed(result.Options),
        ]);

    private static string?[] Tests(SignalsResult result)
    {
        string[] tests = [.. TestMethods.Tests(result.Fits[0], unit: "observation")];
        if (tests.Length == 0)
        {
            return [];
        }

        return
        [
            .. tests,
            Arrangements,
            $"Each signal's statistic combined {TestMethods.Statistics(result.Options)}.",
            JointStatistic,
            Adjustment,
            result.Terms.Any(term => term.Combination.Count > 0) ? Combination : null,
            result.Contrasts.Count > result.Terms.Count
                ? $"{TestMethods.Contrasts} Within single signals they were adjusted by Bonferroni's method instead."
                : null,
        ];
    }
}
