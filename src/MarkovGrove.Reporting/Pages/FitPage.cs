using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page of a fit: the findings first, then the evidence, the checks and the methods.</summary>
internal static class FitPage
{
    public static Page Of(AnovaResult result, IReadOnlyList<Figure> figures, Provenance provenance, bool linksFigures)
    {
        string subtitle = StudyText.Subtitle(result.Design, StudyText.Size(result.Curves));
        Page page = Page.Begin(RunText.Title("Functional ANOVA", provenance), subtitle, linksFigures);
        page.Warnings(result.Warnings);
        foreach (Finding finding in Finding.Of(result))
        {
            page.Finding(finding);
        }

        AddStretches(page, result, OfKinds(figures, "stretches"));
        page.Heading("The curves");
        page.Figures(OfKinds(figures, "mean"));
        page.Figures(OfKinds(figures, "curves", "spread"));
        AddContrasts(page, result, OfKinds(figures, "contrast"));
        page.Figures(OfKinds(figures, "standardised"));
        BoundTable.AddTo(page, result);
        AddGrove(page, result, OfKinds(figures, "pmap"));
        AddChecks(page, result, OfKinds(figures, "residuals", "outliers", "permutations"));
        page.Heading("What was read");
        page.List([.. provenance.Notes, .. StudyText.Variables(result.Design, mostLevels: 40)]);
        page.Methods(FitMethods.Paragraph(result, provenance), provenance);
        return page;
    }

    private static Figure[] OfKinds(IReadOnlyList<Figure> figures, params string[] kinds) =>
        [.. figures.Where(figure => kinds.Contains(figure.Kind))];

    private static void AddStretches(Page page, AnovaResult result, Figure[] figures)
    {
        if (result.Stretches.Count == 0)
        {
            return;
        }

        page.Heading("Where, and how large");
        page.Figures(figures);
        StretchTable.AddTo(page, result.Curves, result.Stretches);
    }

    private static void AddContrasts(Page page, AnovaResult result, Figure[] figures)
    {
        if (result.Effects.Count == 0)
        {
            return;
        }

        page.Heading("The contrasts");
        page.Paragraph(
            "A pointwise band holds at each location taken alone, and a simultaneous band at all of them at once. "
                + "The father coefficient is a contrast's average level; without it, only the change of shape is left."
        );
        ContrastTable.AddTo(page, result.Contrasts);
        int count = result.Effects.Count;
        if (figures.Length < count)
        {
            page.Paragraph($"{figures.Length} of the {count} contrasts are drawn; effects.csv has them all.");
        }

        page.Figures(figures);
    }

    private static void AddGrove(Page page, AnovaResult result, Figure[] figures)
    {
        if (result.Terms.Count == 0)
        {
            return;
        }

        page.Heading("The grove: place and scale");
        page.Figures(figures);
    }

    private static void AddChecks(Page page, AnovaResult result, Figure[] figures)
    {
        string convergence = RunText.Convergence(result.Options, result.Converged);
        string likelihood = Numbers.LogLikelihood(result.LogMarginalLikelihood);
        page.Heading("Checks");
        page.Figures(figures);
        page.Paragraph($"{convergence} The log marginal likelihood is {likelihood}.");
        HyperparameterTable.AddTo(page, result);
    }
}
