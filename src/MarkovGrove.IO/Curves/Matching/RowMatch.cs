namespace MarkovGrove.IO;

/// <summary>Which row of another table belongs to each curve, and how that is known.</summary>
/// <param name="Rows">For each curve, its row.</param>
/// <param name="Keys">The columns that matched; for row order, those that agree with it.</param>
internal sealed record RowMatch(int[] Rows, IdPair[] Keys)
{
    /// <summary>The row of a curve that has none, where that is allowed.</summary>
    public const int NoRow = -1;

    private const string RowOrder = "row order";

    /// <summary>Whether the rows were taken in order, with at most row numbers to bear it out.</summary>
    public bool IsByOrder { get; init; }

    /// <summary>Whether a <see cref="Note"/> says that nothing but order tied the rows to the curves.</summary>
    public static bool SaysRowOrder(string note) => note.EndsWith($"matched by {RowOrder}.", StringComparison.Ordinal);

    /// <summary>Tells the user how <paramref name="what"/> from a file was matched.</summary>
    public string Note(string what, string path)
    {
        string rule = IsByOrder ? RowOrder : Words.List(Keys.Select(key => key.Other.Name));
        return $"{what} from {InputFile.DisplayName(path)}, matched by {rule}.";
    }
}
