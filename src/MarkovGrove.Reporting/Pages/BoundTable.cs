namespace MarkovGrove.Reporting;

/// <summary>The table of how large a difference each contrast rules out, and of where it keeps to the margin.</summary>
internal static class BoundTable
{
    private const int MostRows = 200;

    private const string Meaning =
        "Two one-sided tests at 5% at every location show that the contrast keeps within this limit everywhere. "
        + "Each row holds on its own.";

    public static void AddTo(Page page, AnovaResult result) => AddTo(page, [], [([], result)]);

    public static void AddTo(Page page, SignalsResult result)
    {
        (string[], AnovaResult) Named(string name, AnovaResult fit) => ([name], fit);
        AddTo(page, [result.Signals.Label], [.. result.Signals.Names.Zip(result.Fits, Named)]);
    }

    private static void AddTo(Page page, string[] leadingHeader, (string[] Leading, AnovaResult Fit)[] fits)
    {
        string[][] rows = [.. fits.SelectMany(own => Rows(own.Leading, own.Fit)).Take(MostRows)];
        if (rows.Length == 0)
        {
            return;
        }

        double? margin = fits[0].Fit.Options.Equivalence;
        string[] ofMargin = margin is { } given ? [$"equivalent within {EquivalenceText.Margin(given)}"] : [];
        page.Heading(margin is null ? "What is ruled out" : "Equivalence");
        page.Paragraph(MethodsText.Join([Meaning, margin is null ? null : EquivalenceText.Caveat]));
        page.Table([.. leadingHeader, "term", "contrast", "ruled out beyond", .. ofMargin], rows);
        int count = fits.Sum(own => own.Fit.Effects.Count);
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
