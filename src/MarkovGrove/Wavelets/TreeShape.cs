namespace MarkovGrove;

/// <summary>
/// The tree of mother coefficients for a curve length. Nodes are numbered coarsest level first, left to right.
/// </summary>
/// <remarks>In a row of coefficients the father comes first, so node i is coefficient i + 1.</remarks>
internal sealed class TreeShape(int length)
{
    /// <summary>The father's column in a row of coefficients.</summary>
    public const int Father = 0;

    // The first node of each level, and then the number of nodes.
    private readonly int[] starts = LevelStarts(length);

    public int Levels => starts.Length - 1;

    public int Nodes => starts[^1];

    /// <summary>A node's column in a row of coefficients.</summary>
    public static int Column(int node) => node + 1;

    /// <summary>The columns of a level's nodes in a row of coefficients.</summary>
    public Range Columns(int level) => Column(Start(level))..Column(Start(level + 1));

    /// <summary>The first node of a level; for the level after the last, the number of nodes.</summary>
    public int Start(int level) => starts[level];

    /// <summary>The nodes in a level: within one of twice those in the level above.</summary>
    public int Size(int level) => starts[level + 1] - starts[level];

    /// <summary>The position, within the level above, of a node's parent.</summary>
    public int Parent(int level, int position) => Math.Min(position / 2, Size(level - 1) - 1);

    /// <summary>A step's details follow its smooth values, which become the father and the coarser nodes.</summary>
    private static int[] LevelStarts(int length)
    {
        List<int> finestFirst = [length - 1];
        int values = length;
        while (values > 1)
        {
            values = TransformStep.SmoothLength(values);
            finestFirst.Add(values - 1);
        }

        finestFirst.Reverse();
        return [.. finestFirst];
    }
}
