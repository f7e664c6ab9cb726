namespace MarkovGrove.IO;

/// <summary>Reads a table with a candidate in each row, and perhaps a first row of ids.</summary>
internal static class CandidatesInRows
{
    private const string HeaderName = "ids in the header";

    // In so many rows, two people's dosages would hardly always differ as two alleles do.
    private const int EnoughToShowAlleles = 20;

    private static readonly string[] RowWords = ["snp", "rs", "variant", "marker", "candidate", "predictor"];

    public static bool Fits(Table table)
    {
        if (!table.HasHeader)
        {
            return true;
        }

        string[] names = table.Columns;
        bool hasAlleles = CandidateTable.HoldsWords(table, column: 1) && !IdColumn.NamesIds(names[1]);
        bool hasNames = table.ExactOf(column: 0) is not null || table.Sample.Any(row => row.HasText(column: 0));
        bool rowNamesAreVariants =
            names[0] == ColumnNames.RowNames && table.Sample.All(row => NamesVariant(row.Cells[0]));
        return hasNames && (hasAlleles || BeginsWithRowWord(names[0]) || rowNamesAreVariants);
    }

    public static CandidateTable Read(Table table)
    {
        string[]? header = table.HasHeader ? table.Columns : TakeHeaderOfNumbers(table);
        bool hasAlleles = CandidateTable.HoldsWords(table, column: 1) || CandidateTable.HoldsWords(table, column: 2);
        int firstValue = hasAlleles ? Bimbam.Labels : 1;
        int[] valueColumns = table.ColumnsWhere(c => c >= firstValue);
        List<Candidate> candidates = CandidateTable
            .ReadRows(table, labelColumns: [0], valueColumns)
            .ConvertAll(row => new Candidate(row.Labels[0], row.Values));
        if (header is not null)
        {
            var ids = new IdColumn(HeaderName, header[firstValue..]) { IsExact = table.IsLiteral };
            return new CandidateTable(candidates, [ids.IsAutomatic ? ids : ids.Declared()]);
        }

        bool hasCodes = !hasAlleles && candidates.All(Bimbam.BeginsWithAlleleCodes);
        CandidateTable.RequireContent(hasAlleles || hasCodes || candidates.Any(row => Cells.IsText(row.Name)));
        if (hasCodes && candidates.Count >= EnoughToShowAlleles)
        {
            return new CandidateTable(candidates.ConvertAll(row => row with { Values = [.. row.Values.Skip(2)] }), []);
        }

        IdColumn[] possible = CandidateTable.AsIds(candidates[0]) is { } first ? [first] : [];
        return new CandidateTable(candidates, possible) { MayBeginWithAlleles = hasCodes };
    }

    private static bool NamesVariant(string name) =>
        name is ['r', 's', >= '0' and <= '9', ..] or ['c', 'h', 'r', >= '0' and <= '9' or 'X' or 'Y', ..];

    private static bool BeginsWithRowWord(string name) =>
        RowWords.Any(word => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>Ids that are numbers look like data, so only the corner shows that their row is a header.</summary>
    private static string[]? TakeHeaderOfNumbers(Table table)
    {
        SampleRow top = table.Sample[0];
        string corner = top.Cells[0];
        bool isHeading = (BeginsWithRowWord(corner) || IdColumn.NamesIds(corner)) && !corner.Any(char.IsAsciiDigit);

        // R's write.table leaves the corner out.
        bool lacksCorner = top.Extent == table.Columns.Length - 1 && top.Number(column: 0) is not null;
        string[] header = lacksCorner ? ["", .. top.Cells[..top.Extent]] : top.Cells[..top.Extent];
        bool holdsIds = header.Length == table.Columns.Length && new IdColumn(corner, header[1..]).IsNearlyDistinct;
        bool areWhole = header.Skip(Bimbam.Labels).All(id => Ids.IsWhole(Ids.Key(id)));
        if (!(isHeading || corner.Length == 0 || lacksCorner) || !holdsIds || !areWhole)
        {
            return null;
        }

        table.MoveNext();
        return header;
    }
}
