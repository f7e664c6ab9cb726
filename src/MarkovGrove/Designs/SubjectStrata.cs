namespace MarkovGrove;

/// <summary>Splits a repeated-measures design into error strata, with the subject as the unit of replication.</summary>
/// <remarks>
/// Trials are first averaged within cells: one subject under one combination of the variables. Terms that vary only
/// between subjects see one row for each subject. Every other term sees each subject's own contrasts for the
/// variables that vary within, so its error is how much subjects differ in that very effect.
/// </remarks>
internal sealed class SubjectStrata
{
    private readonly Design design;
    private readonly int[][] curvesOfCell,
        cellsOfSubject;
    private readonly int[] withinTerms;

    public SubjectStrata(Design design, Variable subject, Coding coding)
    {
        this.design = design;
        int all = design.Mask(_ => true);
        curvesOfCell =
        [
            .. Enumerable
                .Range(0, subject.Values.Length)
                .GroupBy(curve => (Subject: subject.Level(curve), Cell: design.Key(curve, all)))
                .OrderBy(cell => cell.Key.Subject)
                .ThenBy(cell => cell.Key.Cell, StringComparer.Ordinal)
                .Select(cell => cell.ToArray()),
        ];
        cellsOfSubject =
        [
            .. Enumerable
                .Range(0, curvesOfCell.Length)
                .GroupBy(cell => subject.Level(Curve(cell)))
                .Select(cells => cells.ToArray()),
        ];
        Model = new(design, coding, CellCurves);

        int within = WithinMask = design.Mask(variable =>
            cellsOfSubject.Any(cells =>
                cells.Any(cell => variable.Values[Curve(cell)] != variable.Values[Curve(cells[0])])
            )
        );
        int[] terms = Vectors.Range(0, design.Terms.Count);
        withinTerms = [.. terms.Where(t => (design.Terms[t].Mask & within) != 0)];
        if (
            design.Terms.FirstOrDefault(term => term.Components.Any(part => (part & within) != (term.Mask & within))) is
            { } mixed
        )
            throw new InputException(
                $"With --subject, the interaction {Words.Quote(mixed.Name)} needs its main effects beside it. Write * in place of : in the formula."
            );
        Strata =
        [
            Stratum.Of(
                "",
                [.. terms.Except(withinTerms)],
                Model,
                SubjectMeans,
                [.. cellsOfSubject.Select(cells => Curve(cells[0]))],
                []
            ),
            .. WithinStrata(within),
        ];
        if (Strata.FirstOrDefault(stratum => !CanBeTested(stratum)) is { } weak)
        {
            throw PartlyBetweenCheck.Refusal(design, subject, within)
                ?? new InputException(
                    $"There are too few subjects in {Words.Quote(subject.Name)} to tell {Words.QuotedList(weak.Terms.Select(t => design.Terms[t].Name))} from the differences between subjects. "
                        + "Use fewer terms, or check that --subject names the right column."
                );
        }
    }

    public ModelMatrix Model { get; }

    public Stratum[] Strata { get; }

