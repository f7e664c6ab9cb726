namespace MarkovGrove.IO;

/// <summary>Matches the values of candidates to curves.</summary>
internal static class CandidateJoin
{
    private const int Alleles = 2;

    /// <summary>For each curve, the place of its value in a candidate.</summary>
    public static RowMatch Match(
        CandidateTable candidates,
        string path,
        LabelledCurves study,
        ObservedCurves? observed,
        ReadOptions options
    )
    {
        int values = candidates.Candidates[0].Values.Count;
        int chosen = study.Curves.Count + study.Dropped.Count;
        int[]? inOrder = InOrder(candidates, study, observed, chosen, path);
        string orObservations =
            observed?.Places().Length > 0 ? $" in {Words.Count(observed.Count, "observation")}" : "";

        IdColumn[] own = candidates.IdColumns.Length > 0 || options.Id.Count > 0 ? IdColumn.AllOf(study.Labels) : [];
        var join = new IdJoin(own, candidates.IdColumns, InputFile.DisplayName(path), inOrder)
        {
            Asked = options.Id,
            MustUseAsked = options.Id.Count > 0 && options.DesignFile is null && options.Value is null,
        };
        RowMatch match = join.Match()
            ?? throw new InputException(
                $"The candidates have {values} values each, for {Words.Count(chosen, "curve")}{orObservations}. "
                    + $"Give one for each{(orObservations.Length > 0 ? "" : " curve")}, or ids in both files."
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

    /// <summary>
    /// The places by order, if there is a value for each curve of the file, each chosen one, or each observation.
    /// </summary>
    private static int[]? InOrder(
        CandidateTable candidates,
        LabelledCurves study,
        ObservedCurves? observed,
        int chosen,
        string path
    )
    {
        int values = candidates.Candidates[0].Values.Count;
        int[]? PlacesAmong(int curves, int[] places)
        {
            int skipped = candidates.MayBeginWithAlleles && values == curves + Alleles ? Alleles : 0;
            return values - skipped == curves && places.Length > 0
                ? Array.ConvertAll(places, at => at + skipped)
                : null;
        }

        int[]? ofAll = PlacesAmong(study.CurvesInFile, study.PlacesInFile);
        int[]? ofChosen = PlacesAmong(chosen, study.PlacesAmongChosen);
        if (ofAll is not null && ofChosen is not null && chosen < study.CurvesInFile)
        {
            throw new InputException(
                $"{InputFile.DisplayName(path)} may have a value for every curve, or two alleles and one for each "
                    + "chosen curve. Write the alleles as letters, or give both files ids."
            );
        }

        return ofAll ?? ofChosen ?? (observed is null ? null : PlacesAmong(observed.Count, observed.Places()));
    }
}
