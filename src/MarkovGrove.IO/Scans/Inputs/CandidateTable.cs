namespace MarkovGrove.IO;

/// <summary>
/// The content of a file of candidates: BIMBAM mean genotypes, or a table with a candidate in each row or column.
/// </summary>
/// <param name="Candidates">The candidates, each with a value for every person, in the file's order.</param>
/// <param name="IdColumns">
/// What may be the ids of those people. One that is also among the candidates is whichever the curves show it to be.
/// </param>
internal sealed record CandidateTable(List<Candidate> Candidates, IdColumn[] IdColumns)
{
    // Fewer whole numbers than this may all differ by chance.
    private const int FewestToSuspect = 5;
    private const int SmallestLongSerial = 1000;

    /// <summary>The first candidate, if it stands where ids would and looks like them.</summary>
    public IdColumn? Suspect =>
        IdColumns.FirstOrDefault(column => column.Name == Candidates[0].Name && LookLikeSerials(Candidates[0].Values));

    /// <summary>Whether the first two values of every candidate could be alleles that are written as numbers.</summary>
    public bool MayBeginWithAlleles { get; init; }

    /// <inheritdoc cref="RowSource.IsLiteral"/>
    public bool IsLiteral { get; init; }

    public static CandidateTable Read(string path, string? encoding)
    {
        using PreviewedRows rows = PreviewedRows.Open(path, encoding);
        Bimbam.Prepare(rows);
        using Table table = Table.Open(rows, new ReadOptions(), wanted: []);
        CandidateTable content = CandidatesInRows.Fits(table)
            ? CandidatesInRows.Read(table)
            : CandidatesInColumns.Read(table);
        InputException.Require(
            table.Numbers.Doubt() is null,
            "The numbers could have decimal or thousands marks. Write them with decimal points only."
        );
        return content with { IsLiteral = table.IsLiteral };
    }

    /// <summary>A candidate as ids, if it is whole numbers that nearly all differ.</summary>
    public static IdColumn? AsIds(Candidate candidate)
    {
        IReadOnlyList<double> values = candidate.Values;
        if (values.Count < FewestToSuspect || !values.All(double.IsInteger) || values.Max() < FewestToSuspect - 1)
        {
            return null;
        }

        var column = new IdColumn(candidate.Name, [.. values.Select(value => Words.Number(value))]);
        return column.IsNearlyDistinct && column.HoldsWholeNumbers ? column : null;
    }

    public static bool HoldsWords(Table table, int column) => column < table.Columns.Length && !table.IsNumeric(column);

    public static void RequireContent(bool hasContent) =>
        InputException.Require(
            hasContent,
            "The candidates have no names, or no values. Give BIMBAM rows (name, two alleles, dosages), "
                + "or a table with a header and a column for each candidate."
        );

    /// <summary>Reads the rest of a table.</summary>
    public static List<CandidateRow> ReadRows(Table table, int[] labelColumns, int[] valueColumns)
    {
        int width = table.Columns.Length;
        var rows = new List<CandidateRow>();
        while (table.MoveNext())
        {
            if (table.IsShortRow)
            {
                throw new InputException(
                    $"At {table.Place} the row has {Words.Count(table.Count, "cell")}, and others have {width}. "
                        + "Complete it, writing NA for missing values."
                );
            }

            string[] labels = Array.ConvertAll(labelColumns, table.Label);
            rows.Add(new CandidateRow(labels, Array.ConvertAll(valueColumns, table.Number)));
            Limits.RequireValues((double)rows.Count * width);
        }

        RequireContent(rows.Count > 0 && valueColumns.Length > 0);
        return rows;
    }

    // Ages and weights are whole numbers too, but they repeat, or are short and far apart.
    private static bool LookLikeSerials(IReadOnlyList<double> values)
    {
        bool areDense = values.Max() - values.Min() < 2 * values.Count;
        return values.Distinct().Count() == values.Count && (areDense || values.Min() >= SmallestLongSerial);
    }
}

/// <summary>A row of a file of candidates.</summary>
internal sealed record CandidateRow(string[] Labels, double[] Values);
