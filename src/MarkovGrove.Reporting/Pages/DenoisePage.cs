using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page of denoised curves: what was removed, the figures, and the methods.</summary>
internal static class DenoisePage
{
    public static Page Of(DenoiseResult result, IReadOnlyList<Figure> figures, Provenance provenance, bool linksFigures)
    {
        string title = RunText.Title("Denoised curves", provenance);
        Page page = Page.Begin(title, $"{StudyText.Size(result.Curves)}.", linksFigures);
        page.Warnings(result.Warnings);
        page.Finding(Overview(result));
        bool drawsAll = figures.Count >= result.Curves.Count;
        page.Heading(drawsAll ? "Data, estimate and band" : $"The first {figures.Count} curves");
        page.Figures(figures);
        page.Heading("What was read");
        page.List(provenance.Notes);
        page.Methods(DenoiseMethods.Paragraph(result, provenance), provenance);
        return page;
    }

    private static Finding Overview(DenoiseResult result) =>
        new Finding(
            Headline: "Each curve was denoised on its own",
            Matters: true,
            Evidence: RunText.Convergence(result.Options, result.Estimates.All(curve => curve.Converged)),
            Details: [.. DenoiseText.Sentences(result, most: 5)]
        );
}
