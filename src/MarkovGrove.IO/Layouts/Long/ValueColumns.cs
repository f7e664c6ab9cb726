namespace MarkovGrove.IO;

/// <summary>The measured columns of a long file, which <see cref="ReadOptions.Value"/> lists.</summary>
internal static class ValueColumns
{
    /// <summary>The label that holds the column's name, where there are several.</summary>
    public const string SignalLabel = "signal";

    /// <summary>
    /// The names that a header must have. With a comma there are none for sure, since only the header can say whether
    /// it parts two names or lies within one.
    /// </summary>
    public static string[] Asked(ReadOptions options) =>
        options.Value is { } value && !MayBeSeveral(options) ? [value] : [];

    public static bool MayBeSeveral(ReadOptions options) => options.Value?.Contains(',') ?? false;

    /// <summary>The index of each column in the list.</summary>
    public static int[] Find(string[] columns, string list)
    {
        ILookup<string, int> byName = Enumerable
            .Range(0, columns.Length)
            .ToLookup(column => DesignTable.Tidy(columns[column]), StringComparer.OrdinalIgnoreCase);
        int IndexOf(string name) =>
            byName[DesignTable.Tidy(name)].ToArray() is [int only] ? only : DesignTable.Find(columns, name);

        List<string> names = CommaList.Split(list, columns, name => byName.Contains(DesignTable.Tidy(name)));
        InputException.Require(
            names.Count == 1 || !names.Any(string.IsNullOrWhiteSpace),
            $"{Spelled.Value} is {Words.Quote(list)}, with an empty name. Remove the stray comma."
        );
        return [.. names.Select(IndexOf).Distinct()];
    }
}
