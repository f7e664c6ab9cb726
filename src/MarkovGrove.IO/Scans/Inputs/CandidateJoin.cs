namespace MarkovGrove.IO;

/// <summary>Matches the values of candidates to curves.</summary>
internal static class CandidateJoin
{
    /// <summary>
    /// For each curve, the place of its value in a candidate: by id if a column of its labels holds the ids, and
    /// otherwise in the order of its file.
    /// </summary>
    public static int[] Places(CandidateTable candidates, LabelledCurves study)
    {
        if (candidates.People is { } people)
        {
            Dictionary<string, int> placeOfId = PlacesOfIds(people);
            if (MatchingColumn(candidates, people, placeOfId, study) is { } column)
            {
                return [.. study.Labels[column].Select(id => PlaceOf(id, placeOfId))];
            }
        }

        int values = candidates.Candidates[0].Values.Count;
        int curvesInFile = study.Curves.Count + study.Dropped.Count;
        if (values != curvesInFile)
        {
            throw new InputException(
                $"The candidates have {values} values each, for {Words.Count(curvesInFile, "curve")}. "
                    + "Give one for each curve, or ids in both files."
            );
        }

        return study.PlacesInFile;
    }

    private static Dictionary<string, int> PlacesOfIds(string[] people)
    {
        var places = new Dictionary<string, int>();
        foreach ((int place, string id) in people.Index())
        {
            if (!places.TryAdd(Ids.Key(id), place))
            {
                throw new InputException($"The candidates list {Words.Quote(id)} twice. Keep one.");
            }
        }

        return places;
    }

    /// <summary>The first column that has the name of the ids or, if they are words, mostly holds them.</summary>
    private static string? MatchingColumn(
        CandidateTable candidates,
        string[] people,
        Dictionary<string, int> placeOfId,
        LabelledCurves study
    )
    {
        bool idsAreWords = people.Any(Cells.IsText);
        bool HasTheirName(string column) => candidates.IdColumn is { } name && DesignTable.IsAmong(column, [name]);
        bool MostlyHoldsThem(string column) =>
            2 * study.Labels[column].Count(label => placeOfId.ContainsKey(Ids.Key(label))) > study.Curves.Count;
        bool Matches(string column) =>
            idsAreWords
                ? HasTheirName(column) || MostlyHoldsThem(column)
                : HasTheirName(column) && column != ColumnNames.RowNames;
        return study.Labels.Names.FirstOrDefault(Matches);
    }

    private static int PlaceOf(string id, Dictionary<string, int> placeOfId) =>
        placeOfId.TryGetValue(Ids.Key(id), out int place)
            ? place
            : throw new InputException(
                $"The candidates have no value for {Words.Quote(id)}. Add it, or correct the id."
            );
}