    /// <summary>The variables that vary within some subject.</summary>
    public int WithinMask { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>The first curve of each cell.</summary>
    public int[] CellCurves => [.. curvesOfCell.Select(curves => curves[0])];

    public Matrix CellMeans(Matrix curves) => Means(curves, curvesOfCell);

    public Matrix[] Responses(Matrix curves)
    {
        Matrix cells = CellMeans(curves),
            between = SubjectMeans(cells);
        if (withinTerms.Length > 0)
        {
            // A subject who missed a condition has a mean that lacks its effect, which the other subjects supply.
            Matrix columns = Model.Rows.SelectColumns([.. withinTerms.SelectMany(Model.ColumnsOf)]),
                centres = SubjectMeans(columns);
            for (int s = 0; s < cellsOfSubject.Length; s++)
            {
                foreach (int cell in cellsOfSubject[s])
                    Vectors.AddScaled(columns.Row(cell), -1, centres.Row(s));
            }

            var fit = new LeastSquares(columns);
            between.SubtractProduct(centres, fit.InverseTriangle.Times(fit.Basis.Times(cells)));
        }

        return [between, .. Strata.Skip(1).Select(stratum => Contrasts(cells, stratum.Subjects))];
    }

    private static bool CanBeTested(Stratum stratum) =>
        stratum.ResidualFreedom > 0
        && stratum.Clusters.Count() > 1
        && new OrthonormalBasis(stratum.Rows.Rows).AddColumns(stratum.Rows).Count == stratum.Rows.Columns;

    private static Matrix Contrasts(Matrix cells, SubjectRows[] subjects) =>
        Matrix.Stack([
            new(0, cells.Columns),
            .. subjects.Select(subject => subject.Contrasts.Times(cells.SelectRows(subject.Cells))),
        ]);

    private static Matrix Means(Matrix rows, int[][] groups)
    {
        var means = new Matrix(groups.Length, rows.Columns);
        for (int g = 0; g < groups.Length; g++)
        {
            foreach (int row in groups[g])
                Vectors.AddScaled(means.Row(g), 1.0 / groups[g].Length, rows.Row(row));
        }

        return means;
    }

    private int Curve(int cell) => curvesOfCell[cell][0];

    private Matrix SubjectMeans(Matrix cells) => Means(cells, cellsOfSubject);

    private Stratum[] WithinStrata(int within)
    {
        int[] parts = [.. withinTerms.Select(t => design.Terms[t].Mask & within).Distinct()];
        Stratum[] strata =
        [
            .. parts.Select(part =>
                Within(
                    design.NameOf(part),
                    [.. withinTerms.Where(t => (design.Terms[t].Mask & within) == part)],
                    [part],
                    [.. parts.Except([part])]
                )
            ),
        ];
        if (
            parts.Length > 1
            && !strata.All(stratum => CanBeTested(stratum) && 2 * stratum.Subjects.Length >= cellsOfSubject.Length)
        )
        {
            Warnings.Add(
                "Most subjects have too few conditions to separate the within-subject terms, so these share one error."
            );
            strata = [Within("within subjects", withinTerms, parts, [])];
        }

        foreach (Stratum stratum in strata.Where(stratum => stratum.Subjects.Length < cellsOfSubject.Length))
            Warnings.Add(
                $"Only {stratum.Subjects.Length} of {cellsOfSubject.Length} subjects have the conditions needed to compare {stratum.Name}; the others do not enter that comparison."
            );
        return strata;
    }

    private Stratum Within(string name, int[] terms, int[] parts, int[] otherParts)
    {
        var subjects = new List<SubjectRows>();
        int rows = 0;
        foreach (int[] cells in cellsOfSubject)
        {
            int[] curves = [.. cells.Select(Curve)];
            OrthonormalBasis basis = new OrthonormalBasis(cells.Length).AddColumns(
                Model.Columns([0, .. otherParts], curves)
            );
            int known = basis.Count;
            Matrix contrasts = basis.AddColumns(Model.Columns(parts, curves)).Rows(known);
            if (contrasts.Rows == 0)
                continue;
            subjects.Add(
                new(
                    Vectors.Range(rows, contrasts.Rows),
                    cells,
                    contrasts,
                    Slots(parts, curves, contrasts),
                    string.Join('|', curves.Select(curve => design.Key(curve, WithinMask)))
                )
            );
            rows += contrasts.Rows;
        }

        SubjectRows[] all = [.. subjects];
        return Stratum.Of(
            name,
            terms,
            Model,
            columns => Contrasts(columns, all),
            [.. all.SelectMany(subject => subject.Rows.Select(_ => Curve(subject.Cells[0])))],
            all
        );
    }

    /// <summary>The cells at each level of one factor, if exchanging those levels maps the subject's contrasts onto themselves.</summary>
    private int[][] Slots(int[] parts, int[] curves, Matrix contrasts)
    {
        int[] positions = Vectors.Range(0, curves.Length);
        if (contrasts.Rows == curves.Length - 1)
            return [.. positions.Select(position => (int[])[position])];
        int factor = design.Members(parts[0]).MaxBy(v => design.Variables[v].Levels.Count);
        string Rest(int position) => design.Key(curves[position], ~(1 << factor));
        int[][] slots =
        [
            .. positions
                .GroupBy(position => design.Variables[factor].Values[curves[position]])
                .Select(slot => slot.OrderBy(Rest, StringComparer.Ordinal).ToArray()),
        ];
        bool complete =
            parts.Length == 1
            && !design.Variables[factor].IsNumeric
            && slots.All(slot => slot.Select(Rest).SequenceEqual(slots[0].Select(Rest)));
        return complete ? slots : [];
    }
}
