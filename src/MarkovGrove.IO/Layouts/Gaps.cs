namespace MarkovGrove.IO;

/// <summary>Finds and fills the missing values of a curve.</summary>
internal static class Gaps
{
    /// <summary>The longest run of missing points that is interpolated: 3, or a thirtieth of a long curve up to 10.</summary>
    public static int LongestFilled(int length) => Math.Min(length / 4, Math.Clamp(length / 30, 3, 10));

    /// <summary>The runs of NaN, each as its first point and its length.</summary>
    public static List<(int Start, int Length)> In(ReadOnlySpan<double> values)
    {
        var gaps = new List<(int Start, int Length)>();
        for (int t = 0; t < values.Length; t++)
        {
            if (!double.IsNaN(values[t]))
                continue;
            if (t > 0 && double.IsNaN(values[t - 1]))
                gaps[^1] = (gaps[^1].Start, gaps[^1].Length + 1);
            else
                gaps.Add((t, 1));
        }

        return gaps;
    }

    /// <summary>Whether every gap is short, and together they are at most a tenth of the curve.</summary>
    public static bool CanBeFilled(List<(int Start, int Length)> gaps, int length) =>
        gaps.TrueForAll(gap => gap.Length <= LongestFilled(length))
        && gaps.Sum(gap => gap.Length) <= Math.Max(LongestFilled(length), length / 10);

    /// <summary>Draws a straight line across each gap; at an end, repeats the nearest value.</summary>
    public static void Fill(Span<double> values, ReadOnlySpan<double> locations, List<(int Start, int Length)> gaps)
    {
        foreach ((int start, int length) in gaps)
        {
            int left = start - 1,
                right = start + length;
            for (int t = start; t < right; t++)
            {
                values[t] =
                    left < 0 ? values[right]
                    : right == values.Length ? values[left]
                    : double.Lerp(
                        values[left],
                        values[right],
                        (locations[t] - locations[left]) / (locations[right] - locations[left])
                    );
            }
        }
    }

    /// <summary>Interpolates a curve linearly at evenly spaced points from its first location to its last.</summary>
    public static void Resample(ReadOnlySpan<double> values, ReadOnlySpan<double> locations, Span<double> target)
    {
        for (int t = 0, left = 0; t < target.Length; t++)
        {
            double at = double.Lerp(locations[0], locations[^1], t / (target.Length - 1.0));
            while (left < values.Length - 2 && locations[left + 1] <= at)
                left++;
            target[t] = double.Lerp(
                values[left],
                values[left + 1],
                (at - locations[left]) / (locations[left + 1] - locations[left])
            );
        }
    }
}
