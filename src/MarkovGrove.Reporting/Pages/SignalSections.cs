namespace MarkovGrove.Reporting;

/// <summary>The sections of a fit's page that set named signals side by side.</summary>
internal static class SignalSections
{
    private const int MostTermsInTable = 3;
    private const int MostNamed = 64;

    public static void AddFigures(Page page, SignalsResult result, Figure[] figures)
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

    public static void AddEvidence(Page page, SignalsResult result)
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
            ContrastTable.AddTo(page, result.Contrasts, result.Fits[0]);
        }
    }

    /// <summary>Every warning of single signals, once, with the signals that have it.</summary>
    public static void AddWarnings(Page page, SignalsResult result)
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
}
