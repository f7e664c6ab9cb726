namespace MarkovGrove;

/// <summary>Each subject's own mean and contrasts among their cells, which are the rows of the strata.</summary>
internal static class SubjectContrasts
{
    /// <summary>Each subject's mean.</summary>
    public static SubjectRows[] Means(SubjectCells cells)
    {
        SubjectRows MeanOf(int[] own, int subject)
        {
            var ones = new Matrix(own.Length, columns: 1, [.. own.Select(_ => 1.0)]);
            Matrix weights = cells.Decorrelated(own, cells.Decorrelated(own, ones)).Transposed();
            Vectors.Scale(weights.Data, 1 / Vectors.Sum(weights.Data));
            return new SubjectRows(
                [subject],
                own,
                cells.FirstCurves[own[0]],
                weights,
                Matrix.Identity(1),
                Slots: [],
                Pattern: default
            );
        }

        return [.. cells.CellsOfSubject.Select(MeanOf)];
    }

    /// <summary>
    /// The contrasts for some parts of the design that are free of the subject's mean and of the others.
    /// </summary>
    /// <param name="model">The model matrix.</param>
    /// <param name="cells">The cells.</param>
    /// <param name="parts">The parts.</param>
    /// <param name="others">The other parts.</param>
    /// <param name="adjusted">Further columns of the model that the contrasts are free of.</param>
    /// <returns>The subjects whose cells allow any.</returns>
    public static SubjectRows[] Of(
        ModelMatrix model,
        SubjectCells cells,
        VariableSet[] parts,
        VariableSet[] others,
        int[] adjusted
    )
    {
        DesignCodes codes = model.Codes;

        // Subjects differ alike in every comparison of levels, whatever the coding.
        DesignCodes even = DesignCodes.Of(codes.Design, Coding.Sum, cells.FirstCurves);
        var subjects = new List<SubjectRows>();
        int firstRow = 0;
        foreach (int[] own in cells.CellsOfSubject)
        {
            int[] curves = [.. own.Select(cell => cells.FirstCurves[cell])];
            var basis = new OrthonormalBasis(own.Length);
            basis.AddColumns(cells.Decorrelated(own, codes.Columns([VariableSet.Empty, .. others], curves)));
            int known = basis
                .AddColumns(cells.Decorrelated(own, model.Rows.SelectRows(own).SelectColumns(adjusted)))
                .Count;
            Matrix found = basis.AddColumns(cells.Decorrelated(own, codes.Columns(parts, curves))).Rows(known);
            if (found.Rows == 0)
            {
                continue;
            }

            Matrix contrasts = cells.Decorrelated(own, found.Transposed()).Transposed();
            Matrix responses = contrasts.Times(even.Columns(parts, curves));
            int[] rows = Vectors.Range(firstRow, contrasts.Rows);
            int[][] slots = adjusted.Length == 0 ? Slots(codes.Design, parts, curves, contrasts) : [];
            CellKey pattern = CellKey.Of(curves.Select(curve => codes.Design.Cell(curve, cells.Within)));
            subjects.Add(new SubjectRows(rows, own, curves[0], contrasts, responses, slots, pattern));
            firstRow += contrasts.Rows;
        }

        return [.. subjects];
    }

    /// <summary>
    /// The cells at each level of one factor, if exchanging those maps the contrasts onto themselves.
    /// </summary>
    private static int[][] Slots(Design design, VariableSet[] parts, int[] curves, Matrix contrasts)
    {
        int[] positions = Vectors.Range(0, curves.Length);
        if (contrasts.Rows == curves.Length - 1)
        {
            return [.. positions.Chunk(1)];
        }

        int largest = parts[0].Members.MaxBy(v => design.Variables[v].Levels.Count);
        Variable factor = design.Variables[largest];
        CellKey Rest(int position) => design.Cell(curves[position], design.All.Except(VariableSet.Of(largest)));
        int[][] slots =
        [
            .. positions
                .GroupBy(position => factor.Values[curves[position]])
                .Select(slot => slot.OrderBy(Rest, CellKey.Order).ToArray()),
        ];
        bool isCrossed = slots.All(slot => slot.Select(Rest).SequenceEqual(slots[0].Select(Rest)));
        return parts.Length == 1 && !factor.IsNumeric && isCrossed ? slots : [];
    }
}
