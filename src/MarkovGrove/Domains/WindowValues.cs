using System.Numerics;
using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>
/// The values of some curves in windows. Families must be asked for with their narrowest cells first.
/// </summary>
internal sealed class WindowValues
{
    // A row for each point: the sum of each curve over the cell that begins there.
    private readonly Matrix cells;
    private readonly double[] values;
    private int cellWidth = 1;

    /// <summary>Takes curves with a row for each point, and the families that will be asked for.</summary>
    public WindowValues(Matrix points, IEnumerable<WindowFamily> families)
    {
        int reach = WindowFamily.Reach(families);
        cells = points.SelectRows([.. Enumerable.Range(0, reach).Select(point => point % points.Rows)]);
        values = new double[points.Columns];
    }

    /// <summary>Each curve's value in one window. The next call overwrites them.</summary>
    [MethodImpl(Simd.Kernel)]
    public ReadOnlySpan<double> In(WindowFamily family, int window)
    {
        for (; cellWidth < family.CellWidth; cellWidth *= 2)
        {
            int next = cellWidth * cells.Columns;
            Vectors.AddScaled(cells.Data.AsSpan(..^next), 1, cells.Data.AsSpan(next));
        }

        ReadOnlySpan<double> weights = family.CellWeights;
        ReadOnlySpan<double> own = cells.Data.AsSpan(family.Starts[window] * values.Length);
        int stride = cellWidth * values.Length;
        int curve = 0;
        for (; curve + Vector<double>.Count <= values.Length; curve += Vector<double>.Count)
        {
            Vector<double> sums = default;
            for (int cell = 0; cell < weights.Length; cell++)
            {
                sums += weights[cell] * new Vector<double>(own[((cell * stride) + curve)..]);
            }

            sums.CopyTo(values, curve);
        }

        for (; curve < values.Length; curve++)
        {
            double sum = 0;
            for (int cell = 0; cell < weights.Length; cell++)
            {
                sum += weights[cell] * own[(cell * stride) + curve];
            }

            values[curve] = sum;
        }

        return values;
    }
}
