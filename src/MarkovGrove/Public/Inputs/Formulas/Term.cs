namespace MarkovGrove;

/// <summary>A term of a formula.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Variables">Its variables.</param>
/// <param name="Components">
/// The sets of them whose products make its columns: all of them, and any margins that it takes in.
/// </param>
internal sealed record Term(string Name, VariableSet Variables, VariableSet[] Components)
{
    /// <summary>Whether it takes in a margin, as the second term of <c>a + a:b</c> does.</summary>
    public bool IsNested => Components.Length > 1;
}

/// <summary>The values that some variables have for a curve. Keys are equal for curves that agree on them.</summary>
internal readonly record struct CellKey
{
    private readonly string text;

    private CellKey(string text) => this.text = text;

    /// <summary>An order of cells that depends on their values alone, and so not on how a file is sorted.</summary>
    public static IComparer<CellKey> Order { get; } =
        Comparer<CellKey>.Create((a, b) => string.CompareOrdinal(a.text, b.text));

    /// <summary>Adding zero makes a negative zero the same as a positive one.</summary>
    public static CellKey Of(IEnumerable<double> values) =>
        new(string.Join(' ', values.Select(value => BitConverter.DoubleToInt64Bits(value + 0.0))));

    /// <summary>The key of several cells in turn.</summary>
    public static CellKey Of(IEnumerable<CellKey> cells) => new(string.Join('|', cells.Select(cell => cell.text)));
}
