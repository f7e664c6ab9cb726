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

/// <summary>The windows of one shape and width. Window i begins at cell i.</summary>
/// <param name="Shape">What they measure.</param>
/// <param name="Scale">A cell has 2 to this power points.</param>
/// <param name="Count">How many fit on the curve.</param>
internal sealed record WindowFamily(WindowShape Shape, int Scale, int Count)
{
    public int CellWidth => 1 << Scale;

    /// <summary>The points in a window.</summary>
    public int Width => Windows.Weights(Shape).Length * CellWidth;

    /// <summary>The sum of squares that rounding can leave in a window, given that in a point.</summary>
    public double RoundingSquares(double ofPoint) => ofPoint * (Shape == WindowShape.Point ? 1 : 8.0 * Width);
}

/// <summary>
/// Windows of doubling width along a curve, in which the test looks for a difference and can place one.
/// </summary>
internal static class Windows
{
    public const int Shapes = 4;

    public static ReadOnlySpan<double> Weights(WindowShape shape) =>
        shape switch
        {
            WindowShape.Point => [1],
            WindowShape.Level => [1, 1],
            WindowShape.Slope => [-1, -1, 1, 1],
            _ => [-1, 2, -1],
        };

    /// <summary>The number of scales at which a curve has two cells or more.</summary>
    public static int Scales(int length) => int.Log2(length);

    /// <summary>Every family, finest scale first. The single points come first of all.</summary>
    public static WindowFamily[] Families(int length)
    {
        var families = new List<WindowFamily>();
        for (int scale = 0; scale < Scales(length); scale++)
        {
            for (WindowShape shape = scale == 0 ? WindowShape.Point : WindowShape.Level; (int)shape < Shapes; shape++)
            {
                int count = (length >> scale) - Weights(shape).Length + 1;
                if (count > 0)
                {
                    families.Add(new WindowFamily(shape, scale, count));
                }
            }
        }

        return [.. families];
    }

    /// <summary>
    /// For each family, a summary of its windows' values: a column for each window, a row for each curve.
    /// </summary>
    public static T[] Measure<T>(Matrix curves, WindowFamily[] families, Func<WindowFamily, Matrix, T> summarise)
    {
        var summaries = new T[families.Length];
        Matrix cells = curves;
        for (int f = 0; f < families.Length; f++)
        {
            if (f > 0 && families[f].Scale > families[f - 1].Scale)
            {
                cells = PairSums(cells);
            }

            var values = new Matrix(cells.Rows, families[f].Count);
            Write(values, cells, families[f], first: 0);
            summaries[f] = summarise(families[f], values);
        }

        return summaries;
    }

    /// <summary>Fills the columns with a family's windows from one on, and any beyond the last with 0.</summary>
    public static void Write(Matrix target, Matrix cells, WindowFamily family, int first)
    {
        ReadOnlySpan<double> weights = Weights(family.Shape);
        int count = Math.Min(target.Columns, family.Count - first);
        Array.Clear(target.Data);
        for (int row = 0; row < cells.Rows; row++)
        {
            for (int cell = 0; cell < weights.Length; cell++)
            {
                Vectors.AddScaled(target.Row(row)[..count], weights[cell], cells.Row(row)[(first + cell)..]);
            }
        }
    }

    /// <summary>The cells of the next scale.</summary>
    public static Matrix PairSums(Matrix cells)
    {
        var sums = new Matrix(cells.Rows, cells.Columns / 2);
        for (int row = 0; row < cells.Rows; row++)
        {
            ReadOnlySpan<double> source = cells.Row(row);
            Span<double> target = sums.Row(row);
            for (int i = 0; i < target.Length; i++)
            {
                target[i] = source[2 * i] + source[(2 * i) + 1];
            }
        }

        return sums;
    }
}
