namespace MarkovGrove.IO;

/// <summary>Finds each curve's row by columns that are known to be the ids.</summary>
/// <param name="keys">The columns that together make an id.</param>
/// <param name="table">The other table, as messages name it.</param>
internal sealed class IdLookup(IdPair[] keys, string table)
{
    private const int MostShown = 3;

    /// <summary>Whether no two rows of the other table have one id.</summary>
    public bool TellsRowsApart => keys.Length > 0 && AreDistinct(OtherIds(AsWritten));

    /// <summary>For each curve, its row. A repeated id is refused, and a missing one if all are needed.</summary>
    public int[] Rows(bool needsAll)
    {
        // Where a table has both 07 and 7, or both a and A, the difference must be meant.
        Func<IdColumn, int, string> spelling = AreDistinct(OtherIds(AsKey)) ? AsKey : AsWritten;
        string[] ofRows = OtherIds(spelling);
        var rowOfId = new Dictionary<string, int>();
        foreach ((int row, string id) in ofRows.Index())
        {
            if (!rowOfId.TryAdd(id, row))
            {
                throw Repeated(row);
            }
        }

        int[] rows = Array.ConvertAll(OwnIds(spelling), id => rowOfId.GetValueOrDefault(id, RowMatch.NoRow));
        bool fallsShort = needsAll ? rows.Contains(RowMatch.NoRow) : rows.All(row => row == RowMatch.NoRow);
        return fallsShort ? throw Missing(rows) : rows;
    }

    private static string AsKey(IdColumn column, int row) => column.Keys[row];

    private static string AsWritten(IdColumn column, int row) => DesignTable.Tidy(column.Entries[row]);

    private static bool AreDistinct(string[] ids) => ids.Distinct().Count() == ids.Length;

    private static string Shown(IEnumerable<string> ids) =>
        Words.QuotedList(ids.Distinct().Select(id => id.Replace('\0', ' ')), MostShown);

    private string[] JointIds(Func<IdPair, IdColumn> side, Func<IdColumn, int, string> spelling)
    {
        string Part(IdPair key, int row) => key.IsVerbatim ? side(key).Entries[row] : spelling(side(key), row);
        string IdAt(int row) => string.Join('\0', keys.Select(key => Part(key, row)));
        return [.. Enumerable.Range(0, side(keys[0]).Keys.Length).Select(IdAt)];
    }

    private string[] OwnIds(Func<IdColumn, int, string> spelling) => JointIds(key => key.Own, spelling);

    private string[] OtherIds(Func<IdColumn, int, string> spelling) => JointIds(key => key.Other, spelling);

    private InputException Repeated(int row) =>
        new InputException(
            $"In {table}, several rows have the same {Words.List(keys.Select(key => key.Other.Name))}: "
                + $"{Shown([OtherIds(AsWritten)[row]])}. Keep one for each, "
                + "or give the columns that tell them apart the same names in both files."
        );

    private InputException Missing(int[] rows)
    {
        string[] lacking = [.. OwnIds(AsWritten).Where((_, curve) => rows[curve] < 0)];
        HashSet<int> used = [.. rows];
        string[] unused = [.. OtherIds(AsWritten).Where((_, row) => !used.Contains(row))];
        string offered =
            unused.Length > 0 ? $"unmatched there: {Shown(unused)}" : $"it has {Shown(OtherIds(AsWritten))}";
        return new InputException(
            $"There is no row in {table} for the {Words.List(keys.Select(key => key.Own.Name))} {Shown(lacking)} "
                + $"({lacking.Length} of {Words.Count(rows.Length, "curve")}); {offered}. "
                + $"Correct the ids, or add what is missing{WayToLeaveOut(rows)}."
        );
    }

    private string WayToLeaveOut(int[] rows)
    {
        string[] lacking = [.. keys[0].Own.Entries.Where((_, curve) => rows[curve] == RowMatch.NoRow).Distinct()];
        if (keys.Length > 1 || lacking.Length > MostShown || rows.All(row => row == RowMatch.NoRow))
        {
            return "";
        }

        var others = new Condition(keys[0].Own.Name, Keeps: false, string.Join(',', lacking));
        return $"; or do without, by {others.AsOption}";
    }
}
