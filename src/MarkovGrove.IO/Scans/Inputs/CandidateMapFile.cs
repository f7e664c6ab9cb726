namespace MarkovGrove.IO;

/// <summary>The table that says which candidates belong to which region, with one pair in each row.</summary>
internal static class CandidateMapFile
{
    /// <summary>The candidates of each region.</summary>
    /// <param name="path">The table.</param>
    /// <param name="encoding">Its encoding, if the user named one.</param>
    /// <param name="known">Every candidate, by name.</param>
    /// <param name="knownPath">The file that they came from.</param>
    public static Dictionary<string, List<Candidate>> Read(
        string path,
        string? encoding,
        Dictionary<string, Candidate> known,
        string knownPath
    )
    {
        using Table table = Table.Open(path, new ReadOptions { Encoding = encoding, Header = false }, wanted: []);
        InputException.Require(
            table.Columns.Length >= 2,
            "The table has one column. Give a region and one of its candidates in each row."
        );
        int regionColumn = 0;
        int candidateColumn = 1;
        string[] top = table.HasHeader ? table.Columns : table.Sample[0].Cells;
        bool hasHeader = table.HasHeader || !top.Any(known.ContainsKey);
        if (hasHeader)
        {
            regionColumn = DesignTable.Matches(top, "region").FirstOrDefault();
            candidateColumn = DesignTable.Matches(top, "candidate").FirstOrDefault(regionColumn == 0 ? 1 : 0);
        }

        // Only a format with a header of its own has passed that row already.
        if (hasHeader && !table.HasHeader)
        {
            table.MoveNext();
        }

        var byRegion = new Dictionary<string, List<Candidate>>(Ids.NamesIn(table.IsLiteral));
        while (table.MoveNext())
        {
            string name = table.Label(candidateColumn);
            if (!known.TryGetValue(name, out Candidate? candidate))
            {
                throw new InputException(
                    $"At {table.Place}, {Words.Quote(name)} is not among the candidates of "
                        + $"{InputFile.DisplayName(knownPath)}. Correct it, or remove the row."
                );
            }

            string region = table.Label(regionColumn);
            byRegion.TryAdd(region, []);
            if (!byRegion[region].Contains(candidate))
            {
                byRegion[region].Add(candidate);
            }
        }

        return byRegion;
    }
}
