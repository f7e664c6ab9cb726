namespace MarkovGrove.IO;

/// <summary>Matches the samples of a VCF file to tracks: by their names, or by a label with the same ids.</summary>
/// <param name="OfCurve">For each curve, the place of its sample in the header.</param>
/// <param name="Label">The label that matched.</param>
internal sealed record VcfSamples(int[] OfCurve, string Label)
{
    private const int MostShown = 3;

    /// <summary>How many of the samples have a track.</summary>
    public int Count => OfCurve.Distinct().Count();

    public static VcfSamples Match(VcfHeader header, DesignTable labels)
    {
        // Two samples of one file are two samples, however alike their ids.
        var samples = new IdColumn("the samples of the header", header.Samples, isDeclared: true) { IsExact = true };
        IdColumn[] own = [.. IdColumn.AllOf(labels).Where(column => new IdPair(column, samples).HoldSameIds)];
        if (own.Length == 0)
        {
            throw new InputException(
                $"Its samples ({Shown(header.Samples)}) are not those of the tracks "
                    + $"({Shown(labels[FolderFile.SourceLabel])}). Name the tracks by these ids, take the ids "
                    + $"from their names with {Spelled.Files}, or give {Spelled.Design} a column of them."
            );
        }

        RowMatch match = new IdJoin(own, [samples], "its header", inOrder: null) { NeedsRows = false }.Match()!;
        IdColumn ids = match.Keys[0].Own;
        string[] absent = [.. ids.Entries.Where((_, curve) => match.Rows[curve] == RowMatch.NoRow).Distinct()];
        if (absent.Length > 0)
        {
            var others = new Condition(ids.Name, Keeps: false, string.Join(',', absent));
            string choice = absent.Length <= MostShown ? others.AsOption : Spelled.Where;
            throw new InputException(
                $"There is no sample {Shown(absent)}; the header has {Shown(header.Samples)}. "
                    + $"Correct the ids, or leave out those tracks with {choice}."
            );
        }

        return new VcfSamples(match.Rows, ids.Name);
    }

    private static string Shown(IEnumerable<string> ids) => Words.QuotedList(ids, MostShown);
}
