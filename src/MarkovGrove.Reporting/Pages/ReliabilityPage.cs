using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page of a study of reliability.</summary>
internal static class ReliabilityPage
{
    public static Page Of(
        ReliabilityResult result,
        IReadOnlyList<Figure> figures,
        Provenance provenance,
        bool linksFigures
    )
    {
        Page page = Page.Begin(
            RunText.Title("Reliability", provenance),
            $"{ReliabilityText.Size(result)}.",
            linksFigures
        );
        page.Warnings(result.Warnings);
        ReliabilityText.Findings(result).ToList().ForEach(page.Finding);
        page.Figures([.. figures]);
        if (provenance.Notes.Count > 0)
        {
            page.Heading("What was read");
            page.List(provenance.Notes);
        }

        page.Methods(ReliabilityText.Methods(result, provenance), provenance);
        return page;
    }
}
