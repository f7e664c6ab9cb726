using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>
/// A region's residuals in tiles that fit the first-level cache, from which the moments of what any candidate leaves of
/// them are taken without ever storing that.
/// </summary>
internal sealed unsafe class ResidualTiles
{
    private const int Width = 4 * Simd.Widest;

    private readonly int rows;
    private readonly int columns;
    private readonly int paddedColumns;
    private readonly double* tiles;
    private readonly double* scratch;
    private readonly double* rowSums;

    public ResidualTiles(Matrix residuals, Arena arena)
    {
        rows = residuals.Rows;
        columns = residuals.Columns;
        paddedColumns = (columns + Width - 1) / Width * Width;
        tiles = arena.Take<double>((long)paddedColumns * rows);
        scratch = arena.Take<double>((long)Width * rows);
        rowSums = arena.Take<double>((long)Simd.Widest * rows);
        for (int first = 0; first < columns; first += Width)
        {
            int count = Math.Min(Width, columns - first);
            for (int row = 0; row < rows; row++)
            {
                residuals.Row(row).Slice(first, count).CopyTo(new Span<double>(At(first) + (row * Width), count));
            }
        }
    }

    /// <summary>Adds <see cref="ResidualParts.Sizes"/> of what one direction leaves of the residuals.</summary>
    /// <param name="sizes">A sum for each row.</param>
    /// <param name="direction">The direction, of length 1.</param>
    /// <param name="precisions">The reciprocal of each row's variance.</param>
    /// <param name="least">The sum of squares that is only rounding.</param>
    public void AddSizes(double[] sizes, double[] direction, double[] precisions, double least)
    {
        fixed (double* along = direction)
        fixed (double* ofRows = precisions)
        {
            if (Simd.Bits == 512)
            {
                AddSizes<Lanes512>(sizes, along, ofRows, least);
            }
            else if (Simd.Bits == 256)
            {
                AddSizes<Lanes256>(sizes, along, ofRows, least);
            }
            else
            {
                AddSizes<Lanes128>(sizes, along, ofRows, least);
            }
        }
    }

    /// <summary>For each column, the sums of squares and of cubes of the rows' contributions to an estimate.</summary>
    /// <param name="weights">What each row is multiplied by.</param>
    /// <param name="basis">The weighted design as orthonormal rows. The estimate is along the last.</param>
    public (double[] Squares, double[] Cubes) Contributions(double[] weights, Matrix basis)
    {
        double[] squares = new double[paddedColumns];
        double[] cubes = new double[paddedColumns];
        fixed (double* ofRows = weights)
        fixed (double* design = basis.Data)
        fixed (double* second = squares)
        fixed (double* third = cubes)
        {
            if (Simd.Bits == 512)
            {
                Contributions<Lanes512>(ofRows, design, basis.Rows, second, third);
            }
            else if (Simd.Bits == 256)
            {
                Contributions<Lanes256>(ofRows, design, basis.Rows, second, third);
            }
            else
            {
                Contributions<Lanes128>(ofRows, design, basis.Rows, second, third);
            }
        }

        return (squares[..columns], cubes[..columns]);
    }

    /// <summary>The first row's value in a column. Each further row is <see cref="Width"/> on.</summary>
    [MethodImpl(Simd.Inline)]
    private double* At(int column) => tiles + ((long)(column / Width) * Width * rows) + (column % Width);

    [MethodImpl(Simd.Kernel)]
    private void AddSizes<TV>(double[] sizes, double* direction, double* precisions, double least)
        where TV : unmanaged, ILanes<TV>
    {
        nint count = rows;
        var sums = (TV*)rowSums;
        var errorSquares = (FourLanes<TV>*)scratch;
        new Span<TV>(sums, rows).Clear();
        for (int column = 0; column < paddedColumns; column += 4 * TV.Count)
        {
            double* values = At(column);
            FourLanes<TV> scores = default;
            for (nint row = 0; row < count; row++)
            {
                scores.AddScaled(TV.Of(direction[row]), *(FourLanes<TV>*)(values + (row * Width)));
            }

            FourLanes<TV> columnWeights = default;
            for (nint row = 0; row < count; row++)
            {
                FourLanes<TV> errors = *(FourLanes<TV>*)(values + (row * Width));
                errors.AddScaled(TV.Of(-direction[row]), scores);
                errors.Multiply(errors);
                errorSquares[row] = errors;
                columnWeights.AddScaled(TV.Of(precisions[row]), errors);
            }

            columnWeights.Invert(TV.Of(least));
            for (nint row = 0; row < count; row++)
            {
                sums[row] = errorSquares[row].AddProductsTo(sums[row], columnWeights);
            }
        }

        for (int row = 0; row < rows; row++)
        {
            sizes[row] += TV.Sum(sums[row]);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Contributions<TV>(double* weights, double* basis, nint directions, double* squares, double* cubes)
        where TV : unmanaged, ILanes<TV>
    {
        nint count = rows;
        var errors = (FourLanes<TV>*)scratch;
        double* tested = basis + ((directions - 1) * count);
        for (int column = 0; column < paddedColumns; column += 4 * TV.Count)
        {
            double* values = At(column);
            for (nint row = 0; row < count; row++)
            {
                FourLanes<TV> weighted = default;
                weighted.AddScaled(TV.Of(weights[row]), *(FourLanes<TV>*)(values + (row * Width)));
                errors[row] = weighted;
            }

            for (double* direction = basis; direction <= tested; direction += count)
            {
                FourLanes<TV> scores = default;
                for (nint row = 0; row < count; row++)
                {
                    scores.AddScaled(TV.Of(direction[row]), errors[row]);
                }

                for (nint row = 0; row < count; row++)
                {
                    errors[row].AddScaled(TV.Of(-direction[row]), scores);
                }
            }

            FourLanes<TV> second = default;
            FourLanes<TV> third = default;
            for (nint row = 0; row < count; row++)
            {
                double influence = tested[row] * tested[row];
                FourLanes<TV> power = errors[row];
                power.Multiply(power);
                second.AddScaled(TV.Of(influence), power);
                power.Multiply(errors[row]);
                third.AddScaled(TV.Of(influence * tested[row]), power);
            }

            *(FourLanes<TV>*)(squares + column) = second;
            *(FourLanes<TV>*)(cubes + column) = third;
        }
    }
}
