namespace MarkovGrove.IO;

/// <summary>
/// The one rule that ties the rows of another table to curves: by the columns that the user named, by columns of one
/// name, by columns that hold the same ids, and by order only if the two do not both carry ids.
/// </summary>
/// <param name="own">The curves' columns of labels.</param>
/// <param name="other">The columns of the other table that could hold ids.</param>
/// <param name="table">That table, as messages name it.</param>
/// <param name="inOrder">Each curve's row if they go by order; null if the counts rule that out.</param>
internal sealed class IdJoin(IdColumn[] own, IdColumn[] other, string table, int[]? inOrder)
{
    /// <summary>The columns that the user named as ids.</summary>
    public IReadOnlyList<string> Asked { get; init; } = [];

    /// <summary>Whether those have served no other purpose, so that to match without them would drop them.</summary>
    public bool MustUseAsked { get; init; }

    /// <summary>Whether every curve must have a row. Otherwise it is enough that some do.</summary>
    public bool NeedsRows { get; init; } = true;

    /// <summary>The columns that have one name in both tables, row names aside.</summary>
    public IdPair[] Shared => [.. Namesakes().Where(pair => pair.Other.Name != ColumnNames.RowNames)];

    /// <summary>The match; null if there are no ids to go by and the counts differ.</summary>
    /// <exception cref="InputException">The ids do not match, or could match in more than one way.</exception>
    public RowMatch? Match() => ByAsked() ?? BySharedNames() ?? ByContent() ?? ByOrder();

    private static IEnumerable<IdPair> Pairs(IEnumerable<IdColumn> ofCurves, IEnumerable<IdColumn> ofTable) =>
        ofCurves.SelectMany(_ => ofTable, (first, second) => new IdPair(first, second));

    private static string Shown(IdColumn[] columns) =>
        (columns.FirstOrDefault(column => column.IdentifiesRows) ?? columns.FirstOrDefault())?.Shown ?? "no ids";

    private IEnumerable<IdPair> Namesakes()
    {
        string[] names = Array.ConvertAll(other, column => column.Name);
        foreach (IdColumn column in own)
        {
            if (DesignTable.Matches(names, column.Name) is [int first, ..])
            {
                yield return new IdPair(column, other[first]);
            }
        }
    }

    private RowMatch? ByAsked()
    {
        IdPair[] inBoth = [.. Namesakes().Where(pair => IsAsked(pair.Own))];
        if (TellsRowsApart(inBoth) || (inBoth.Length > 0 && MustUseAsked))
        {
            return By(inBoth);
        }

        if (!MustUseAsked)
        {
            return null;
        }

        IdColumn[] ofCurves = [.. own.Where(IsAsked).Select(column => column.Declared())];
        IdColumn[] ofTable = [.. other.Where(IsAsked).Select(column => column.Declared())];
        IdPair[] pairs = [.. Pairs(ofCurves, other), .. Pairs(own, ofTable)];
        IdPair[] linked = [.. pairs.Where(pair => pair.HoldSameIds || pair.MayHoldSameIds)];
        if (linked.Length == 0)
        {
            throw new InputException(
                $"{Spelled.Id} matches nothing: the curves have {Shown([.. ofCurves, .. own])}, "
                    + $"and {table} has {Shown([.. ofTable, .. other])}. "
                    + $"Give both the same ids, or leave out {Spelled.Id}."
            );
        }

        return ByBestOf(linked);
    }

    private RowMatch? BySharedNames()
    {
        // Row numbers that were saved as a column are row order by another name.
        IdPair[] shared = [.. Shared.Where(pair => !(pair.Own.IsAutomatic && AgreesWithOrder(pair)))];
        IdPair[][] choices = [.. shared.Select(pair => new[] { pair }), shared];
        return choices.FirstOrDefault(TellsRowsApart) is { } keys ? By(keys) : null;
    }

