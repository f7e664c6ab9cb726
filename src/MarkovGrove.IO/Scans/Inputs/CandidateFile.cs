namespace MarkovGrove.IO;

/// <summary>The candidates of a scan, handed out with their values in the order of a region's curves.</summary>
/// <remarks>Where the curves are given as observations of several signals, the values are those of these.</remarks>
internal sealed class CandidateFile(
    string path,
    ReadOptions options,
    CandidateTable table,
    Dictionary<string, Candidate> byName,
    Dictionary<string, List<Candidate>>? byRegion
)
{
    /// <summary>Reads the candidates, and the table of region and candidate that says which belong together.</summary>
    public static CandidateFile Read(string path, string? mapPath, ReadOptions options)
    {
        CandidateTable table = InputFile.Reading(path, () => CandidateTable.Read(path, options.Encoding));
        Dictionary<string, Candidate> byName = InputFile.Reading(path, () => ByName(table));
        Dictionary<string, List<Candidate>>? byRegion = mapPath is null
            ? null
            : InputFile.Reading(mapPath, () => CandidateMapFile.Read(mapPath, options.Encoding, byName, path));
        return new CandidateFile(path, options, table, byName, byRegion);
    }

    /// <summary>Refuses a table of region and candidate that names none of a scan's regions.</summary>
    public void RequireMappedRegions(string? mapPath, IReadOnlyList<string> regions) =>
        InputException.Require(
            byRegion is null || byRegion.Keys.Intersect(regions, Ids.SameName).Any(),
            $"{InputFile.DisplayName(mapPath ?? "")}: None of its regions is in the input. "
                + $"Name them as the scan does, such as {Words.Quote(regions[0])}."
        );

    public Candidate Named(string name, LabelledCurves study, ObservedCurves? observed = null)
    {
        if (!byName.TryGetValue(name, out Candidate? candidate))
        {
            string names = Words.QuotedList(byName.Keys);
            throw InputFile.Named(path, $"There is no candidate {Words.Quote(name)}. Use one of {names}.");
        }

        RowMatch match = Match(study, observed);
        if (HoldsIds(candidate, match))
        {
            throw InputFile.Named(path, $"{Words.Quote(name)} holds the ids of the curves. Choose a candidate.");
        }

        return Aligned(candidate, match.Rows, observed);
    }

    public Candidate[] For(string region, LabelledCurves study, ObservedCurves? observed = null)
    {
        List<Candidate> own = byRegion is null ? table.Candidates : byRegion.GetValueOrDefault(region) ?? [];
        RowMatch match = Match(study, observed);
        return [.. own.Where(one => !HoldsIds(one, match)).Select(one => Aligned(one, match.Rows, observed))];
    }

    /// <summary>The study with a note of how the candidates are matched to it.</summary>
    public LabelledCurves Noted(LabelledCurves study, ObservedCurves? observed = null) =>
        study with
        {
            Notes = [.. study.Notes, Match(study, observed).Note("Candidates", path)],
        };

    /// <summary>The notes that a scan must pass on: which files went with a region by row order alone.</summary>
    public static string[] RowOrderNotes(LabelledCurves study, CandidateFile? candidates, ObservedCurves? observed) =>
        [.. (candidates?.Noted(study, observed) ?? study).Notes.Where(RowMatch.SaysRowOrder)];

    private static bool HoldsIds(Candidate candidate, RowMatch match) =>
        match.Keys.Any(key => key.Other.Name == candidate.Name);

    private static Dictionary<string, Candidate> ByName(CandidateTable table)
    {
        var byName = new Dictionary<string, Candidate>(Ids.NamesIn(table.IsLiteral));
        foreach (Candidate candidate in table.Candidates)
        {
            if (!byName.TryAdd(candidate.Name, candidate))
            {
                throw new InputException(
                    $"There are two candidates named {Words.Quote(candidate.Name)}. Rename or remove one."
                );
            }
        }

        return byName;
    }

    private static Candidate Aligned(Candidate candidate, int[] places, ObservedCurves? observed)
    {
        Candidate ofCurves = candidate with { Values = [.. places.Select(place => candidate.Values[place])] };
        return observed?.OfObservations(ofCurves) ?? ofCurves;
    }

    private RowMatch Match(LabelledCurves study, ObservedCurves? observed) =>
        CandidateJoin.Match(table, path, study, observed, options);
}
