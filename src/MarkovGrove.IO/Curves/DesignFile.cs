namespace MarkovGrove.IO;

/// <summary>A table of labels that is kept apart from the curves.</summary>
/// <param name="Path">The file.</param>
/// <param name="Columns">The columns that have a name.</param>
/// <param name="Rows">Each row's entries in those columns.</param>
/// <param name="Warnings">What was assumed in order to read it.</param>
internal sealed record DesignFile(string Path, string[] Columns, List<string[]> Rows, string[] Warnings)
{
    public static DesignFile Read(string path, ReadOptions options, IReadOnlyList<string> wanted) =>
        InputFile.Reading(path, () => ReadTable(path, options.Encoding, wanted));

    public bool HasColumn(string name) => DesignTable.Matches(Columns, name).Length > 0;

    private static DesignFile ReadTable(string path, string? encoding, IReadOnlyList<string> wanted)
    {
        using Table table = Table.Open(path, new ReadOptions { Encoding = encoding, Header = true }, wanted);
        int[] named = table.ColumnsWhere(c => table.Columns[c].Length > 0);
        var rows = new List<string[]>();
        while (table.MoveNext())
        {
            if (table.IsShortRow)
            {
                throw new InputException(
                    $"At {table.Place} the row has {Words.Count(table.Count, "cell")}, "
                        + $"and the header has {table.Columns.Length}. Complete the row."
                );
            }

            rows.Add(Array.ConvertAll(named, table.Label));
            Limits.RequireCurves(rows.Count);
        }

        string[] warnings = [.. table.Warnings.Select(warning => $"{InputFile.DisplayName(path)}: {warning}")];
        return new DesignFile(path, table.NamesOf(named), rows, warnings);
    }
}
