namespace MarkovGrove.IO;

/// <summary>The candidates of a scan, handed out with their values in the order of a region's curves.</summary>
internal sealed class CandidateFile(
    string path,
    ReadOptions options,
    CandidateTable table,
    Dictionary<string, Candidate> byName,
    Dictionary<string, List<Candidate>>? byRegion
)
{
    /// <summary>The regions that have candidates of their own; null if all candidates go with every region.</summary>
    public IReadOnlyCollection<string>? MappedRegions => byRegion?.Keys;

    /// <summary>Reads the candidates, and the table of region and candidate that says which belong together.</summary>
    public static CandidateFile Read(string path, string? mapPath, ReadOptions options)
    {
        CandidateTable table = InputFile.Reading(path, () => CandidateTable.Read(path, options.Encoding));
        Dictionary<string, Candidate> byName = InputFile.Reading(path, () => ByName(table.Candidates));
        Dictionary<string, List<Candidate>>? byRegion = mapPath is null
            ? null
            : InputFile.Reading(mapPath, () => CandidateMapFile.Read(mapPath, options.Encoding, byName, path));
        return new CandidateFile(path, options, table, byName, byRegion);
    }

    public Candidate Named(string name, LabelledCurves study)
    {
        if (!byName.TryGetValue(name, out Candidate? candidate))
        {
            string names = Words.QuotedList(byName.Keys);
            throw InputFile.Named(path, $"There is no candidate {Words.Quote(name)}. Use one of {names}.");
        }

        RowMatch match = Match(study);
        if (HoldsIds(candidate, match))
        {
            throw InputFile.Named(path, $"{Words.Quote(name)} holds the ids of the curves. Choose a candidate.");
        }

        return Aligned(candidate, match.Rows);
    }

    public Candidate[] For(string region, LabelledCurves study)
    {
        List<Candidate> own = byRegion is null ? table.Candidates : byRegion.GetValueOrDefault(region) ?? [];
        RowMatch match = Match(study);
        return [.. own.Where(one => !HoldsIds(one, match)).Select(candidate => Aligned(candidate, match.Rows))];
    }

    /// <summary>The study with a note of how the candidates are matched to it.</summary>
    public LabelledCurves Noted(LabelledCurves study) =>
        study with
        {
            Notes = [.. study.Notes, Match(study).Note("Candidates", path)],
        };

    /// <summary>The notes that a scan must pass on: which files went with a region by row order alone.</summary>
    public static string[] RowOrderNotes(LabelledCurves study, CandidateFile? candidates) =>
        [.. (candidates?.Noted(study) ?? study).Notes.Where(RowMatch.SaysRowOrder)];

    private static bool HoldsIds(Candidate candidate, RowMatch match) =>
        match.Keys.Any(key => key.Other.Name == candidate.Name);

    private static Dictionary<string, Candidate> ByName(List<Candidate> candidates)
    {
        var byName = new Dictionary<string, Candidate>(Ids.SameName);
        foreach (Candidate candidate in candidates)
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

    private static Candidate Aligned(Candidate candidate, int[] places) =>
        candidate with
        {
            Values = [.. places.Select(place => candidate.Values[place])],
        };

    private RowMatch Match(LabelledCurves study) => CandidateJoin.Match(table, path, study, options);
}
