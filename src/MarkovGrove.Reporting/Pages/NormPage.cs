using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page of a comparison to a norm: each individual's finding and figure, the most unusual first.</summary>
internal static class NormPage
{
    private const int MostListed = 200;

    public static Page Of(NormResult result, IReadOnlyList<Figure> figures, Provenance provenance, bool linksFigures)
    {
        Page page = Page.Begin(RunText.Title("Against a norm", provenance), NormText.Overview(result), linksFigures);
        page.Warnings(result.Warnings);
        page.Paragraph(NormText.BandAndTest);
        int[] ranked = [.. NormText.Ranked(result)];
        foreach ((int individual, Figure figure) in ranked.Zip(figures))
        {
            page.Finding(NormText.Of(result, individual));
            page.Figures([figure]);
        }

        if (ranked.Length > figures.Count)
        {
            page.Heading("The others");
            IEnumerable<int> listed = ranked.Skip(figures.Count).Take(MostListed);
            IEnumerable<Finding> findings = listed.Select(individual => NormText.Of(result, individual));
            page.List(findings.Select(finding => $"{finding.Headline}. {finding.Evidence}"));
            page.Paragraph($"All {ranked.Length} are in {NormTables.ComparedFile}.");
        }

        page.Heading("What was read");
        page.List(provenance.Notes);
        page.Methods(NormText.Methods(result, provenance), provenance);
        return page;
    }
}
