using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page of a fit: the findings first, then the evidence, the checks and the methods.</summary>
internal static class FitPage
{
    public static Page Of(SignalsResult result, IReadOnlyList<Figure> figures, Provenance provenance, bool linksFigures)
    {
        Figure[] OfKinds(params string[] kinds) => [.. figures.Where(figure => kinds.Contains(figure.Kind))];

        AnovaResult first = result.Fits[0];
        bool areNamed = result.Signals.AreNamed;
        string size = areNamed ? StudyText.Size(result.Signals) : StudyText.Size(first.Curves);
        string subtitle = StudyText.Subtitle(result.Design, size);
        Page page = Page.Begin(RunText.Title("Functional ANOVA", provenance), subtitle, linksFigures);
        page.Warnings(result.Warnings);
        Finding.Of(result).ForEach(page.Finding);
        page.Figures(OfKinds("map"));
        AddStretches(page, result, OfKinds("stretches"));

        // Many signals leave room for one figure each; a single one is shown in full.
        if (areNamed)
        {
            SignalSections.AddFigures(page, result, OfKinds("signal"));
            page.Figures(OfKinds("standardised"));
            SignalSections.AddEvidence(page, result);
            BoundTable.AddTo(page, result);
            SignalSections.AddWarnings(page, result);
        }
        else
        {
            page.Heading("The curves");
            page.Figures([.. OfKinds("mean"), .. OfKinds("curves", "spread", "components")]);
            AddContrasts(page, first, OfKinds("contrast"));
            page.Figures(OfKinds("standardised"));
            BoundTable.AddTo(page, result);
            AddGrove(page, first, OfKinds("pmap"));
            AddChecks(page, first, OfKinds("residuals", "outliers", "permutations"));
        }

        page.Heading("What was read");
        page.List([.. provenance.Notes, .. StudyText.Variables(result.Design, mostLevels: 40)]);
        page.Methods(FitMethods.Paragraph(result, provenance), provenance);
        return page;
    }

    private static void AddStretches(Page page, SignalsResult result, Figure[] figures)
    {
        if (result.Stretches.Count == 0)
        {
            return;
        }

        string? signalLabel = result.Signals.AreNamed ? result.Signals.Label : null;
        page.Heading("Where, and how large");
        page.Figures(figures);
        StretchTable.AddTo(page, result.Fits[0].Curves, result.Stretches, signalLabel);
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
        ContrastTable.AddTo(page, result.Contrasts, result);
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
