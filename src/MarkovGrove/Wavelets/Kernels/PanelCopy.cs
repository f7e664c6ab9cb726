using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Moves curves between neighbouring rows of a matrix and the lanes of a panel.</summary>
internal static unsafe class PanelCopy
{
    private const int Lanes = Simd.Widest;

    // Curves move this many points at a time. Point by point, rows a power of two apart evict each other from the
    // cache.
    private const int Stretch = 128;

    /// <summary>The rows from the given one that go in one panel. Only the last panel has lanes to spare.</summary>
    public static int RowCount(Matrix curves, int firstRow) => Math.Min(Lanes, curves.Rows - firstRow);

    /// <summary>Copies each row, less its offset, into its lane.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void Load(Matrix curves, int firstRow, ReadOnlySpan<double> offsets, Span<double> panel)
    {
        int count = RowCount(curves, firstRow);
        nint length = curves.Columns;
        fixed (double* rows = curves.Row(firstRow))
        fixed (double* lanes = panel[..(curves.Columns * Lanes)])
        {
            for (nint start = 0; start < length; start += Stretch)
            {
                nint end = Math.Min(start + Stretch, length);
                for (int lane = 0; lane < count; lane++)
                {
                    double* row = rows + (lane * length);
                    double* column = lanes + lane;
                    double offset = offsets[lane];
                    for (nint t = start; t < end; t++)
                    {
                        column[t * Lanes] = row[t] - offset;
                    }
                }
            }
        }
    }

    /// <summary>Copies each lane into its row.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void Store(ReadOnlySpan<double> panel, Matrix curves, int firstRow)
    {
        int count = RowCount(curves, firstRow);
        nint length = curves.Columns;
        fixed (double* rows = curves.Row(firstRow))
        fixed (double* lanes = panel[..(curves.Columns * Lanes)])
        {
            for (nint start = 0; start < length; start += Stretch)
            {
                nint end = Math.Min(start + Stretch, length);
                for (int lane = 0; lane < count; lane++)
                {
                    double* row = rows + (lane * length);
                    double* column = lanes + lane;
                    for (nint t = start; t < end; t++)
                    {
                        row[t] = column[t * Lanes];
                    }
                }
            }
        }
    }
}
