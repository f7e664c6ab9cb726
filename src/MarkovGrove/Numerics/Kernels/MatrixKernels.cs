using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The matrix product, shaped for a small design on the left and long curves on the right.</summary>
internal static unsafe class MatrixKernels
{
    // A block of the right matrix this deep stays in the first-level cache while every row of the left passes over it.
    private const int Depth = 32;

    /// <summary>result += factor * left * right.</summary>
    public static void AddProduct(Matrix result, double factor, Matrix left, Matrix right)
    {
        if (left.Columns != right.Rows || result.Rows != left.Rows || result.Columns != right.Columns)
        {
            throw new ArgumentException("The matrices do not conform.", nameof(right));
        }

        fixed (double* resultData = result.Data)
        fixed (double* leftData = left.Data)
        fixed (double* rightData = right.Data)
        {
            if (Simd.Bits == 512)
            {
                Add<Lanes512>(resultData, factor, leftData, rightData, left.Rows, left.Columns, right.Columns);
            }
            else if (Simd.Bits == 256)
            {
                Add<Lanes256>(resultData, factor, leftData, rightData, left.Rows, left.Columns, right.Columns);
            }
            else
            {
                Add<Lanes128>(resultData, factor, leftData, rightData, left.Rows, left.Columns, right.Columns);
            }
        }
    }

    /// <summary>Takes the columns four vectors at a time, then one vector at a time, and the last singly.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void Add<TV>(
        double* result,
        double factor,
        double* left,
        double* right,
        nint rows,
        nint inner,
        nint columns
    )
        where TV : unmanaged, ILanes<TV>
    {
        TV factors = TV.Of(factor);
        for (nint first = 0; first < inner; first += Depth)
        {
            nint depth = Math.Min(Depth, inner - first);
            double* block = right + (first * columns);
            nint done = 0;
            for (; done + (4 * TV.Count) <= columns; done += 4 * TV.Count)
            {
                for (nint row = 0; row < rows; row++)
                {
                    double* weights = left + (row * inner) + first;
                    var target = (FourLanes<TV>*)(result + (row * columns) + done);
                    target->AddScaled(factors, SumFourVectors<TV>(weights, block + done, depth, columns));
                }
            }

            for (nint row = 0; row < rows; row++)
            {
                double* weights = left + (row * inner) + first;
                double* resultRow = result + (row * columns);
                nint column = done;
                for (; column + TV.Count <= columns; column += TV.Count)
                {
                    TV sum = SumOneVector<TV>(weights, block + column, depth, columns);
                    var target = (TV*)(resultRow + column);
                    *target = TV.MultiplyAdd(factors, sum, *target);
                }

                for (; column < columns; column++)
                {
                    double sum = SumOneColumn(weights, block + column, depth, columns);
                    resultRow[column] += factor * sum;
                }
            }
        }
    }

    /// <summary>The weighted sum down some columns of a block, whose rows are a stride apart.</summary>
    [MethodImpl(Simd.Inline)]
    private static FourLanes<TV> SumFourVectors<TV>(double* weights, double* values, nint depth, nint stride)
        where TV : unmanaged, ILanes<TV>
    {
        FourLanes<TV> sums = default;
        for (nint k = 0; k < depth; k++, values += stride)
        {
            sums.AddScaled(TV.Of(weights[k]), *(FourLanes<TV>*)values);
        }

        return sums;
    }

    [MethodImpl(Simd.Inline)]
    private static TV SumOneVector<TV>(double* weights, double* values, nint depth, nint stride)
        where TV : unmanaged, ILanes<TV>
    {
        TV sum = default;
        for (nint k = 0; k < depth; k++, values += stride)
        {
            sum = TV.MultiplyAdd(TV.Of(weights[k]), *(TV*)values, sum);
        }

        return sum;
    }

    [MethodImpl(Simd.Inline)]
    private static double SumOneColumn(double* weights, double* values, nint depth, nint stride)
    {
        double sum = 0;
        for (nint k = 0; k < depth; k++, values += stride)
        {
            sum += weights[k] * *values;
        }

        return sum;
    }
}
