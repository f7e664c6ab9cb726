using System.Numerics;

namespace MarkovGrove;

/// <summary>Rotations of a loop that holds a curve and whose length is a power of two.</summary>
/// <remarks>
/// The loop runs along the curve and back again, so it closes whether or not the curve's ends meet, and the periodic
/// transform applies; that is sharper at coarse scales than the interval transform. Where the ends do meet, the loop
/// runs along the curve twice instead, and each end informs the other.
/// </remarks>
/// <param name="Loop">The loop, which begins with the curve.</param>
/// <param name="CurveLength">The length of the curve.</param>
/// <param name="Count">The number of rotations.</param>
/// <param name="Stride">The step from one to the next.</param>
internal sealed record Shifts(double[] Loop, int CurveLength, int Count, int Stride)
{
    private const int MostShifts = 32;
    private const double GoldenSection = 0.618;

    // Each end is judged by a line through this part of the curve, of no fewer points than this.
    private const int WindowsInCurve = 32;
    private const int ShortestWindow = 4;

    public int LoopLength => Loop.Length;

    public static Shifts Of(double[] curve, Boundary boundary)
    {
        double[] loop = LoopThrough(curve, endsMeet: boundary == Boundary.Periodic || EndsMeet(curve));
        int room = loop.Length - curve.Length;
        int count = Math.Min(MostShifts, room);

        // An odd stride meets every alignment of the fine levels, and one near the golden section spreads out the
        // coarse ones.
        int stride = (int)(GoldenSection * room / count) | 1;
        return new Shifts(loop, curve.Length, count, stride);
    }

    /// <summary>Where the curve itself begins in a rotation. It never runs over the end.</summary>
    public int Start(int shift) => shift * Stride;

    /// <summary>Some successive rotations, one in each row.</summary>
    public Matrix Copies(int first, int count)
    {
        var copies = new Matrix(count, LoopLength);
        for (int row = 0; row < count; row++)
        {
            int start = Start(first + row);
            Loop.AsSpan(0, LoopLength - start).CopyTo(copies.Row(row)[start..]);
            Loop.AsSpan(LoopLength - start).CopyTo(copies.Row(row));
        }

        return copies;
    }

    private static double[] LoopThrough(double[] curve, bool endsMeet)
    {
        double[] loop = new double[BitOperations.RoundUpToPowerOf2(2 * (uint)curve.Length)];
        curve.CopyTo(loop, 0);
        for (int t = curve.Length; t < loop.Length; t++)
        {
            int point = PointOnWayBack(t, curve.Length, loop.Length);
            loop[t] = curve[endsMeet ? curve.Length - 1 - point : point];
        }

        return loop;
    }

    /// <summary>The way back doubles on itself in the middle, far from both ends, for as long as it must.</summary>
    private static int PointOnWayBack(int t, int curveLength, int loopLength)
    {
        int detour = (loopLength / 2) - curveLength;
        int turn = curveLength + ((curveLength + detour) / 2);
        if (t < turn)
        {
            return (2 * curveLength) - 1 - t;
        }

        return t < turn + detour ? (2 * (curveLength - turn)) + t : loopLength - 1 - t;
    }

    /// <summary>Whether lines through the two ends arrive closer together than the noise can tell apart.</summary>
    private static bool EndsMeet(double[] curve)
    {
        int window = Math.Max(curve.Length / WindowsInCurve, ShortestWindow);
        if (curve.Length < 4 * window)
        {
            return false;
        }

        double[] fromLeft = curve[..window];
        double[] fromRight = curve[^window..];
        Array.Reverse(fromRight);
        double gap = Math.Abs(ValueAtEdge(fromLeft) - ValueAtEdge(fromRight));

        double[] steps = [.. curve.Skip(1).Select((value, t) => Math.Abs(value - curve[t]))];
        double noise = Vectors.Median(steps) / (NoiseFloor.MedianOfNormalSize * Math.Sqrt(2));
        double standardErrorOfGap = Math.Sqrt(8.0 / window);
        return gap <= noise * Math.Min(1.25, 2.5 * standardErrorOfGap);
    }

    /// <summary>The least-squares line through some values, half a step before the first.</summary>
    private static double ValueAtEdge(double[] values)
    {
        double[] distances = [.. Enumerable.Range(0, values.Length).Select(t => t + 0.5)];
        return MathNet.Numerics.Fit.Line(distances, values).A;
    }
}
