using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The matrix product, shaped for a small design on the left and long curves on the right.</summary>
internal static unsafe class MatrixKernels
{
    // A block of the right matrix this deep stays in the first-level cache while every row of the left passes over it.
    private const int Depth = 32;

    /// <summary>result += sign * left * right.</summary>
    public static void AddProduct(Matrix result, double sign, Matrix left, Matrix right)
    {
        if (left.Columns != right.Rows || result.Rows != left.Rows || result.Columns != right.Columns)
            throw new ArgumentException("The matrices do not conform.", nameof(right));
        fixed (
            double* c = result.Data,
                a = left.Data,
                b = right.Data
        )
            AddProduct(c, sign, a, b, left.Rows, left.Columns, right.Columns);
    }

    public static void AddProduct(
        double* result,
        double sign,
        double* left,
        double* right,
        int rows,
        int inner,
        int columns
    )
    {
        if (Simd.Bits == 512)
            Add<Lanes512>(result, sign, left, right, rows, inner, columns);
        else if (Simd.Bits == 256)
            Add<Lanes256>(result, sign, left, right, rows, inner, columns);
        else
            Add<Lanes128>(result, sign, left, right, rows, inner, columns);
    }

    [MethodImpl(Simd.Kernel)]
    private static void Add<TV>(
        double* result,
        double sign,
        double* left,
        double* right,
        nint rows,
        nint inner,
        nint columns
    )
        where TV : unmanaged, ILanes<TV>
    {
        TV factor = TV.Of(sign);
        for (nint first = 0; first < inner; first += Depth)
        {
            nint depth = Math.Min(Depth, inner - first),
                j = 0;
            for (; j + (4 * TV.Count) <= columns; j += 4 * TV.Count)
            {
                for (nint i = 0; i < rows; i++)
                {
                    TV s0 = default,
                        s1 = default,
                        s2 = default,
                        s3 = default;
                    double* a = left + (i * inner) + first,
                        b = right + (first * columns) + j;
                    for (nint k = 0; k < depth; k++, b += columns)
                    {
                        TV weight = TV.Of(a[k]);
                        s0 = TV.MultiplyAdd(weight, ((TV*)b)[0], s0);
                        s1 = TV.MultiplyAdd(weight, ((TV*)b)[1], s1);
                        s2 = TV.MultiplyAdd(weight, ((TV*)b)[2], s2);
                        s3 = TV.MultiplyAdd(weight, ((TV*)b)[3], s3);
                    }

                    var c = (TV*)(result + (i * columns) + j);
                    c[0] = TV.MultiplyAdd(factor, s0, c[0]);
                    c[1] = TV.MultiplyAdd(factor, s1, c[1]);
                    c[2] = TV.MultiplyAdd(factor, s2, c[2]);
                    c[3] = TV.MultiplyAdd(factor, s3, c[3]);
                }
            }

            for (nint i = 0; i < rows; i++)
            {
                double* a = left + (i * inner) + first,
                    b = right + (first * columns),
                    c = result + (i * columns);
                nint t = j;
                for (; t + TV.Count <= columns; t += TV.Count)
                {
                    TV sum = default;
                    for (nint k = 0; k < depth; k++)
                        sum = TV.MultiplyAdd(TV.Of(a[k]), *(TV*)(b + (k * columns) + t), sum);
                    *(TV*)(c + t) = TV.MultiplyAdd(factor, sum, *(TV*)(c + t));
                }

                for (; t < columns; t++)
                {
                    double sum = 0;
                    for (nint k = 0; k < depth; k++)
                        sum += a[k] * b[(k * columns) + t];
                    c[t] += sign * sum;
                }
            }
        }
    }
}
