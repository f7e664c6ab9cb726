namespace MarkovGrove.Reporting;

/// <summary>The table of the contrasts that were tested.</summary>
internal static class ContrastTable
{
    private static readonly string[] Header = ["term", "contrast", "p", "p, adjusted within the term"];

    /// <summary>Adds the table. The fit, which may be any signal's, says which tests were one-sided.</summary>
    public static void AddTo(Page page, IEnumerable<ContrastTest> contrasts, AnovaResult fit)
    {
        string[] IfDirected(string cell) => fit.Options.Alternative == Alternative.TwoSided ? [] : [cell];
        string[] Cells(ContrastTest test) =>
            [.. Row(test), .. IfDirected(Sides.OfContrast(fit, test.Name) ?? "on either side")];

        ContrastTest[] tested = [.. contrasts.Where(test => test.PValue is not null)];
        if (tested.Length > 0)
        {
            page.Table([.. Header, .. IfDirected("tested for values")], tested.Select(Cells));
        }
    }

    private static string[] Row(ContrastTest test) =>
        [test.Term ?? "", test.Name, Numbers.PValue(test.PValue!.Value), Numbers.PValue(test.AdjustedPValue!.Value)];
}
