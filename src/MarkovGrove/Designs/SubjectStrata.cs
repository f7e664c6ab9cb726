namespace MarkovGrove;

/// <summary>Splits a repeated-measures design into error strata, with the subject as the unit of replication.</summary>
/// <remarks>
/// Terms that vary only between subjects see one row for each subject. Every other term sees each subject's own
/// contrasts for the variables that vary within, so its error is how much subjects differ in that very effect.
/// </remarks>
internal static class SubjectStrata
{
    // The name of the one stratum that all within-subject terms share when they cannot have their own.
    private const string Shared = "within subjects";

    /// <summary>The stratum between subjects, then those within.</summary>
    public static Stratum[] Of(ModelMatrix model, SubjectCells cells)
    {
        Design design = model.Codes.Design;
        Variable subject = design.Subject!;
        RequireMainEffects(design, cells.Within);
        int[] terms = Vectors.Range(0, design.Terms.Count);
        int[] withinTerms = [.. terms.Where(term => design.Terms[term].Variables.Overlaps(cells.Within))];
        int[] adjustedWithin = AdjustedWithin(model, cells, withinTerms);
        Stratum between = Stratum
            .WithBaseline(
                [.. terms.Except(withinTerms)],
                [.. model.AdjustedColumns.Except(adjustedWithin)],
                model,
                curves: []
            )
            .Over(SubjectContrasts.Means(cells), model);
        Stratum[] strata = [between, .. WithinStrata(cells, model, withinTerms, adjustedWithin)];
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
            if (stratum.Name == Shared && stratum.Terms.Length > 1)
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
        Matrix between = SubjectRows.ContrastsOf(cellMeans, strata[0].Subjects);
        int[] withinColumns = [.. Enumerable.Range(0, model.Rows.Columns).Except(strata[0].Columns)];
        if (withinColumns.Length > 0)
        {
            // A subject who missed a condition has a mean that lacks its effect, which the other subjects supply.
            Matrix columns = model.Rows.SelectColumns(withinColumns);
            LeastSquares fit = LeastSquares.Of(CentredWithinSubjects(columns, cells));
            Matrix effects = fit.InverseTriangle.Times(fit.Basis.Times(cellMeans));
            between.SubtractProduct(SubjectRows.ContrastsOf(columns, strata[0].Subjects), effects);
        }

        return [between, .. strata.Skip(1).Select(stratum => SubjectRows.ContrastsOf(cellMeans, stratum.Subjects))];
    }

    private static Matrix CentredWithinSubjects(Matrix columns, SubjectCells cells) =>
        GroupFit.OfMeans(cells.CellsOfSubject, columns.Rows).Residuals(columns);

    /// <summary>The columns adjusted for that have a slope within subjects, beside those of the terms.</summary>
    private static int[] AdjustedWithin(ModelMatrix model, SubjectCells cells, int[] withinTerms)
    {
        if (model.AdjustedColumns.Length == 0)
        {
            return [];
        }

        Matrix centred = CentredWithinSubjects(model.Rows, cells);
        var spanned = new OrthonormalBasis(centred.Rows);
        spanned.AddColumns(centred.SelectColumns([.. withinTerms.SelectMany(model.ColumnsOf)]));
        bool Varies(int column) => GroupFit.IsMoreThanRounding(centred.Column(column));
        return [.. model.AdjustedColumns.Where(column => Varies(column) && spanned.Add(centred.Column(column)))];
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
    private static Stratum[] WithinStrata(SubjectCells cells, ModelMatrix model, int[] terms, int[] adjusted)
    {
        Design design = model.Codes.Design;
        VariableSet WithinPart(int term) => design.Terms[term].Variables.Intersect(cells.Within);
        VariableSet[] parts = [.. terms.Select(WithinPart).Distinct()];
        Stratum StratumOf(VariableSet part)
        {
            SubjectRows[] subjects = SubjectContrasts.Of(model, cells, [part], [.. parts.Except([part])], adjusted);
            int[] own = [.. terms.Where(term => WithinPart(term) == part)];
            return Stratum.WithinSubjects(design.NameOf(part), own, adjusted: [], model, subjects);
        }

        bool StandsAlone(Stratum stratum) =>
            CanBeTested(stratum) && 2 * stratum.Subjects.Length >= cells.CellsOfSubject.Length;
        Stratum[] separate = [.. parts.Select(StratumOf)];
        if ((parts.Length <= 1 && adjusted.Length == 0) || separate.All(StandsAlone))
        {
            return separate;
        }

        SubjectRows[] shared = SubjectContrasts.Of(model, cells, parts, others: [], adjusted: []);
        var seen = new OrthonormalBasis(shared.Sum(subject => subject.Rows.Length));
        Matrix inRows = SubjectRows.ContrastsOf(model.Rows, shared);
        bool Shows(int column) => GroupFit.IsMoreThanRounding(inRows.Column(column)) && seen.Add(inRows.Column(column));
        return [Stratum.WithinSubjects(Shared, terms, [.. adjusted.Where(Shows)], model, shared)];
    }
}
