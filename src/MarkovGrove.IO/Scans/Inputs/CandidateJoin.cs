namespace MarkovGrove.IO;

/// <summary>Matches the values of candidates to curves.</summary>
internal static class CandidateJoin
{
    private const int Alleles = 2;

    /// <summary>For each curve, the place of its value in a candidate.</summary>
    public static RowMatch Match(CandidateTable candidates, string path, LabelledCurves study, ReadOptions options)
    {
        int values = candidates.Candidates[0].Values.Count;
        int curvesInFile = study.Curves.Count + study.Dropped.Count;
        int skipped = candidates.MayBeginWithAlleles && values == curvesInFile + Alleles ? Alleles : 0;
        int[]? inOrder = values - skipped == curvesInFile ? [.. study.PlacesInFile.Select(at => at + skipped)] : null;

        IdColumn[] own = candidates.IdColumns.Length > 0 || options.Id.Count > 0 ? ColumnsOf(study.Labels) : [];
        var join = new IdJoin(own, candidates.IdColumns, InputFile.DisplayName(path), inOrder)
        {
            Asked = options.Id,
            MustUseAsked = options.Id.Count > 0 && options.DesignFile is null && options.Value is null,
        };
        RowMatch match = join.Match()
            ?? throw new InputException(
                $"The candidates have {values} values each, for {Words.Count(curvesInFile, "curve")}. "
                    + "Give one for each curve, or ids in both files."
            );
        if (match.IsByOrder && candidates.Suspect is { } suspect && !match.Keys.Any(key => key.Other == suspect))
        {
            throw new InputException(
                $"In {InputFile.DisplayName(path)}, {suspect.Shown} could be ids or a candidate, and matches no ids "
                    + "of the curves. Name it id; or if it is a candidate, put ids or another candidate before it."
            );
        }

        return match;
    }

    private static IdColumn[] ColumnsOf(DesignTable labels) =>
        [
            .. labels
                .Names.Where(name => DesignTable.Matches(labels.Names, name).Length == 1)
                .Select(name => new IdColumn(name, labels[name])),
        ];
}
