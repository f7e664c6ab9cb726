namespace MarkovGrove.IO;

/// <summary>Recognises a design of one column, in which a space is part of a label and no separator.</summary>
internal static class LoneColumn
{
    /// <summary>The column's name and then its labels; null if the rows are something else.</summary>
    /// <param name="rows">The whole file, in preview.</param>
    /// <param name="wanted">Columns that the user named.</param>
    public static string[]? Read(PreviewedRows rows, IReadOnlyList<string> wanted)
    {
        List<SampleRow> all = rows.Preview;
        if (rows.Separator != ' ' && all.Any(row => row.Extent > 1 && !row.IsComment))
        {
            return null;
        }

        int named = all.FindIndex(row => DesignTable.IsAmong(NameIn(row), wanted));
        int header = named >= 0 ? named : all.FindIndex(row => !row.IsComment);
        if (header < 0)
        {
            return null;
        }

        SampleRow[] body = [.. all.Skip(header + 1).Where(row => !IsRemark(TextOf(row)))];
        bool isOneCell = all[header].Extent == 1;

        // With no name to go by, a title or a row of numbers is better judged as in any table.
        bool isHeader = named >= 0 || (isOneCell && body.Any(row => row.IsComment || row.Extent > 1));
        if (!isHeader || body.Length == 0 || (isOneCell && BeginWithRowNames(body)))
        {
            return null;
        }

        return [NameIn(all[header]), .. body.Select(TextOf)];
    }

    /// <summary>Whether a line is a comment, as "# checked" is, and not a label such as "#1" or "# 1".</summary>
    public static bool IsRemark(string line)
    {
        string rest = WithoutMark(line);
        bool markStandsAlone = rest.Length == 0 || rest[0] == ' ';
        return Cells.IsComment(line) && markStandsAlone && !Ids.IsWhole(rest.Trim());
    }

    private static string TextOf(SampleRow row) => string.Join(' ', row.Cells[..row.Extent]);

    // NumPy writes its header as a comment.
    private static string NameIn(SampleRow row) =>
        IsRemark(TextOf(row)) ? WithoutMark(TextOf(row)).Trim() : TextOf(row);

    private static string WithoutMark(string line) => line.TrimStart('#', '%', '/');

    // R's write.table gives row names no cell in the header.
    private static bool BeginWithRowNames(SampleRow[] body) =>
        body.All(row => row.Extent > 1 && row.Extent == body[0].Extent)
        && body.DistinctBy(row => row.Cells[0]).Count() == body.Length;
}
