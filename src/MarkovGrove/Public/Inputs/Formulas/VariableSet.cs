using System.Numerics;

namespace MarkovGrove;

/// <summary>Some of a design's variables, by their indices. The default is the empty set.</summary>
internal readonly record struct VariableSet
{
    private readonly int bits;

    private VariableSet(int bits) => this.bits = bits;

    public static VariableSet Empty => default;

    public bool IsEmpty => bits == 0;

    public int Count => BitOperations.PopCount((uint)bits);

    /// <summary>The indices, in increasing order.</summary>
    public int[] Members => [.. Enumerable.Range(0, BitOperations.Log2((uint)bits) + 1).Where(Contains)];

    public static VariableSet Of(int variable) => new(1 << variable);

    public static VariableSet Of(IEnumerable<int> variables) => UnionOf(variables.Select(Of));

    public static VariableSet UnionOf(IEnumerable<VariableSet> sets) =>
        sets.Aggregate(Empty, (union, set) => union.Union(set));

    public bool Contains(int variable) => Overlaps(Of(variable));

    public bool Overlaps(VariableSet other) => (bits & other.bits) != 0;

    public bool IsSubsetOf(VariableSet other) => Except(other).IsEmpty;

    public VariableSet Union(VariableSet other) => new(bits | other.bits);

    public VariableSet Intersect(VariableSet other) => new(bits & other.bits);

    public VariableSet Except(VariableSet other) => new(bits & ~other.bits);

    /// <summary>Every subset but the empty one, each before any that holds it.</summary>
    public IEnumerable<VariableSet> Subsets()
    {
        VariableSet whole = this;
        return Enumerable.Range(1, bits).Select(part => new VariableSet(part)).Where(part => part.IsSubsetOf(whole));
    }
}
