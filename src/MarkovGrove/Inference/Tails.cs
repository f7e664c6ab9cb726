using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The few smallest and largest draws at each location, which is all that a quantile band needs of them.</summary>
internal sealed class Tails
{
    private readonly int kept;
    private readonly double fraction;

    // For each location, two heaps with their least value on top: of the largest draws, and of the smallest negated.
    private readonly double[][] heaps;

    public Tails(int locations, int draws, double level)
    {
        (kept, fraction) = (Kept(draws, level), (draws - 1) * (1 - level) / 2 % 1);
        heaps = new double[locations][];
    }

    /// <summary>The draws kept in each tail: enough to interpolate its quantile.</summary>
    public static int Kept(int draws, double level) => (int)((draws - 1) * (1 - level) / 2) + 2;

    [MethodImpl(Simd.Kernel)]
    public void Add(int location, ReadOnlySpan<double> draws)
    {
        if (heaps[location] is null) Array.Fill(heaps[location] = new double[2 * kept], double.NegativeInfinity);
        Span<double> largest = heaps[location].AsSpan(0, kept), smallest = heaps[location].AsSpan(kept);
        foreach (double draw in draws)
        {
            if (draw > largest[0]) ReplaceTop(largest, draw);
            if (-draw > smallest[0]) ReplaceTop(smallest, -draw);
        }
    }

    /// <summary>How far the upper quantile lies above zero at each location.</summary>
    public double[] Above() => Quantiles(0);

    /// <summary>How far the lower quantile lies below zero.</summary>
    public double[] Below() => Quantiles(kept);

    [MethodImpl(Simd.Inline)]
    private static void ReplaceTop(Span<double> heap, double value)
    {
        int at = 0;
        for (int child = 1; child < heap.Length; at = child, child = (2 * at) + 1)
        {
            child += heap[Math.Min(child + 1, heap.Length - 1)] < heap[child] ? 1 : 0;
            if (heap[child] >= value) break;
            heap[at] = heap[child];
        }

        heap[at] = value;
    }

    // A rare, large draw can pull the mean past a quantile; the band then stops at the mean.
    private double[] Quantiles(int start) => [.. heaps.Select(heap =>
        Math.Max(0, (fraction * heap[start]) + ((1 - fraction) * Math.Min(heap[start + 1], heap[start + Math.Min(2, kept - 1)]))))];
}
