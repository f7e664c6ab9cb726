using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The pages of a fit and of denoised curves: the findings first, then the evidence, the checks and the methods.</summary>
internal static class ResultPages
{
    public static Page Of(AnovaResult result, IReadOnlyList<Figure> figures, Provenance provenance, bool linksFigures)
    {
        Figure[] Named(params string[] kinds) =>
            [.. figures.Where(figure => kinds.Contains(figure.Name.Split('-')[0]))];
        string subjects = result.Design.Subject is { } subject
            ? $", from {Words.Count(subject.Levels.Count, "subject")}"
            : "";
        var page = new Page(
            $"Functional ANOVA{Source(provenance)}",
            $"Formula {result.Design.Formula}. {StudyText.Size(result.Curves)}{subjects}.",
            linksFigures
        );
        page.Warnings(result.Warnings).Findings(Finding.Of(result));
        if (result.Stretches.Count > 0)
            page.Heading("Where, and how large").Figures(Named("stretches")).Stretches(result);
        page.Heading("The curves").Figures(Named("curves", "spread"));
        if (result.Effects.Count > 0)
        {
            page.Heading("The contrasts")
                .Paragraph(
                    "A pointwise band holds at each location taken alone, and a simultaneous band at all of them at once. The father coefficient is a contrast's average level; without it, only the change of shape is left."
                );
            page.ContrastTests(result);
            if (result.Effects.Count > Figures.MostContrasts)
                page.Paragraph(
                    $"{Figures.MostContrasts} of the {result.Effects.Count} contrasts are drawn; effects.csv has them all."
                );
            page.Figures(Named("contrast"));
        }

        if (result.Terms.Count > 0)
            page.Heading("The grove: place and scale").Figures(Named("pmap"));
        page.Heading("Checks")
            .Figures(Named("residuals", "outliers", "permutations"))
            .Paragraph(
                $"{Convergence(result.Options, result.Converged)} The log marginal likelihood is {Words.Number(Math.Round(result.LogMarginalLikelihood, 2), 15)}."
            )
            .Table(
                ["stratum", "hyperparameters"],
                result
                    .Hyperparameters.WithinSubjects.Select(stratum =>
                        Row($"within subjects: {stratum.Key}", stratum.Value, false)
                    )
                    .Prepend(
                        Row(
                            result.Design.Subject is null ? "all curves" : "between subjects",
                            result.Hyperparameters,
                            true
                        )
                    )
            );
        return page.Heading("What was read")
            .List([.. provenance.Notes, .. StudyText.Variables(result.Design, mostLevels: 40)])
            .Methods(MethodsText.Of(result, provenance), provenance.Command);
    }

    public static Page Of(
        DenoiseResult result,
        IReadOnlyList<Figure> figures,
        Provenance provenance,
        bool linksFigures
    ) =>
        new Page($"Denoised curves{Source(provenance)}", $"{StudyText.Size(result.Curves)}.", linksFigures)
            .Warnings(result.Warnings)
            .Findings([
                new(
                    "Each curve was denoised on its own",
                    true,
                    Convergence(result.Options, result.Estimates.All(curve => curve.Converged)),
                    [.. StudyText.Denoised(result, 5)]
                ),
            ])
            .Heading(
                figures.Count < result.Curves.Count ? $"The first {figures.Count} curves" : "Data, estimate and band"
            )
            .Figures(figures)
            .Heading("What was read")
            .List(provenance.Notes)
            .Methods(MethodsText.Of(result, provenance), provenance.Command);

    public static string Source(Provenance provenance) =>
        provenance.Command.Count > 1
            ? $": {Path.GetFileName(Path.TrimEndingDirectorySeparator(InputFile.DisplayName(provenance.Command[1])))}"
            : "";

    private static void Stretches(this Page page, AnovaResult result)
    {
        const int MostRows = 24;
        HashSet<Stretch> shown =
        [
            .. StretchText.ByImportance(result.Stretches, Places.Step(result.Curves)).Take(MostRows),
        ];
        shown.UnionWith(
            result
                .Stretches.OrderByDescending(stretch => Math.Abs(stretch.RelativeSize))
                .DistinctBy(stretch => stretch.Term)
        );
        string[] Cells(Stretch stretch) =>
            [
                stretch.Term,
                stretch.Contrast,
                Places.At(result.Curves, stretch.From),
                Places.At(result.Curves, stretch.To),
                OptionNames.Of(stretch.Kind) + (stretch.IsPossibleArtefact ? " (possible artefact)" : ""),
                Numbers.Signed(stretch.Size),
                Words.Number(stretch.RelativeSize, 2),
                Numbers.PValue(stretch.PValue),
            ];
        page.Table(
            ["term", "contrast", "from", "to", "what differs", "size", "in SDs", "p"],
            result.Stretches.Where(shown.Contains).Select(Cells)
        );
        if (shown.Count < result.Stretches.Count)
            page.Paragraph(
                $"These are the largest {shown.Count} of {result.Stretches.Count}; stretches.csv has them all."
            );
    }

    private static void ContrastTests(this Page page, AnovaResult result)
    {
        string[][] rows =
        [
            .. result
                .Contrasts.Where(test => test.PValue is not null)
                .Select(test =>
                    (string[])
                        [
                            test.Term ?? "",
                            test.Name,
                            Numbers.PValue(test.PValue!.Value),
                            Numbers.PValue(test.AdjustedPValue!.Value),
                        ]
                ),
        ];
        if (rows.Length > 0)
            page.Table(["term", "contrast", "p", "p, adjusted within the term"], rows);
    }

    private static string Convergence(ModelOptions options, bool converged) =>
        options.Hyperparameters is not null
            ? "The hyperparameters were given."
            : $"The estimation of the hyperparameters {(converged ? "converged" : "did not converge")}.";

    private static string[] Row(string stratum, Hyperparameters hyper, bool hasBaseline)
    {
        IEnumerable<KeyValuePair<string, double>> own = hyper.Upsilon.Where(term =>
            !hyper.WithinSubjects.Values.Any(other => other.Upsilon.ContainsKey(term.Key))
        );
        (string Name, double Value)[] values =
        [
            .. hasBaseline
                ? ((string, double)[])[("tau", hyper.Tau), ("etaRho", hyper.EtaRho), ("gammaRho", hyper.GammaRho)]
                : [],
            .. own.Select(term => ($"upsilon of {term.Key}", term.Value)),
            ("alpha", hyper.Alpha),
            (hyper.Sigma0ByLevel is null ? "sigma0" : "sigma0 (geometric mean over levels)", hyper.Sigma0),
            ("nu", hyper.Nu),
            ("etaKappa", hyper.EtaKappa),
            ("gammaKappa", hyper.GammaKappa),
        ];
        return [stratum, string.Join("; ", values.Select(pair => $"{pair.Name} = {Words.Number(pair.Value)}"))];
    }
}
