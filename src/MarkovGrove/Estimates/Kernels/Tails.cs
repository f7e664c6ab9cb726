using System.Numerics;
using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The few smallest and largest draws at each location: all that a quantile band needs of them.</summary>
internal sealed class Tails
{
    // A short tail is kept sorted, which takes no branches. A long one is a heap.
    private const int LongestSorted = 256;
    private const int MostTailValuesInPage = 1 << 24;

    private readonly int kept;

    // The room for one tail: its draws, then a vector of infinities that the sorted insertion may read.
    private readonly int stride;

    // How far the quantile lies from the second least of a tail towards the least.
    private readonly double fraction;

    // For each location, the largest draws and then the smallest ones negated, each with its least value first.
    // They lie in a few large arrays, which the collector does not stop every thread to move.
    private readonly double[][] pages;
    private readonly int pageBits;
    private readonly bool[] begun;

    public Tails(int locations, int draws, double level)
    {
        kept = Kept(draws, level);
        fraction = QuantileRank(draws, level) % 1;
        stride = kept + Vector<double>.Count;
        begun = new bool[locations];
        pageBits = int.Log2(MostTailValuesInPage / stride);
        pages = new double[((locations - 1) >> pageBits) + 1][];
        for (int page = 0; page < pages.Length; page++)
        {
            int locationsInPage = Math.Min(1 << pageBits, locations - (page << pageBits));
            pages[page] = GC.AllocateUninitializedArray<double>(2 * stride * locationsInPage);
        }
    }

    /// <summary>The draws kept in each tail: enough to interpolate its quantile.</summary>
    public static int Kept(int draws, double level) => (int)QuantileRank(draws, level) + 2;

    [MethodImpl(Simd.Kernel)]
    public void Add(int location, ReadOnlySpan<double> draws)
    {
        Span<double> both = At(location);
        Span<double> largest = both[..stride];
        Span<double> smallest = both[stride..];
        if (!begun[location])
        {
            Begin(largest);
            Begin(smallest);
            begun[location] = true;
        }

        foreach (double draw in draws)
        {
            if (draw > largest[0])
            {
                ReplaceLeast(largest, draw);
            }

            if (-draw > smallest[0])
            {
                ReplaceLeast(smallest, -draw);
            }
        }
    }

    /// <summary>How far the upper quantile lies above zero at each location.</summary>
    public double[] Above() => Quantiles(tailStart: 0);

    /// <summary>How far the lower quantile lies below zero.</summary>
    public double[] Below() => Quantiles(tailStart: stride);

    /// <summary>The quantile's place among the sorted draws, counted from 0 at the nearer end.</summary>
    private static double QuantileRank(int draws, double level) => (draws - 1) * (1 - level) / 2;

    private void Begin(Span<double> tail)
    {
        tail[..kept].Fill(double.NegativeInfinity);
        tail[kept..].Fill(double.PositiveInfinity);
    }

    [MethodImpl(Simd.Inline)]
    private Span<double> At(int location)
    {
        int placeInPage = location & ((1 << pageBits) - 1);
        return pages[location >> pageBits].AsSpan(2 * stride * placeInPage, 2 * stride);
    }

    [MethodImpl(Simd.Inline)]
    private void ReplaceLeast(Span<double> tail, double value)
    {
        if (kept <= LongestSorted)
        {
            ReplaceInSorted(tail, value);
        }
        else
        {
            ReplaceInHeap(tail, value);
        }
    }

    /// <summary>Each place takes the middle one of itself, the new value and the next place.</summary>
    [MethodImpl(Simd.Inline)]
    private void ReplaceInSorted(Span<double> tail, double value)
    {
        var incoming = new Vector<double>(value);
        for (int i = 0; i < kept; i += Vector<double>.Count)
        {
            Vector<double> own = Vector.LoadUnsafe(ref tail[i]);
            Vector<double> next = Vector.LoadUnsafe(ref tail[i + 1]);
            Vector.MaxNative(own, Vector.MinNative(incoming, next)).StoreUnsafe(ref tail[i]);
        }
    }

    [MethodImpl(Simd.Inline)]
    private void ReplaceInHeap(Span<double> tail, double value)
    {
        int at = 0;
        for (int child = 1; child < kept; child = (2 * at) + 1)
        {
            child += tail[child + 1] < tail[child] ? 1 : 0;
            if (tail[child] >= value)
            {
                break;
            }

            tail[at] = tail[child];
            at = child;
        }

        tail[at] = value;
    }

    private double[] Quantiles(int tailStart)
    {
        double[] quantiles = new double[begun.Length];
        for (int t = 0; t < quantiles.Length; t++)
        {
            Span<double> tail = At(t)[tailStart..];
            double secondLeast = Math.Min(tail[1], tail[2]);
            double quantile = (fraction * tail[0]) + ((1 - fraction) * secondLeast);

            // A rare, large draw can pull the mean past a quantile; the band then stops at the mean.
            quantiles[t] = Math.Max(0, quantile);
        }

        return quantiles;
    }
}
