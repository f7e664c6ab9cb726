namespace MarkovGrove;

/// <summary>Lays the nodes of each level across SIMD lanes. A tile is one vector of neighbouring nodes; a level's last tile is padded.</summary>
/// <remarks>A tiled array with several rows keeps the rows of one tile together.</remarks>
internal sealed unsafe class Tiles<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly int[] starts;

    public Tiles(TreeShape tree, Arena arena)
    {
        Tree = tree;
        starts = new int[tree.Levels + 1];
        for (int level = 0; level < tree.Levels; level++)
            starts[level + 1] = starts[level] + ((tree.Size(level) + TV.Count - 1) / TV.Count);
        Real = arena.Take<TV>(Count);
        for (int level = 0; level < tree.Levels; level++)
            new Span<double>(Real + starts[level], tree.Size(level)).Fill(1);
    }

    public TreeShape Tree { get; }

    public int Count => starts[^1];

    /// <summary>1 in the lanes that hold a node, and 0 in the padding.</summary>
    public TV* Real { get; }

    public int Start(int level) => starts[level];

    /// <summary>One node's place in the first row of a tiled array; later rows follow at steps of one vector.</summary>
    public double* At(TV* array, int rows, int level, int position) =>
        (double*)(array + ((nint)(starts[level] + (position / TV.Count)) * rows)) + (position % TV.Count);

    /// <summary>Fills one row of a tiled array from a value for each node.</summary>
    public void Write(ReadOnlySpan<double> values, TV* row, int rows)
    {
        fixed (double* source = values[..Tree.Nodes])
            Move(source, row, rows, intoTiles: true);
    }

    /// <summary>Reads one row of a tiled array into a value for each node.</summary>
    public void Read(TV* row, int rows, Span<double> values)
    {
        fixed (double* target = values[..Tree.Nodes])
            Move(target, row, rows, intoTiles: false);
    }

    /// <summary>A tiled array as a matrix with a column for each node.</summary>
    public Matrix Read(TV* array, int rows)
    {
        var matrix = new Matrix(rows, Tree.Nodes);
        for (int row = 0; row < rows; row++)
            Read(array + row, rows, matrix.Row(row));
        return matrix;
    }

    private void Move(double* values, TV* row, int rows, bool intoTiles)
    {
        for (int level = 0; level < Tree.Levels; level++)
        {
            int left = Tree.Size(level);
            TV* tile = row + ((nint)starts[level] * rows);
            for (; left >= TV.Count; left -= TV.Count, values += TV.Count, tile += rows)
            {
                if (intoTiles)
                    *tile = *(TV*)values;
                else
                    *(TV*)values = *tile;
            }

            for (int lane = 0; lane < left; lane++, values++)
            {
                if (intoTiles)
                    ((double*)tile)[lane] = *values;
                else
                    *values = ((double*)tile)[lane];
            }
        }
    }
}
