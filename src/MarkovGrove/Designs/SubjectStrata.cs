namespace MarkovGrove;

/// <summary>Splits a repeated-measures design into error strata, with the subject as the unit of replication.</summary>
/// <remarks>
/// Trials are first averaged within cells. Terms that vary only between subjects see one row for each subject. Every
/// other term sees each subject's own contrasts for the variables that vary within, so its error is how much subjects
/// differ in that very effect.
/// </remarks>
internal static class SubjectStrata
{
    // The name of the one stratum that all within-subject terms share when they cannot have their own.
    private const string Shared = "within subjects";

    /// <summary>The stratum between subjects, then those within.</summary>
    public static Stratum[] Of(Design design, Variable subject, SubjectCells cells, ModelMatrix model)
    {
        RequireMainEffects(design, cells.Within);
        int[] terms = Vectors.Range(0, design.Terms.Count);
        int[] withinTerms = [.. terms.Where(term => design.Terms[term].Variables.Overlaps(cells.Within))];
        int[] firstCurves = [.. cells.CellsOfSubject.Select(own => cells.FirstCurves[own[0]])];
        Stratum between = Stratum.WithBaseline([.. terms.Except(withinTerms)], model, cells.SubjectMeans, firstCurves);
        Stratum[] strata = [between, .. WithinStrata(design, cells, model, withinTerms)];
        if (strata.FirstOrDefault(stratum => !CanBeTested(stratum)) is { } weak)
        {
            throw PartlyBetweenCheck.Refusal(design, subject, cells.Within) ?? TooFewSubjects(design, subject, weak);
        }

        return strata;
    }

    public static IEnumerable<string> Warnings(IReadOnlyList<Stratum> strata)
    {
        int subjects = strata[0].Rows.Rows;
        foreach (Stratum stratum in strata.Skip(1))
        {
            if (stratum.Name == Shared)
            {
                yield return "Most subjects have too few conditions to separate the within-subject terms, "
                    + "so these share one error.";
            }

            if (stratum.Subjects.Length < subjects)
            {
                yield return $"Only {stratum.Subjects.Length} of {subjects} subjects have the conditions needed to "
                    + $"compare {stratum.Name}; the others do not enter that comparison.";
            }
        }
    }

    /// <summary>The responses of each stratum, from a row for each curve.</summary>
    public static Matrix[] Responses(
        SubjectCells cells,
        ModelMatrix model,
        IReadOnlyList<Stratum> strata,
        Matrix curves
    )
    {
        Matrix cellMeans = cells.CellMeans(curves);
        Matrix between = cells.SubjectMeans(cellMeans);
        int[] withinColumns = [.. strata.Skip(1).SelectMany(stratum => stratum.Columns).Order()];
        if (withinColumns.Length > 0)
        {
            // A subject who missed a condition has a mean that lacks its effect, which the other subjects supply.
            Matrix columns = model.Rows.SelectColumns(withinColumns);
            Matrix centres = cells.SubjectMeans(columns);
            LeastSquares fit = LeastSquares.Of(CentredWithinSubjects(columns, centres, cells));
            Matrix effects = fit.InverseTriangle.Times(fit.Basis.Times(cellMeans));
            between.SubtractProduct(centres, effects);
        }

        return [between, .. strata.Skip(1).Select(stratum => SubjectRows.ContrastsOf(cellMeans, stratum.Subjects))];
    }

    private static Matrix CentredWithinSubjects(Matrix columns, Matrix centres, SubjectCells cells)
    {
        Matrix centred = columns.Copy();
        foreach ((int subject, int[] own) in cells.CellsOfSubject.Index())
        {
            foreach (int cell in own)
            {
                Vectors.AddScaled(centred.Row(cell), -1, centres.Row(subject));
            }
        }

        return centred;
    }

    /// <summary>A term whose components vary within subjects in different ways would belong to two strata.</summary>
    private static void RequireMainEffects(Design design, VariableSet within)
    {
        bool SpansStrata(Term term) =>
            term.Components.Any(component => component.Intersect(within) != term.Variables.Intersect(within));
        if (design.Terms.FirstOrDefault(SpansStrata) is { } mixed)
        {
            throw new InputException(
                $"With {Spelling.Name("subject")}, the interaction {Words.Quote(mixed.Name)} needs its main effects "
                    + "beside it. Write * in place of : in the formula."
            );
        }
    }

    private static InputException TooFewSubjects(Design design, Variable subject, Stratum stratum)
    {
        string terms = Words.QuotedList(stratum.Terms.Select(term => design.Terms[term].Name));
        return new InputException(
            $"There are too few subjects in {Words.Quote(subject.Name)} to tell {terms} from the differences between "
                + $"subjects. Use fewer terms, or check that {Spelling.Name("subject")} names the right column."
        );
    }

    private static bool CanBeTested(Stratum stratum)
    {
        Matrix rows = stratum.Rows;
        bool hasReplicates = stratum.ResidualFreedom > 0 && stratum.Clusters.Count() > 1;
        return hasReplicates && new OrthonormalBasis(rows.Rows).AddColumns(rows).Count == rows.Columns;
    }

    /// <summary>
    /// A stratum for each way of varying within subjects; one for all if most subjects have too few cells.
    /// </summary>
    private static Stratum[] WithinStrata(Design design, SubjectCells cells, ModelMatrix model, int[] terms)
    {
        VariableSet WithinPart(int term) => design.Terms[term].Variables.Intersect(cells.Within);
        VariableSet[] parts = [.. terms.Select(WithinPart).Distinct()];
        Stratum StratumOf(VariableSet part)
        {
            SubjectRows[] subjects = SubjectContrasts.Of(model.Codes, cells, [part], [.. parts.Except([part])]);
            int[] own = [.. terms.Where(term => WithinPart(term) == part)];
            return Stratum.WithinSubjects(design.NameOf(part), own, model, subjects);
        }

        bool StandsAlone(Stratum stratum) =>
            CanBeTested(stratum) && 2 * stratum.Subjects.Length >= cells.CellsOfSubject.Length;
        Stratum[] separate = [.. parts.Select(StratumOf)];
        if (parts.Length <= 1 || separate.All(StandsAlone))
        {
            return separate;
        }

        return
        [
            Stratum.WithinSubjects(Shared, terms, model, SubjectContrasts.Of(model.Codes, cells, parts, others: [])),
        ];
    }
}
