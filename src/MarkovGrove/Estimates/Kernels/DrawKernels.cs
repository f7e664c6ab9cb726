using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MarkovGrove;

/// <summary>The loops over a panel of draws, which holds <see cref="Simd.Widest"/> draws for each point.</summary>
internal static class DrawKernels
{
    private const int Lanes = Simd.Widest;

    /// <summary>target += factor * source. Panels stay in the cache, so here the widest vectors pay.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(source)[..sums.Length];
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += factor * terms[i];
        }
    }

    /// <summary>Subtracts each mother coefficient's estimate from its draws, unless it was skipped.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void SubtractEstimates(Span<double> panel, ReadOnlySpan<double> estimates, bool[] skipped)
    {
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(panel);
        int vectorsEach = Lanes / Vector<double>.Count;
        for (int column = TreeShape.Column(node: 0); column < estimates.Length; column++)
        {
            var estimate = new Vector<double>(skipped[column] ? 0 : estimates[column]);
            for (int i = 0; i < vectorsEach; i++)
            {
                vectors[(column * vectorsEach) + i] -= estimate;
            }
        }
    }

    /// <summary>Writes each draw's largest value of |shape + offset| times the point's precision.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void WriteLargest(
        ReadOnlySpan<double> shapes,
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> precisions,
        Span<double> largest
    )
    {
        ref double first = ref MemoryMarshal.GetReference(shapes[..(precisions.Length * Lanes)]);
        for (int lane = 0; lane < Lanes; lane += Vector<double>.Count)
        {
            var offset = new Vector<double>(offsets[lane..]);
            Vector<double> most = default;
            for (int t = 0; t < precisions.Length; t++)
            {
                Vector<double> shape = Vector.LoadUnsafe(ref first, (nuint)((t * Lanes) + lane));
                most = Vector.MaxNative(most, Vector.Abs(shape + offset) * precisions[t]);
            }

            most.CopyTo(largest[lane..]);
        }
    }
}
