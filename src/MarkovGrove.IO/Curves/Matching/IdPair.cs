namespace MarkovGrove.IO;

/// <summary>A column of the curves' labels, and a column of another table that may stand for it.</summary>
internal sealed record IdPair(IdColumn Own, IdColumn Other)
{
    public bool AreNamedAsIds => Own.IsNamedAsIds && Other.IsNamedAsIds;

    /// <summary>Whether entries match only if they are spelled exactly alike.</summary>
    public bool IsVerbatim => Own.HasLookAlikes || Other.HasLookAlikes;

    /// <summary>Whether the other table has the entry of every curve.</summary>
    public bool IsComplete => Own.KeySet.IsSubsetOf(Other.KeySet);

    /// <summary>Whether the two have more in common than unrelated columns would.</summary>
    public bool HoldSameIds
    {
        get
        {
            if (!MostlyOverlap(Own.KeySet, Other.KeySet))
            {
                return false;
            }

            if (AreNamedAsIds)
            {
                return true;
            }

            if (Own.HoldsWords)
            {
                return Own.IsNearlyDistinct || Other.IsNearlyDistinct;
            }

            bool eitherIsNamed = Own.IsNamedAsIds || Other.IsNamedAsIds;
            return AreNumberedRows && !Own.MayCountRows && !Other.MayCountRows && (eitherIsNamed || IsComplete);
        }
    }

    /// <summary>Whether they share numbers such as 1 to n, which may be ids and may be ranks or row numbers.</summary>
    public bool MayHoldSameIds
    {
        get
        {
            if (!AreNumberedRows || !MostlyOverlap(Own.KeySet, Other.KeySet))
            {
                return false;
            }

            // Plain row numbers overlap any small ids, so they count only if they hold them all.
            bool IsRowNumbers(IdColumn column) =>
                column.IsAutomatic && (column.CountsFromZero || (Own.IsSorted && Other.IsSorted));
            return IsComplete || !(IsRowNumbers(Own) || IsRowNumbers(Other));
        }
    }

    /// <summary>Whether they seem to hold the same ids in different dress, as p1001 and 1001.</summary>
    public bool Resemble =>
        (Own.IdentifiesRows || Other.IdentifiesRows)
        && IsTelling(Own)
        && IsTelling(Other)
        && MostlyOverlap([.. Own.Keys.Select(Ids.NumberIn)], [.. Other.Keys.Select(Ids.NumberIn)]);

    /// <summary>Whether both seem to say whose trial a row is. Two labels are more likely groups.</summary>
    public bool NameAsManySubjects => AreNamedAsIds && Own.KeySet.Count == Other.KeySet.Count && Own.KeySet.Count > 2;

    private bool AreNumberedRows =>
        Own.HoldsWholeNumbers && (Own.IsNearlyDistinct || Own.IsNamedAsIds) && Other.IsNearlyDistinct;

    /// <summary>Whether every curve has the entry of the row that it is given.</summary>
    public bool AgreeIn(int[] rows) =>
        !rows.Contains(RowMatch.NoRow)
        && rows.Length == Own.Keys.Length
        && rows.Index().All(curve => Agree(curve.Index, curve.Item));

    public bool Agree(int curve, int row) =>
        IsVerbatim ? Own.Entries[curve] == Other.Entries[row] : Own.Keys[curve] == Other.Keys[row];

    private static bool IsTelling(IdColumn column) =>
        column.IdentifiesRows
        || (column.IsNearlyDistinct && column.HoldsWholeNumbers && !(column.IsAutomatic && column.IsSorted));

    private static bool MostlyOverlap(HashSet<string> first, HashSet<string> second) =>
        2 * first.Count(key => key.Length > 0 && second.Contains(key)) > Math.Min(first.Count, second.Count);
}
