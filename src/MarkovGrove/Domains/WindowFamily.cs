namespace MarkovGrove;

/// <summary>What a window measures, from the sums of up to four neighbouring cells of points.</summary>
internal enum WindowShape
{
    /// <summary>One cell. It is used only where a cell is one point.</summary>
    Point,

    /// <summary>Two cells together.</summary>
    Level,

    /// <summary>The right two cells less the left two.</summary>
    Slope,

    /// <summary>The middle cell of three, against its flanks.</summary>
    Peak,
}

/// <summary>The windows of one shape and width.</summary>
/// <param name="Shape">What they measure.</param>
/// <param name="CellWidth">The points in a cell: a power of two.</param>
/// <param name="Starts">The first point of each, from left to right.</param>
internal sealed record WindowFamily(WindowShape Shape, int CellWidth, int[] Starts)
{
    public int Count => Starts.Length;

    /// <summary>The points in a window.</summary>
    public int Width => CellWeights.Length * CellWidth;

    /// <summary>Whether a window is positive wherever the curve is.</summary>
    public bool IsLevel => Shape is WindowShape.Point or WindowShape.Level;

    public ReadOnlySpan<double> CellWeights =>
        Shape switch
        {
            WindowShape.Point => [1],
            WindowShape.Level => [1, 1],
            WindowShape.Slope => [-1, -1, 1, 1],
            _ => [-1, 2, -1],
        };

    public StretchKind Kind =>
        Shape switch
        {
            WindowShape.Slope => StretchKind.Slope,
            WindowShape.Peak => StretchKind.Peak,
            _ => StretchKind.Level,
        };

    /// <summary>How many points some families cover, counting on past the end of a cycle.</summary>
    public static int Reach(IEnumerable<WindowFamily> families) =>
        families.Select(family => family.Starts[^1] + family.Width).DefaultIfEmpty().Max();

    public PointRange PointsOf(int window) => new(Starts[window], Starts[window] + Width - 1);
}
