using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page of a power analysis: the sizes needed, the curve, and a paragraph for a grant.</summary>
internal static class PowerPage
{
    public static Page Of(PowerResult result, Figure figure, Provenance provenance, bool linksFigures)
    {
        string subtitle = $"A study of {PowerText.Design(result)}, planned from a pilot of {result.PilotSubjects}.";
        Page page = Page.Begin(RunText.Title("How many subjects", provenance), subtitle, linksFigures);
        page.Warnings(result.Warnings);
        foreach (TermPower term in result.Terms)
        {
            page.Finding(PowerText.FindingOf(result, term));
        }

        page.Figures([figure]);
        page.Paragraph(PowerText.Limits);
        if (provenance.Notes.Count > 0)
        {
            page.Heading("What was read");
            page.List(provenance.Notes);
        }

        page.Methods(PowerText.Grant(result, provenance), provenance);
        return page;
    }
}
