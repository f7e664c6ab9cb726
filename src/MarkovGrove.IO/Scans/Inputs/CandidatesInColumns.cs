namespace MarkovGrove.IO;

/// <summary>Reads a table with a candidate in each column, and perhaps columns of ids.</summary>
internal static class CandidatesInColumns
{
    // The columns before the dosages in PLINK's .raw files. The first two are ids.
    private static readonly string[] PlinkColumns = ["FID", "IID", "PAT", "MAT", "SEX", "PHENOTYPE"];

    public static CandidateTable Read(Table table)
    {
        bool isPlink = table.Columns.AsSpan().StartsWith(PlinkColumns);
        int[] idColumns = isPlink ? [1, 0] : table.ColumnsWhere(c => HoldsIds(table, c));
        int firstValue = isPlink ? PlinkColumns.Length : 0;
        int[] valueColumns = table.ColumnsWhere(c => c >= firstValue && !idColumns.Contains(c));
        List<CandidateRow> rows = CandidateTable.ReadRows(table, idColumns, valueColumns);

        Candidate InColumn(string name, int index) => new Candidate(name, [.. rows.Select(row => row.Values[index])]);
        List<Candidate> candidates = [.. table.NamesOf(valueColumns).Select(InColumn)];
        IdColumn[] ids = IdColumn.AllOf(
            table.NamesOf(idColumns),
            [.. rows.Select(row => row.Labels)],
            table.ExactByName()
        );
        IEnumerable<IdColumn> possible = ids.All(column => column.IsAutomatic)
            ? candidates.Select(CandidateTable.AsIds).OfType<IdColumn>()
            : [];
        return new CandidateTable(candidates, [.. ids, .. possible]);
    }

    private static bool HoldsIds(Table table, int column)
    {
        string name = table.Columns[column];
        bool holdsWords = CandidateTable.HoldsWords(table, column);
        if (column == 0 && (holdsWords || name == ColumnNames.RowNames || IdColumn.NamesIds(name)))
        {
            return true;
        }

        if (!holdsWords && !IdColumn.NamesIds(name) && !IdColumn.NamesCounter(name))
        {
            return false;
        }

        // Further in, patient_age is a candidate and a word is a faulty value, so the entries must look like ids too.
        var top = new IdColumn(name, [.. table.Sample.Select(row => row.Cells.ElementAtOrDefault(column) ?? "")])
        {
            IsExact = table.ExactOf(column) is not null,
        };
        bool isPlainlyNamed = DesignTable.IsAmong(name, ["id", "iid", "fid"]);
        return isPlainlyNamed || ((top.IdentifiesRows || top.IsAutomatic) && (holdsWords || top.HoldsWholeNumbers));
    }
}
