namespace MarkovGrove.IO;

/// <summary>The columns that the options name, by which one table can be told from the others in its file.</summary>
internal static class AskedColumns
{
    /// <summary>A name that the table surely lacks; null if there is none.</summary>
    public static string? Missing(TableBlock table, ReadOptions options)
    {
        SignalHeader? signals = SignalHeader.Of(table);
        bool Has(string name) => IsPlaceholder(name) || table.Names(name) || signals?.Select(name).Length > 0;
        if (options.Time is { } time && !Has(time))
        {
            return time;
        }

        if (options.Value is { } value && !Has(value))
        {
            return value.Split(',').FirstOrDefault(name => !Has(name) && !IsPartOfName(name, table));
        }

        bool ChoosesNone(Condition condition) =>
            condition.Keeps
            && condition.IsOnAnyOf([SignalHeader.Signal])
            && !condition.Values.Split(',').Any(name => Has(name) || IsPartOfName(name, table));
        return signals is { HasTrials: false } ? Array.Find(Condition.AllOf(options), ChoosesNone)?.Values : null;
    }

    /// <summary>The names that the table has.</summary>
    public static IEnumerable<string> Offered(TableBlock table)
    {
        if (SignalHeader.Of(table) is { } signals)
        {
            return signals.Names;
        }

        SampleRow? header = table.Head.Find(table.Body.IsSpannedBy) ?? table.NumberedHeader;
        return header?.Cells.Where(cell => cell.Length > 0)
            ?? Enumerable.Range(1, table.Body.Width).Select(c => $"V{c}");
    }

    /// <summary>Whether a name is one that is given to a column that has none.</summary>
    public static bool IsPlaceholder(string name) =>
        name == ColumnNames.RowNames || (name is ['V' or 'v', _, ..] && name.Skip(1).All(char.IsAsciiDigit));

    // A comma in a list of names may lie within one.
    private static bool IsPartOfName(string part, TableBlock table) =>
        table
            .Head.SelectMany(row => row.Cells)
            .Any(cell => cell.Split(',') is [_, _, ..] parts && DesignTable.IsAmong(part, parts));
}
