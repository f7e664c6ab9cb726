using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>The points of one curve of a long file, as they arrive. Times are codes, in the order that the file first shows them.</summary>
/// <remarks>While its codes run 0, 1, 2, as in any sorted file, they are not stored, which keeps a large file's memory near that of its values.</remarks>
internal sealed class LongCurve(string[] labels, string place, int expected)
{
    private double[] values = new double[Math.Max(expected, 2)];
    private int[]? codes;

    public string[] Labels { get; } = labels;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int code, double value)
    {
        if (Count == values.Length)
            Array.Resize(ref values, Count + (Count / 2));
        if (code != Count)
            codes ??= Vectors.Range(0, values.Length);
        if (codes is not null)
        {
            if (Count == codes.Length)
                Array.Resize(ref codes, values.Length);
            codes[Count] = code;
        }

        values[Count++] = value;
    }

    /// <summary>The curve in order of location, given the location of each code; and a location that it has twice, or -1.</summary>
    public RawCurve Sorted(int[] pointOfCode, out int repeated)
    {
        int[] points = codes is null ? pointOfCode[..Count] : codes;
        for (int i = 0; i < Count && codes is not null; i++)
            points[i] = pointOfCode[codes[i]];
        bool increasing = true;
        for (int i = 1; i < Count; i++)
            increasing &= points[i] > points[i - 1];
        if (!increasing)
            Array.Sort(points, values, 0, Count);
        repeated = -1;
        for (int i = Count - 1; i > 0; i--)
            repeated = points[i] == points[i - 1] ? points[i] : repeated;
        codes = null;
        return new(Labels, place, new(values, 0, Count), points[Count - 1] == Count - 1 ? null : points[..Count]);
    }
}
