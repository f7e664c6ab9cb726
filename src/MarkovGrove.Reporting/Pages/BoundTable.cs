namespace MarkovGrove.Reporting;

/// <summary>The table of how large a difference each contrast rules out, and of where it keeps to the margin.</summary>
internal static class BoundTable
{
    private const int MostRows = 200;

    private const string Meaning =
        "Two one-sided tests at 5% at every location show that the contrast keeps within this limit everywhere. "
        + "Each row holds on its own.";

    public static void AddTo(Page page, SignalsResult result)
    {
        string[] IfNamed(string cell) => result.Signals.AreNamed ? [cell] : [];
        IEnumerable<string[]> RowsOf(AnovaResult fit, int signal) => Rows(IfNamed(result.Signals.Names[signal]), fit);

        string[][] rows = [.. result.Fits.SelectMany(RowsOf).Take(MostRows)];
        if (rows.Length == 0)
        {
            return;
        }

        double? margin = result.Options.Equivalence;
        string[] ofMargin = margin is { } given ? [$"equivalent within {EquivalenceText.Margin(given)}"] : [];
        page.Heading(margin is null ? "What is ruled out" : "Equivalence");
        page.Paragraph(MethodsText.Join([Meaning, margin is null ? null : EquivalenceText.Caveat]));
        page.Table([.. IfNamed(result.Signals.Label), "term", "contrast", "ruled out beyond", .. ofMargin], rows);
        int count = result.Fits.Sum(fit => fit.Effects.Count);
        if (count > MostRows)
        {
            page.Paragraph($"These are the first {MostRows} of {count}.");
        }
    }

    private static IEnumerable<string[]> Rows(string[] leading, AnovaResult fit)
    {
        foreach (ContrastBound bound in ContrastBound.Of(fit, fit.Effects.Take(MostRows)))
        {
            string[] where = fit.Options.Equivalence is null ? [] : [EquivalenceText.Where(fit.Curves, bound)];
            yield return
            [
                .. leading,
                bound.Effect.Term ?? "",
                bound.Effect.Name,
                EquivalenceText.Limit([bound]),
                .. where,
            ];
        }
    }
}
