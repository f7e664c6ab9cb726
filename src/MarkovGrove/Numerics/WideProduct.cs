using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The matrix product for a right side whose width is a multiple of four vectors, as a batch of designs is.</summary>
/// <remarks>Two rows go together, so that each load of the right side feeds two multiplications.</remarks>
internal static unsafe class WideProduct
{
    // A block of the right matrix this deep stays in the first-level cache while every row of the left passes over it.
    private const int Depth = 96;

    /// <summary>result = left * right.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void Write<TV>(double* result, double* left, double* right, nint rows, nint inner, nint columns)
        where TV : unmanaged, ILanes<TV>
    {
        for (nint first = 0; first < inner; first += Depth)
        {
            nint depth = Math.Min(Depth, inner - first);
            for (nint j = 0; j < columns; j += 4 * TV.Count)
            {
                for (nint i = 0; i < rows; i += 2)
                {
                    // An odd last row is its own partner.
                    nint partner = Math.Min(i + 1, rows - 1);
                    double* upper = left + (i * inner) + first;
                    double* lower = left + (partner * inner) + first;
                    var upperSums = (Four<TV>*)(result + (i * columns) + j);
                    var lowerSums = (Four<TV>*)(result + (partner * columns) + j);
                    Four<TV> a = first == 0 ? default : *upperSums;
                    Four<TV> b = first == 0 ? default : *lowerSums;
                    double* block = right + (first * columns) + j;
                    for (nint k = 0; k < depth; k++, block += columns)
                    {
                        Four<TV> values = *(Four<TV>*)block;
                        a.Add(TV.Of(upper[k]), values);
                        b.Add(TV.Of(lower[k]), values);
                    }

                    *upperSums = a;
                    *lowerSums = b;
                }
            }
        }
    }

    private struct Four<TV>
        where TV : unmanaged, ILanes<TV>
    {
        private TV first;
        private TV second;
        private TV third;
        private TV fourth;

        [MethodImpl(Simd.Inline)]
        public void Add(TV weight, Four<TV> values)
        {
            first = TV.MultiplyAdd(weight, values.first, first);
            second = TV.MultiplyAdd(weight, values.second, second);
            third = TV.MultiplyAdd(weight, values.third, third);
            fourth = TV.MultiplyAdd(weight, values.fourth, fourth);
        }
    }
}
