namespace MarkovGrove;

/// <summary>Each subject's own contrasts among their cells, which are the rows of a within-subject stratum.</summary>
internal static class SubjectContrasts
{
    /// <summary>
    /// The contrasts for some parts of the design that are free of the subject's mean and of the others.
    /// </summary>
    /// <returns>The subjects whose cells allow any.</returns>
    public static SubjectRows[] Of(DesignCodes codes, SubjectCells cells, VariableSet[] parts, VariableSet[] others)
    {
        var subjects = new List<SubjectRows>();
        int firstRow = 0;
        foreach (int[] own in cells.CellsOfSubject)
        {
            int[] curves = [.. own.Select(cell => cells.FirstCurves[cell])];
            var basis = new OrthonormalBasis(own.Length);
            int known = basis.AddColumns(codes.Columns([VariableSet.Empty, .. others], curves)).Count;
            Matrix contrasts = basis.AddColumns(codes.Columns(parts, curves)).Rows(known);
            if (contrasts.Rows == 0)
            {
                continue;
            }

            int[] rows = Vectors.Range(firstRow, contrasts.Rows);
            int[][] slots = Slots(codes.Design, parts, curves, contrasts);
            CellKey pattern = CellKey.Of(curves.Select(curve => codes.Design.Cell(curve, cells.Within)));
            subjects.Add(new SubjectRows(rows, own, curves[0], contrasts, slots, pattern));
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
