namespace MarkovGrove.IO;

/// <summary>
/// The content of a file of candidates: BIMBAM mean genotypes, or a table with a candidate in each row or column.
/// </summary>
/// <param name="Candidates">The candidates, each with a value for every person, in the file's order.</param>
/// <param name="People">The ids of those people, if the file gives them.</param>
/// <param name="IdColumn">The name of the column of ids, if they stand in one.</param>
internal sealed record CandidateTable(List<Candidate> Candidates, string[]? People, string? IdColumn)
{
    // A BIMBAM row begins with a name and two alleles.
    private const int BimbamLabels = 3;

    private static readonly string[] RowWords = ["snp", "rs", "variant", "marker", "candidate", "predictor"];

    public static CandidateTable Read(string path, string? encoding)
    {
        using Table table = Table.Open(path, new ReadOptions { Encoding = encoding }, wanted: []);
        return HasCandidatesInRows(table) ? FromRows(table) : FromColumns(table);
    }

    private static bool HasCandidatesInRows(Table table)
    {
        bool NamesCandidates(string word) => table.Columns[0].StartsWith(word, StringComparison.OrdinalIgnoreCase);
        return !table.HasHeader
            || (HoldsWords(table, column: 0) && (HoldsWords(table, column: 1) || RowWords.Any(NamesCandidates)));
    }

    private static CandidateTable FromRows(Table table)
    {
        bool hasAlleles = HoldsWords(table, column: 1) || HoldsWords(table, column: 2);
        int firstValue = hasAlleles ? BimbamLabels : 1;
        RequireContent(table, firstValue, hasNames: table.HasHeader || hasAlleles || HoldsWords(table, column: 0));
        List<Candidate> candidates = ReadRows(table, firstValue)
            .ConvertAll(row => new Candidate(row.Label, row.Values));
        return new CandidateTable(candidates, table.HasHeader ? table.Columns[firstValue..] : null, IdColumn: null);
    }

    private static CandidateTable FromColumns(Table table)
    {
        string firstName = table.Columns[0];
        bool hasIds =
            HoldsWords(table, column: 0)
            || firstName == ColumnNames.RowNames
            || RepeatedMeasuresCheck.NamesPeople(firstName);
        int firstValue = hasIds ? 1 : 0;
        RequireContent(table, firstValue, hasNames: true);
        List<NumberRow> rows = ReadRows(table, firstValue);
        Candidate InColumn(string name, int index) => new Candidate(name, [.. rows.Select(row => row.Values[index])]);
        List<Candidate> candidates = [.. table.Columns[firstValue..].Select(InColumn)];
        return hasIds
            ? new CandidateTable(candidates, [.. rows.Select(row => row.Label)], firstName)
            : new CandidateTable(candidates, People: null, IdColumn: null);
    }

    private static bool HoldsWords(Table table, int column) =>
        column < table.Columns.Length && !table.IsNumeric(column);

    private static void RequireContent(Table table, int firstValue, bool hasNames) =>
        InputException.Require(
            table.Columns.Length > firstValue && hasNames,
            "The candidates have no names, or no values. Give BIMBAM rows (name, two alleles, dosages), "
                + "or a table with a header and a column for each candidate."
        );

    private static List<NumberRow> ReadRows(Table table, int firstValue)
    {
        int width = table.Columns.Length;
        int[] valueColumns = Vectors.Range(firstValue, width - firstValue);
        var rows = new List<NumberRow>();
        while (table.MoveNext())
        {
            if (table.IsShortRow)
            {
                throw new InputException(
                    $"At {table.Place} the row has {Words.Count(table.Count, "cell")}, and others have {width}. "
                        + "Complete it, writing NA for missing values."
                );
            }

            rows.Add(new NumberRow(table.Label(column: 0), Array.ConvertAll(valueColumns, table.Number)));
            Limits.RequireValues((double)rows.Count * width);
        }

        InputException.Require(
            table.Numbers.Doubt() is null,
            "The numbers could have decimal or thousands marks. Write them with decimal points only."
        );
        return rows;
    }

    private sealed record NumberRow(string Label, double[] Values);
}
