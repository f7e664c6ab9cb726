using System.Numerics;
using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The few smallest and largest draws at each location, which is all that a quantile band needs of them.</summary>
internal sealed class Tails
{
    // A short tail is kept sorted, which takes no branches. A long one is a heap.
    private const int LongestSorted = 256;

    private readonly int kept, stride;
    private readonly double fraction;

    // For each location, the largest draws and then the smallest ones negated, each with its least value first.
    private readonly double[][] tails;

    public Tails(int locations, int draws, double level)
    {
        (kept, fraction) = (Kept(draws, level), (draws - 1) * (1 - level) / 2 % 1);
        stride = kept + Vector<double>.Count;
        tails = new double[locations][];
    }

    /// <summary>The draws kept in each tail: enough to interpolate its quantile.</summary>
    public static int Kept(int draws, double level) => (int)((draws - 1) * (1 - level) / 2) + 2;

    [MethodImpl(Simd.Kernel)]
    public void Add(int location, ReadOnlySpan<double> draws)
    {
        double[] both = tails[location] ??= Empty();
        Span<double> largest = both.AsSpan(0, stride), smallest = both.AsSpan(stride);
        foreach (double draw in draws)
        {
            if (draw > largest[0]) ReplaceLeast(largest, draw);
            if (-draw > smallest[0]) ReplaceLeast(smallest, -draw);
        }
    }

    /// <summary>How far the upper quantile lies above zero at each location.</summary>
    public double[] Above() => Quantiles(0);

    /// <summary>How far the lower quantile lies below zero.</summary>
    public double[] Below() => Quantiles(stride);

    private double[] Empty()
    {
        double[] both = new double[2 * stride];
        for (int i = 0; i < stride; i++) both[i] = both[stride + i] = i < kept ? double.NegativeInfinity : double.PositiveInfinity;
        return both;
    }

    [MethodImpl(Simd.Inline)]
    private void ReplaceLeast(Span<double> tail, double value)
    {
        if (kept <= LongestSorted)
        {
            for (int i = 0; i < kept; i += Vector<double>.Count)
                Vector.MaxNative(Vector.LoadUnsafe(ref tail[i]), Vector.MinNative(new(value), Vector.LoadUnsafe(ref tail[i + 1]))).StoreUnsafe(ref tail[i]);
            return;
        }

        int at = 0;
        for (int child = 1; child < kept; at = child, child = (2 * at) + 1)
        {
            child += tail[child + 1] < tail[child] ? 1 : 0;
            if (tail[child] >= value) break;
            tail[at] = tail[child];
        }

        tail[at] = value;
    }

    // A rare, large draw can pull the mean past a quantile; the band then stops at the mean.
    private double[] Quantiles(int start)
    {
        double[] quantiles = new double[tails.Length];
        for (int t = 0; t < quantiles.Length; t++) quantiles[t] = Math.Max(0, (fraction * tails[t][start]) + ((1 - fraction) * Math.Min(tails[t][start + 1], tails[t][start + 2])));
        return quantiles;
    }
}
