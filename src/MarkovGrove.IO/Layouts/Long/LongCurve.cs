using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>The points of one curve of a long file, as they arrive, each under the code of its time.</summary>
/// <remarks>
/// While its codes run 0, 1, 2, as in any sorted file, they are not stored, which keeps a large file's memory near
/// that of its values. A point has a value for each signal, and they lie side by side.
/// </remarks>
internal sealed class LongCurve(string[] labels, string place, int signals, int expectedLength)
{
    private double[] values = new double[Math.Max(expectedLength, 2) * signals];
    private int[]? codes;

    public string[] Labels { get; } = labels;

    public string Place { get; } = place;

    public int Count { get; private set; }

    public IEnumerable<int> Codes => codes?.Take(Count) ?? Enumerable.Range(0, Count);

    private int Capacity => values.Length / signals;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int code, ReadOnlySpan<double> point)
    {
        if (Count * signals == values.Length)
        {
            Array.Resize(ref values, (Count + (Count / 2)) * signals);
        }

        if (code != Count)
        {
            codes ??= Vectors.Range(0, Capacity);
        }

        if (codes is not null)
        {
            if (Count == codes.Length)
            {
                Array.Resize(ref codes, Capacity);
            }

            codes[Count] = code;
        }

        point.CopyTo(values.AsSpan(Count * signals));
        Count++;
    }

    public void Append(LongCurve piece)
    {
        foreach ((int point, int code) in piece.Codes.Index())
        {
            Add(code, piece.values.AsSpan(point * signals, signals));
        }
    }

    /// <summary>Gives up the points to a curve for each signal, in order of location.</summary>
    /// <param name="pointOfCode">The index of each code's location.</param>
    /// <param name="repeated">The first location that the curve has twice, if any.</param>
    public RawCurve[] IntoSorted(int[] pointOfCode, out int? repeated)
    {
        int[] points = TakePoints(pointOfCode);
        int[]? order = null;
        repeated = null;
        if (FirstNotRising(points) is not null)
        {
            order = Vectors.Range(0, Count);
            Array.Sort(points, order, 0, Count);
            repeated = FirstNotRising(points);
        }

        bool hasFirstLocations = points[Count - 1] == Count - 1;
        int[]? own = hasFirstLocations ? null : points[..Count];
        RawCurve CurveOf(int signal) => new RawCurve(Labels, Place, ValuesOf(signal, order), own);
        RawCurve[] curves = [.. Enumerable.Range(0, signals).Select(CurveOf)];
        values = [];
        return curves;
    }

    private ArraySegment<double> ValuesOf(int signal, int[]? order)
    {
        if (signals == 1 && order is null)
        {
            return new ArraySegment<double>(values, 0, Count);
        }

        double[] own = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            own[i] = values[((order?[i] ?? i) * signals) + signal];
        }

        return own;
    }

    /// <summary>The first point that is not above the one before it.</summary>
    private int? FirstNotRising(int[] points)
    {
        for (int i = 1; i < Count; i++)
        {
            if (points[i] <= points[i - 1])
            {
                return points[i];
            }
        }

        return null;
    }

    /// <summary>The location of each value, in the memory of the codes if they were stored.</summary>
    private int[] TakePoints(int[] pointOfCode)
    {
        if (codes is null)
        {
            return pointOfCode[..Count];
        }

        int[] points = codes;
        codes = null;
        for (int i = 0; i < Count; i++)
        {
            points[i] = pointOfCode[points[i]];
        }

        return points;
    }
}
