using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page of a scan: its hits, their commands, a check of its p-values, and its failures.</summary>
internal static class ScanPage
{
    private const int MostHits = 100;
    private const int MostFailures = 50;

    public static Page Of(ScanRecord scan, IReadOnlyList<Figure> figures, Provenance provenance)
    {
        Page page = Page.Begin(RunText.Title("Scan", provenance), $"Formula {scan.Formula}.", linksFigures: true);
        page.Warnings(scan.Warnings());
        page.Finding(new Finding(ScanText.Headline(scan), Matters: scan.Hits > 0, ScanText.Tally(scan), Details: []));
        page.Figures(figures);
        AddHits(page, scan, provenance);
        AddFailures(page, scan);
        page.Methods(ScanMethods.Paragraph(scan, provenance), provenance);
        return page;
    }

    private static void AddHits(Page page, ScanRecord scan, Provenance provenance)
    {
        string[] Row(ScanRow hit) =>
            [.. ScanText.Cells(scan, hit), provenance.Line(HitCommand.Arguments(scan, provenance, hit))];

        ScanRow[] strongest = [.. scan.Ranked.Take(MostHits)];
        page.Heading($"The strongest {Words.Count(strongest.Length, "test")}");
        page.Paragraph(
            "They are ranked by p-value, then by Bayes factor. "
                + "Of each, the largest stretch is given; stretches.csv has them all. "
                + "Each command opens its row as a full fit, from the folder where the scan ran."
        );
        if (scan.Signals is not null)
        {
            page.Paragraph(
                $"Each p-value is of all signals ({scan.Signals}) together. "
                    + "The Bayes factor, PJAP and stretch are those of the leading one."
            );
        }

        page.Table([.. ScanText.Header, "command"], strongest.Select(Row), style: "hits");
    }

    private static void AddFailures(Page page, ScanRecord scan)
    {
        if (scan.Failed == 0)
        {
            return;
        }

        IEnumerable<ScanRow> failures = scan.Failures.Take(MostFailures);
        page.Heading("Failed regions");
        page.Table(["region", "reason"], failures.Select(row => new[] { row.Region, row.Reason! }));
    }
}