    private RowMatch? ByContent()
    {
        // A subject's trials cannot be told apart by the subject, but it can bear out their order.
        bool OnlyBearsOutOrder(IdPair pair) => AgreesWithOrder(pair) && !TellsRowsApart([pair]);
        IdPair[] linked = [.. Pairs(own, other).Where(pair => pair.HoldSameIds && !OnlyBearsOutOrder(pair))];
        return linked.Length > 0 ? ByBestOf(linked) : null;
    }

    private RowMatch? ByOrder()
    {
        IdPair[] pairs = [.. Pairs(own, other)];
        IdPair[] possible = [.. pairs.Where(pair => pair.MayHoldSameIds)];
        IdPair[] agreeing = [.. possible.Where(AgreesWithOrder)];
        bool orderIsBorneOut = agreeing.Any(pair => !pair.Own.IsAutomatic && !pair.Other.IsAutomatic);
        if (!orderIsBorneOut && possible.Except(agreeing).FirstOrDefault(CastsDoubt) is { } doubtful)
        {
            throw new InputException(
                $"The curves' {doubtful.Own.Shown} and {doubtful.Other.Shown} in {table} may or may not be the same "
                    + "ids. Name both columns id if they are; to match by row order, remove one."
            );
        }

        if (pairs.FirstOrDefault(pair => BothCarryIds(pair) && !AgreesWithOrder(pair)) is { } strangers)
        {
            throw new InputException(
                $"The ids do not match: the curves have {strangers.Own.Shown}, "
                    + $"and {table} has {strangers.Other.Shown}. Correct them; to match by row order, remove one."
            );
        }

        return inOrder is null ? null : new RowMatch(inOrder, agreeing) { IsByOrder = !orderIsBorneOut };
    }

    // Subjects that repeat are small numbers, and so are found among any table's row numbers.
    private bool CastsDoubt(IdPair pair) => pair.Own.IsNearlyDistinct || !pair.Other.IsAutomatic || inOrder is null;

    private bool BothCarryIds(IdPair pair)
    {
        bool curvesCarryIds = pair.Own.IdentifiesRows || (pair.Own.IsNamedAsIds && inOrder is null);
        return (curvesCarryIds && pair.Other.IdentifiesRows) || pair.Resemble || pair.NameAsManySubjects;
    }

    /// <summary>Matches by the likeliest of several pairs, and refuses if equally likely ones disagree.</summary>
    private RowMatch ByBestOf(IdPair[] linked)
    {
        static int Likelihood(IdPair pair) =>
            (pair.AreNamedAsIds ? 2 : 0) + (pair.Own.IsAutomatic || pair.Other.IsAutomatic ? 0 : 1);
        bool IsUsable(IdPair pair) => pair.IsComplete && TellsRowsApart([pair]);

        int highest = linked.Max(Likelihood);
        IdPair[] likeliest = [.. linked.Where(pair => Likelihood(pair) == highest)];
        IdPair[] usable = [.. likeliest.Where(IsUsable)];
        IdPair best = usable.FirstOrDefault() ?? likeliest[0];
        RowMatch match = By([best]);
        if (usable.FirstOrDefault(pair => !pair.AgreeIn(match.Rows)) is { } rival)
        {
            throw new InputException(
                $"The curves match {table} in two ways: {Words.Quote(best.Own.Name)} with {best.Other.Shown}, "
                    + $"or {Words.Quote(rival.Own.Name)} with {rival.Other.Shown}. "
                    + "Give the right columns the same name in both files."
            );
        }

        return match;
    }

    private RowMatch By(IdPair[] keys) => new RowMatch(new IdLookup(keys, table).Rows(NeedsRows), keys);

    private bool TellsRowsApart(IdPair[] keys) => new IdLookup(keys, table).TellsRowsApart;

    private bool AgreesWithOrder(IdPair pair) => inOrder is not null && pair.AgreeIn(inOrder);

    private bool IsAsked(IdColumn column) => DesignTable.IsAmong(column.Name, Asked);
}
