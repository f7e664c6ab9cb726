using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page of a scan: its hits, their commands, a check of its p-values, and its failures.</summary>
internal static class ScanPage
{
    private const int MostHits = StrongestRows.Most;
    private const int MostFailures = 50;

    public static Page Of(ScanRecord scan, IReadOnlyList<Figure> figures, Provenance provenance)
    {
        Page page = Page.Begin(RunText.Title("Scan", provenance), $"Formula {scan.Formula}.", linksFigures: true);
        page.Warnings(scan.Warnings());
        page.Finding(new Finding(ScanText.Headline(scan), Matters: scan.Hits > 0, ScanText.Tally(scan), Details: []));
        page.Figures(figures);
        AddTracks(page, scan);
        AddHits(page, scan, provenance);
        AddFailures(page, scan);
        page.Methods(ScanMethods.Paragraph(scan, provenance), provenance);
        return page;
    }

    private static void AddHits(Page page, ScanRecord scan, Provenance provenance)
    {
        ScanHits hits = ScanHits.Of(scan, MostHits);
        string[] Row(ScanRow hit) => [.. hits.Cells(hit), provenance.Line(HitCommand.Arguments(scan, provenance, hit))];

        page.Heading(
            hits.IsByRegion
                ? $"The strongest {Words.Count(hits.Rows.Length, "region")}, each by its best candidate"
                : $"The strongest {Words.Count(hits.Rows.Length, "test")}"
        );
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

        foreach (string note in hits.Notes())
        {
            page.Paragraph(note);
        }

        page.Table([.. hits.Header, "command"], hits.Rows.Select(Row), style: "hits");
    }

    private static void AddTracks(Page page, ScanRecord scan)
    {
        BrowserTrack[] tracks = BrowserTracks.Of(scan);
        if (tracks.Length == 0)
        {
            return;
        }

        page.Heading("For a genome browser");
        page.Table(["file", "content"], tracks.Select(track => new[] { track.File, ScanText.Content(track, scan) }));
        page.Paragraph(
            "Effects are posterior means on the scale that was analysed. Where the regions of hits overlap, "
                + "the stronger hit's effect is shown. Only the stretches have been tested."
        );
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
