using System.Numerics;
using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The few smallest and largest draws at each location, which is all that a quantile band needs of them.</summary>
internal sealed class Tails
{
    // A short tail is kept sorted, which takes no branches. A long one is a heap.
    private const int LongestSorted = 256;

    private readonly int kept,
        stride;
    private readonly double fraction;

    // For each location, the largest draws and then the smallest ones negated, each with its least value first.
    // They lie in a few large arrays, which the collector does not stop every thread to move.
    private readonly double[][] pages;
    private readonly bool[] begun;
    private readonly int pageBits;

    public Tails(int locations, int draws, double level)
    {
        (kept, fraction) = (Kept(draws, level), (draws - 1) * (1 - level) / 2 % 1);
        stride = kept + Vector<double>.Count;
        (begun, pageBits) = (new bool[locations], int.Log2((1 << 24) / stride));
        pages = new double[((locations - 1) >> pageBits) + 1][];
        for (int page = 0; page < pages.Length; page++)
            pages[page] = GC.AllocateUninitializedArray<double>(
                2 * stride * Math.Min(1 << pageBits, locations - (page << pageBits))
            );
    }

    /// <summary>The draws kept in each tail: enough to interpolate its quantile.</summary>
    public static int Kept(int draws, double level) => (int)((draws - 1) * (1 - level) / 2) + 2;

    [MethodImpl(Simd.Kernel)]
    public void Add(int location, ReadOnlySpan<double> draws)
    {
        Span<double> both = At(location),
            largest = both[..stride],
            smallest = both[stride..];
        if (!begun[location])
        {
            for (int i = 0; i < stride; i++)
                largest[i] = smallest[i] = i < kept ? double.NegativeInfinity : double.PositiveInfinity;
            begun[location] = true;
        }

        foreach (double draw in draws)
        {
            if (draw > largest[0])
                ReplaceLeast(largest, draw);
            if (-draw > smallest[0])
                ReplaceLeast(smallest, -draw);
        }
    }

    /// <summary>How far the upper quantile lies above zero at each location.</summary>
    public double[] Above() => Quantiles(0);

    /// <summary>How far the lower quantile lies below zero.</summary>
    public double[] Below() => Quantiles(stride);

    [MethodImpl(Simd.Inline)]
    private Span<double> At(int location) =>
        pages[location >> pageBits].AsSpan(2 * stride * (location & ((1 << pageBits) - 1)), 2 * stride);

    [MethodImpl(Simd.Inline)]
    private void ReplaceLeast(Span<double> tail, double value)
    {
        if (kept <= LongestSorted)
        {
            for (int i = 0; i < kept; i += Vector<double>.Count)
                Vector
                    .MaxNative(
                        Vector.LoadUnsafe(ref tail[i]),
                        Vector.MinNative(new(value), Vector.LoadUnsafe(ref tail[i + 1]))
                    )
                    .StoreUnsafe(ref tail[i]);
            return;
        }

        int at = 0;
        for (int child = 1; child < kept; at = child, child = (2 * at) + 1)
        {
            child += tail[child + 1] < tail[child] ? 1 : 0;
            if (tail[child] >= value)
                break;
            tail[at] = tail[child];
        }

        tail[at] = value;
    }

    // A rare, large draw can pull the mean past a quantile; the band then stops at the mean.
    private double[] Quantiles(int start)
    {
        double[] quantiles = new double[begun.Length];
        for (int t = 0; t < quantiles.Length; t++)
        {
            Span<double> tail = At(t)[start..];
            quantiles[t] = Math.Max(0, (fraction * tail[0]) + ((1 - fraction) * Math.Min(tail[1], tail[2])));
        }

        return quantiles;
    }
}
