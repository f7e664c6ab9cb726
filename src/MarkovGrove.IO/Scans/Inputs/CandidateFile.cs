namespace MarkovGrove.IO;

/// <summary>The candidates of a scan, handed out with their values in the order of a region's curves.</summary>
internal sealed class CandidateFile(
    string path,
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
        return new CandidateFile(path, table, byName, byRegion);
    }

    public Candidate Named(string name, LabelledCurves study)
    {
        if (!byName.TryGetValue(name, out Candidate? candidate))
        {
            string names = Words.QuotedList(byName.Keys);
            throw InputFile.Named(path, $"There is no candidate {Words.Quote(name)}. Use one of {names}.");
        }

        return Aligned(candidate, CandidateJoin.Places(table, study));
    }

    public Candidate[] For(string region, LabelledCurves study)
    {
        List<Candidate> own = byRegion is null ? table.Candidates : byRegion.GetValueOrDefault(region) ?? [];
        int[] places = CandidateJoin.Places(table, study);
        return [.. own.Select(candidate => Aligned(candidate, places))];
    }

    private static Dictionary<string, Candidate> ByName(List<Candidate> candidates)
    {
        var byName = new Dictionary<string, Candidate>();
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
}
