using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Lays the nodes of each level across SIMD lanes.</summary>
/// <remarks>
/// A tile is one vector of neighbouring nodes, and a level's last tile is padded. A tiled array with several rows keeps
/// the rows of one tile together.
/// </remarks>
internal sealed unsafe class Tiles<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int VectorsInChunk = 64;

    private readonly int[] starts;

    public Tiles(TreeShape tree, Arena arena)
    {
        Tree = tree;
        starts = new int[tree.Levels + 1];
        for (int level = 0; level < tree.Levels; level++)
        {
            starts[level + 1] = starts[level] + VectorsFor(tree.Size(level));
        }

        Real = arena.Take<TV>(Count);
        for (int level = 0; level < tree.Levels; level++)
        {
            new Span<double>(Real + starts[level], tree.Size(level)).Fill(1);
        }
    }

    public TreeShape Tree { get; }

    public int Count => starts[^1];

    /// <summary>1 in the lanes that hold a node, and 0 in the padding.</summary>
    public TV* Real { get; }

    public static int VectorsFor(int values) => (values + TV.Count - 1) / TV.Count;

    /// <summary>
    /// The tiles that go through the stages of a pass together, and so stay in the first-level cache.
    /// </summary>
    public static int InChunk(int rows) => Math.Max(1, VectorsInChunk / rows);

    /// <summary>The first tile of a level; for the level after the last, the number of tiles.</summary>
    public int Start(int level) => starts[level];

    /// <summary>A node's place in the first row of a tiled array; later rows follow at steps of one vector.</summary>
    public double* At(TV* array, int rows, int level, int position)
    {
        nint tile = starts[level] + (position / TV.Count);
        return (double*)(array + (tile * rows)) + (position % TV.Count);
    }

    /// <summary>Fills one row of a tiled array from a value for each node.</summary>
    public void WriteRow(ReadOnlySpan<double> values, TV* row, int rows)
    {
        fixed (double* source = values[..Tree.Nodes])
        {
            CopyRow(source, row, rows, intoTiles: true);
        }
    }

    /// <summary>A tiled array as a matrix with a column for each node.</summary>
    public Matrix ToMatrix(TV* array, int rows)
    {
        var matrix = new Matrix(rows, Tree.Nodes);
        for (int row = 0; row < rows; row++)
        {
            fixed (double* target = matrix.Row(row))
            {
                CopyRow(target, array + row, rows, intoTiles: false);
            }
        }

        return matrix;
    }

    /// <summary>Copies one tile's values to their places among a value for each node.</summary>
    [MethodImpl(Simd.Inline)]
    public void CopyTile(TV values, int level, nint tile, Span<double> target)
    {
        int position = (int)(tile - starts[level]) * TV.Count;
        int count = Math.Min(TV.Count, Tree.Size(level) - position);
        new ReadOnlySpan<double>(&values, count).CopyTo(target[(Tree.Start(level) + position)..]);
    }

    /// <summary>Copies the rows of one tile into a matrix with a column for each node.</summary>
    public void CopyTile(TV* rows, int level, nint tile, Matrix target)
    {
        for (int row = 0; row < target.Rows; row++)
        {
            CopyTile(rows[row], level, tile, target.Row(row));
        }
    }

    private void CopyRow(double* values, TV* row, int rows, bool intoTiles)
    {
        for (int level = 0; level < Tree.Levels; level++)
        {
            TV* tile = row + ((nint)starts[level] * rows);
            int left = Tree.Size(level);
            for (; left >= TV.Count; left -= TV.Count)
            {
                Copy((TV*)values, tile, intoTiles);
                values += TV.Count;
                tile += rows;
            }

            for (int lane = 0; lane < left; lane++)
            {
                Copy(values, (double*)tile + lane, intoTiles);
                values++;
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void Copy<T>(T* plain, T* tiled, bool intoTiles)
        where T : unmanaged
    {
        if (intoTiles)
        {
            *tiled = *plain;
        }
        else
        {
            *plain = *tiled;
        }
    }
}
