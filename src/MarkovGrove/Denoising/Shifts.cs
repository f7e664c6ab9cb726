using System.Numerics;

namespace MarkovGrove;

/// <summary>Rotations of a loop that holds a curve and whose length is a power of two.</summary>
/// <remarks>
/// The loop runs along the curve and back again, so it closes whether or not the curve's ends meet, and the periodic
/// transform applies; that is sharper at coarse scales than the interval transform. Where the ends do meet, the loop
/// runs along the curve twice instead, and each end informs the other.
/// </remarks>
internal sealed class Shifts
{
    private const int MostShifts = 32;

    private readonly double[] loop;
    private readonly int stride;

    public Shifts(double[] curve, Boundary boundary)
    {
        int count = curve.Length;
        loop = new double[BitOperations.RoundUpToPowerOf2(2 * (uint)count)];

        // The way back doubles on itself in the middle, far from both ends, for as long as the length requires.
        int detour = (Length / 2) - count,
            turn = count + ((count + detour) / 2);
        int Mirrored(int t) =>
            t < count ? t
            : t < turn ? (2 * count) - 1 - t
            : t < turn + detour ? (2 * (count - turn)) + t
            : Length - 1 - t;
        bool joined = boundary == Boundary.Periodic || EndsMeet(curve);
        for (int t = 0; t < Length; t++)
            loop[t] = curve[joined && t >= count ? count - 1 - Mirrored(t) : Mirrored(t)];

        // An odd stride meets every alignment of the fine levels, and one near the golden section spreads out the coarse ones.
        Count = Math.Min(MostShifts, Length - count);
        stride = (int)(0.618 * (Length - count) / Count) | 1;
    }

    public int Count { get; }

    /// <summary>The length of the loop.</summary>
    public int Length => loop.Length;

    /// <summary>Where the curve itself begins in a rotation. It never runs over the end.</summary>
    public int Start(int shift) => shift * stride;

    public Matrix Copies(int first, int count)
    {
        var copies = new Matrix(count, Length);
        for (int row = 0; row < count; row++)
        {
            int start = Start(first + row);
            loop.AsSpan(0, Length - start).CopyTo(copies.Row(row)[start..]);
            loop.AsSpan(Length - start).CopyTo(copies.Row(row));
        }

        return copies;
    }

    /// <summary>Whether straight lines through the two ends arrive closer together than the noise can tell apart.</summary>
    private static bool EndsMeet(double[] curve)
    {
        int window = Math.Max(curve.Length / 32, 4);
        if (curve.Length < 4 * window)
            return false;
        double End(Func<int, double> value) =>
            MathNet
                .Numerics.Fit.Line(
                    [.. Enumerable.Range(0, window).Select(t => t + 0.5)],
                    [.. Enumerable.Range(0, window).Select(value)]
                )
                .A;
        double noise =
            Vectors.Median([.. curve.Skip(1).Select((value, t) => Math.Abs(value - curve[t]))])
            / (0.6745 * Math.Sqrt(2));
        return Math.Abs(End(t => curve[t]) - End(t => curve[^(t + 1)]))
            <= noise * Math.Min(1.25, 2.5 * Math.Sqrt(8.0 / window));
    }
}
