namespace MarkovGrove.IO;

/// <summary>Names the columns of a table.</summary>
internal static class ColumnNames
{
    /// <summary>The name given to an unnamed first column, which is where R and pandas put row names.</summary>
    public const string RowNames = "(row name)";

    /// <summary>The header's names, or V1, V2 and so on if there is none.</summary>
    public static string[] Of(TableStart start, List<SampleRow> data)
    {
        string[]? header = start.Header;
        int[] extents = [.. data.Select(row => row.Extent).Order()];
        if (header is null)
        {
            int upperQuartile = extents[extents.Length * 3 / 4];
            return [.. Enumerable.Range(1, upperQuartile).Select(number => $"V{number}")];
        }

        int lastNamed = Array.FindLastIndex(header, name => name.Length > 0);
        string[] names = header[..(start.SpansGroups ? header.Length : lastNamed + 1)];

        // R's write.table gives the column of row names no cell in the header.
        int medianExtent = extents[extents.Length / 2];
        bool isOneShort = medianExtent == names.Length + 1 && header.Length == names.Length;
        if (isOneShort && BeginWithRowNames(data))
        {
            names = ["", .. names];
        }

        int first = CountBlankColumns(names, data);
        if (first < names.Length && StandsForNoName(names[first]))
        {
            names[first] = RowNames;
        }

        return names;
    }

    private static bool BeginWithRowNames(List<SampleRow> data)
    {
        string[] firstCells = [.. data.Select(row => row.Cells[0])];
        bool distinct = firstCells.Distinct().Count() == firstCells.Length;
        return distinct && firstCells.All(cell => Cells.IsText(cell) || int.TryParse(cell, out _));
    }

    /// <summary>The columns at the left that have neither a name nor data.</summary>
    private static int CountBlankColumns(string[] names, List<SampleRow> data)
    {
        bool HasNoData(int column) => data.All(row => column >= row.Extent || row.Cells[column].Length == 0);
        return names.TakeWhile((name, column) => name.Length == 0 && HasNoData(column)).Count();
    }

    /// <summary>Whether a name is empty, or is what pandas or readr calls a column that had none.</summary>
    private static bool StandsForNoName(string name) => name is "" or "Unnamed: 0" or "...1" or "__index_level_0__";
}
