namespace MarkovGrove.IO;

/// <summary>The candidates of a scan: BIMBAM mean genotypes, or a table with a candidate in each row or in each column.</summary>
internal sealed class CandidateFile
{
    private static readonly string[] RowWords = ["snp", "rs", "variant", "marker", "candidate", "predictor"];

    private readonly string path;
    private readonly List<Candidate> all = [];
    private readonly Dictionary<string, Candidate> byName = [];
    private readonly string? idColumn;
    private readonly string[]? ids;
    private Dictionary<string, List<Candidate>>? byRegion;

    private CandidateFile(string path, ReadOptions options)
    {
        this.path = path;
        using var table = Table.Open(path, new() { Encoding = options.Encoding }, []);
        bool IsWords(int column) => column < table.Columns.Length && !CurveColumns.IsNumeric(table, column);
        bool inRows =
            !table.HasHeader
            || (
                IsWords(0)
                && (
                    IsWords(1)
                    || RowWords.Any(word => table.Columns[0].StartsWith(word, StringComparison.OrdinalIgnoreCase))
                )
            );
        int first =
            inRows ? (IsWords(1) || IsWords(2) ? 3 : 1)
            : IsWords(0) || table.Columns[0] == Table.RowNames || RepeatedMeasuresCheck.NamesPeople(table.Columns[0])
                ? 1
            : 0;
        InputException.Require(
            table.Columns.Length > first && (table.HasHeader || IsWords(0) || first == 3),
            "The candidates have no names, or no values. Give BIMBAM rows (name, two alleles, dosages), or a table with a header and a column for each candidate."
        );
        var rows = new List<(string Label, double[] Values)>();
        while (table.MoveNext())
        {
            if (table.Count < table.Columns.Length)
                throw new InputException(
                    $"At {table.Place} the row has {Words.Count(table.Count, "cell")}, and others have {table.Columns.Length}. Complete it, writing NA for missing values."
                );
            rows.Add((table.Label(0), [.. Enumerable.Range(first, table.Columns.Length - first).Select(table.Number)]));
            Limits.RequireValues((double)rows.Count * table.Columns.Length);
        }

        if (table.Numbers.Doubt() is not null)
            throw new InputException(
                "The numbers could have decimal or thousands marks. Write them with decimal points only."
            );
        all.AddRange(
            inRows
                ? rows.Select(row => new Candidate(row.Label, row.Values))
                : table
                    .Columns[first..]
                    .Select((name, c) => new Candidate(name, [.. rows.Select(row => row.Values[c])]))
        );
        (idColumn, ids) =
            inRows ? (null, table.HasHeader ? table.Columns[first..] : null)
            : first == 1 ? (table.Columns[0], rows.Select(row => row.Label).ToArray())
            : (null, null);
        if (all.FirstOrDefault(candidate => !byName.TryAdd(candidate.Name, candidate)) is { } repeated)
            throw new InputException(
                $"There are two candidates named {Words.Quote(repeated.Name)}. Rename or remove one."
            );
    }

    /// <summary>The regions that have candidates of their own; null if every candidate goes with every region.</summary>
    public IReadOnlyCollection<string>? MappedRegions => byRegion?.Keys;

    /// <summary>Reads the candidates, and the table of region and candidate that says which belong together.</summary>
    public static CandidateFile Read(string path, string? mapPath, ReadOptions options)
    {
        CandidateFile file = InputFile.Reading(path, () => new CandidateFile(path, options));
        if (mapPath is not null)
            file.byRegion = InputFile.Reading(mapPath, () => file.ReadMap(mapPath, options));
        return file;
    }

    public Candidate Named(string name, Study study) =>
        Aligned(
            [
                byName.GetValueOrDefault(name)
                    ?? throw InputFile.Named(
                        path,
                        $"There is no candidate {Words.Quote(name)}. Use one of {Words.QuotedList(byName.Keys)}."
                    ),
            ],
            study
        )[0];

    public Candidate[] For(string region, Study study) =>
        Aligned(byRegion is null ? all : byRegion.GetValueOrDefault(region) ?? [], study);

    /// <summary>The candidates in the order of a study's curves: by id if a column of its labels holds the ids, and otherwise in the order of its file.</summary>
    private Candidate[] Aligned(List<Candidate> candidates, Study study)
    {
        Dictionary<string, int> places = [];
        foreach ((int i, string id) in (ids ?? []).Index())
            InputException.Require(
                places.TryAdd(DesignFile.Key([id]), i),
                $"The candidates list {Words.Quote(id)} twice. Keep one."
            );
        int Known(string column) => study.Table[column].Count(label => places.ContainsKey(DesignFile.Key([label])));
        string? matching = ids is null
            ? null
            : study
                .Table.Names.Where(column => column != Table.RowNames || ids.Any(Cells.IsText))
                .FirstOrDefault(column =>
                    (idColumn is not null && DesignTable.IsAmong(column, [idColumn]))
                    || (ids.Any(Cells.IsText) && 2 * Known(column) > study.Curves.Count)
                );
        int[] order =
            matching is not null
                ?
                [
                    .. study
                        .Table[matching]
                        .Select(label =>
                            places.TryGetValue(DesignFile.Key([label]), out int place)
                                ? place
                                : throw new InputException(
                                    $"The candidates have no value for {Words.Quote(label)}. Add it, or correct the id."
                                )
                        ),
                ]
            : all[0].Values.Count == study.Curves.Count + study.Dropped.Count ? study.PlacesInFile
            : throw new InputException(
                $"The candidates have {all[0].Values.Count} values each, for {Words.Count(study.Curves.Count + study.Dropped.Count, "curve")}. Give one for each curve, or ids in both files."
            );
        return
        [
            .. candidates.Select(candidate =>
                candidate with
                {
                    Values = [.. order.Select(place => candidate.Values[place])],
                }
            ),
        ];
    }

    private Dictionary<string, List<Candidate>> ReadMap(string mapPath, ReadOptions options)
    {
        using var table = Table.Open(mapPath, new() { Encoding = options.Encoding, Header = false }, []);
        InputException.Require(
            table.Columns.Length >= 2,
            "The table has one column. Give a region and one of its candidates in each row."
        );
        string[] top = table.Sample[0].Cells;
        bool hasHeader = !top.Any(byName.ContainsKey);
        int region = hasHeader ? DesignTable.Matches(top, "region").FirstOrDefault() : 0,
            candidate = hasHeader ? DesignTable.Matches(top, "candidate").FirstOrDefault(region == 0 ? 1 : 0) : 1;
        var map = new Dictionary<string, List<Candidate>>();
        if (hasHeader)
            table.MoveNext();
        while (table.MoveNext())
        {
            Candidate found = byName.GetValueOrDefault(table.Label(candidate))
                ?? throw new InputException(
                    $"At {table.Place}, {Words.Quote(table.Label(candidate))} is not among the candidates of {path}. Correct it, or remove the row."
                );
            List<Candidate> own = map[table.Label(region)] = map.GetValueOrDefault(table.Label(region)) ?? [];
            if (!own.Contains(found))
                own.Add(found);
        }

        return map;
    }
}
