using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>
/// The matrix product for a right side whose width is a multiple of four vectors, as a batch of designs is.
/// </summary>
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
            for (nint column = 0; column < columns; column += 4 * TV.Count)
            {
                for (nint row = 0; row < rows; row += 2)
                {
                    // An odd last row is its own partner.
                    nint partner = Math.Min(row + 1, rows - 1);
                    double* upperWeights = left + (row * inner) + first;
                    double* lowerWeights = left + (partner * inner) + first;
                    var upperTarget = (FourLanes<TV>*)(result + (row * columns) + column);
                    var lowerTarget = (FourLanes<TV>*)(result + (partner * columns) + column);
                    FourLanes<TV> upperSums = first == 0 ? default : *upperTarget;
                    FourLanes<TV> lowerSums = first == 0 ? default : *lowerTarget;
                    double* block = right + (first * columns) + column;
                    for (nint k = 0; k < depth; k++, block += columns)
                    {
                        FourLanes<TV> values = *(FourLanes<TV>*)block;
                        upperSums.AddScaled(TV.Of(upperWeights[k]), values);
                        lowerSums.AddScaled(TV.Of(lowerWeights[k]), values);
                    }

                    *upperTarget = upperSums;
                    *lowerTarget = lowerSums;
                }
            }
        }
    }
}
