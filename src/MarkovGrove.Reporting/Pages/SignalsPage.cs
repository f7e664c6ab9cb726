using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page of several signals: the findings and maps, then each signal, the tables and the methods.</summary>
internal static class SignalsPage
{
    private const int MostTermsInTable = 3;
    private const int MostNamed = 64;

    public static Page Of(SignalsResult result, IReadOnlyList<Figure> figures, Provenance provenance, bool linksFigures)
    {
        string subtitle = StudyText.Subtitle(result.Design, StudyText.Size(result.Signals));
        Page page = Page.Begin(RunText.Title("Functional ANOVA", provenance), subtitle, linksFigures);
        page.Warnings(result.Warnings);
        SignalFindings.Of(result).ForEach(page.Finding);
        page.Figures(figures.Where(figure => figure.Kind == "map"));

        AddStretches(page, result);
        AddSignals(page, result, [.. figures.Where(figure => figure.Kind == "signal")]);
        page.Figures(figures.Where(figure => figure.Kind == "standardised"));
        AddEvidence(page, result);
        BoundTable.AddTo(page, result);
        AddWarnings(page, result);
        page.Heading("What was read");
        page.List([.. provenance.Notes, .. StudyText.Variables(result.Design, mostLevels: 40)]);
        page.Methods(SignalMethods.Paragraph(result, provenance), provenance);
        return page;
    }

    private static void AddStretches(Page page, SignalsResult result)
    {
        if (result.Stretches.Count == 0)
        {
            return;
        }

        page.Heading("Where, and how large");
        StretchTable.AddTo(page, result.Fits[0].Curves, result.Stretches, result.Signals.Label);
    }

    private static void AddSignals(Page page, SignalsResult result, Figure[] figures)
    {
        page.Heading("Each signal");
        page.Paragraph(
            "Each signal is drawn in its own units: its fitted means, then its contrasts, with stretches shaded. "
                + "A simultaneous band holds at all locations of all signals at once."
        );
        if (figures.Length < result.Fits.Count)
        {
            page.Paragraph(
                $"The clearest {figures.Length} of {result.Fits.Count} are drawn; effects.csv has them all."
            );
        }

        page.Figures(figures);
    }

    private static void AddEvidence(Page page, SignalsResult result)
    {
        if (result.Terms.Count == 0)
        {
            return;
        }

        page.Heading("The evidence in each signal");
        page.Paragraph(
            "An adjusted p-value allows for all the signals. PJAP, the probability of a change of shape, is each "
                + "signal's own and allows for no other; where they disagree, rely on the p-value."
        );
        foreach (int[] terms in Enumerable.Range(0, result.Terms.Count).Chunk(MostTermsInTable))
        {
            string[] header = [result.Signals.Label, .. terms.SelectMany(term => Columns(result.Terms[term]))];
            string[] Row(string name, int signal) => [name, .. terms.SelectMany(term => Cells(result, term, signal))];
            page.Table(header, result.Signals.Names.Select(Row));
        }

        if (result.Contrasts.Any(test => test.PValue is not null))
        {
            page.Heading("The contrasts, over all signals");
            ContrastTable.AddTo(page, result.Contrasts);
        }
    }

    private static string[] Columns(JointTermResult term)
    {
        string[] weight = term.Combination.Count > 0 ? ["weight in the combination"] : [];
        return [$"{term.Name}: adjusted p", "PJAP", .. weight];
    }

    private static string[] Cells(SignalsResult result, int term, int signal)
    {
        TermResult own = result.Fits[signal].Terms[term];
        IReadOnlyList<double> combination = result.Terms[term].Combination;
        string pValue = own.PValue is { } p ? Numbers.PValue(p) : "no test";
        string pjap = Numbers.Probability(own.Pjap).TrimStart('=', ' ') + Verdict.DoubtOfPjap(own);
        string[] weight = combination.Count > 0 ? [Words.Number(combination[signal])] : [];
        return [pValue, pjap, .. weight];
    }

    /// <summary>Every warning of single signals, once, with the signals that have it.</summary>
    private static void AddWarnings(Page page, SignalsResult result)
    {
        string[] lines =
        [
            .. result
                .Signals.Names.Zip(result.Fits)
                .SelectMany(signal => signal.Second.Warnings, (signal, warning) => (Name: signal.First, Text: warning))
                .GroupBy(warning => warning.Text, warning => warning.Name)
                .Select(names => $"In {Words.QuotedList(names, MostNamed)}: {names.Key}"),
        ];
        if (lines.Length > 0)
        {
            page.Heading("Warnings of single signals");
            page.List(lines);
        }
    }
}
