namespace MarkovGrove;

/// <summary>The cells of a term. A cell has a level for each of its variables; for a covariate that is 0.</summary>
internal sealed class TermCells
{
    private readonly Layout layout;
    private readonly int[] members;
    private readonly HashSet<CellKey> filled;

    private TermCells(Layout layout, int[] members, Variable[] variables, HashSet<CellKey> filled)
    {
        this.layout = layout;
        this.members = members;
        this.filled = filled;
        Variables = variables;
    }

    public Variable[] Variables { get; }

    public int FilledCount => filled.Count;

    public static TermCells Of(Layout layout, Term term)
    {
        Variable[] variables = layout.Design.VariablesOf(term);
        CellKey CellOf(int curve) => CellKey.Of(variables.Select(v => v.IsNumeric ? 0 : v.Values[curve]));
        HashSet<CellKey> filled = [.. Enumerable.Range(0, layout.Design.Table.Count).Select(CellOf)];
        return new TermCells(layout, term.Variables.Members, variables, filled);
    }

    /// <summary>Every way to take one item from each list. The last list's item changes fastest.</summary>
    public static IEnumerable<T[]> Combinations<T>(IEnumerable<IEnumerable<T>> choices)
    {
        IEnumerable<T[]> combinations =
        [
            [],
        ];
        foreach (IEnumerable<T> items in choices)
        {
            combinations = combinations.SelectMany(head => items.Select(item => (T[])[.. head, item]));
        }

        return combinations;
    }

    public bool IsFilled(int[] cell) => filled.Contains(CellKey.Of(cell.Select(level => (double)level)));

    /// <summary>The weights of a cell's marginal mean, or of its slope if the term has a covariate.</summary>
    public double[] Weights(int[] cell) => layout.Model.Weights(members.Zip(cell).ToDictionary());
}
