namespace MarkovGrove.Reporting;

/// <summary>The table of the contrasts that were tested.</summary>
internal static class ContrastTable
{
    private static readonly string[] Header = ["term", "contrast", "p", "p, adjusted within the term"];

    public static void AddTo(Page page, IEnumerable<ContrastTest> contrasts)
    {
        ContrastTest[] tested = [.. contrasts.Where(test => test.PValue is not null)];
        if (tested.Length > 0)
        {
            page.Table(Header, tested.Select(Row));
        }
    }

    private static string[] Row(ContrastTest test) =>
        [test.Term ?? "", test.Name, Numbers.PValue(test.PValue!.Value), Numbers.PValue(test.AdjustedPValue!.Value)];
}
