using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>The points of one curve of a long file, as they arrive, each under the code of its time.</summary>
/// <remarks>
/// While its codes run 0, 1, 2, as in any sorted file, they are not stored, which keeps a large file's memory near
/// that of its values.
/// </remarks>
internal sealed class LongCurve(string[] labels, string place, int expectedLength)
{
    private double[] values = new double[Math.Max(expectedLength, 2)];
    private int[]? codes;

    public string[] Labels { get; } = labels;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int code, double value)
    {
        if (Count == values.Length)
        {
            Array.Resize(ref values, Count + (Count / 2));
        }

        if (code != Count)
        {
            codes ??= Vectors.Range(0, values.Length);
        }

        if (codes is not null)
        {
            if (Count == codes.Length)
            {
                Array.Resize(ref codes, values.Length);
            }

            codes[Count] = code;
        }

        values[Count++] = value;
    }

    /// <summary>Gives up the points to a curve in order of location.</summary>
    /// <param name="pointOfCode">The index of each code's location.</param>
    /// <param name="repeated">The first location that the curve has twice, if any.</param>
    public RawCurve IntoSorted(int[] pointOfCode, out int? repeated)
    {
        int[] points = TakePoints(pointOfCode);
        repeated = null;
        if (FirstNotRising(points) is not null)
        {
            Array.Sort(points, values, 0, Count);
            repeated = FirstNotRising(points);
        }

        bool hasFirstLocations = points[Count - 1] == Count - 1;
        var sorted = new ArraySegment<double>(values, 0, Count);
        return new RawCurve(Labels, place, sorted, hasFirstLocations ? null : points[..Count]);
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
