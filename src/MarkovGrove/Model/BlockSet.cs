namespace MarkovGrove;

/// <summary>Some of the design's blocks of columns. The baseline is one block, and each term is another.</summary>
/// <remarks>
/// A node's joint state, the paper's (S, R_1, ..., R_L), is the set of the blocks that are on. States are numbered so
/// that bit b of the number says whether block b is on.
/// </remarks>
/// <param name="State">The number of the state in which just these blocks are on.</param>
internal readonly record struct BlockSet(int State)
{
    public static BlockSet None => default;

    /// <summary>The number of joint states of so many blocks.</summary>
    public static int StateCount(int blocks) => 1 << blocks;

    public static BlockSet Only(int block) => new BlockSet(1 << block);

    /// <summary>The blocks that are on in a state.</summary>
    public static BlockSet OnIn(int state) => new BlockSet(state);

    /// <summary>The blocks from <paramref name="first"/> up to, but without, <paramref name="end"/>.</summary>
    public static BlockSet Range(int first, int end) => new BlockSet((1 << end) - (1 << first));

    /// <summary>Every set of the blocks in a <see cref="Range"/>, in the order of their states.</summary>
    public static BlockSet[] Subsets(int first, int end)
    {
        var subsets = new BlockSet[StateCount(end - first)];
        for (int i = 0; i < subsets.Length; i++)
        {
            subsets[i] = new BlockSet(i << first);
        }

        return subsets;
    }

    public bool Contains(int block) => Overlaps(Only(block));

    public bool ContainsAll(BlockSet other) => (State & other.State) == other.State;

    public bool Overlaps(BlockSet other) => (State & other.State) != 0;

    public BlockSet Without(int block) => new BlockSet(State & ~Only(block).State);
}
