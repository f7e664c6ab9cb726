namespace MarkovGrove.IO;

/// <summary>A run of missing points.</summary>
internal readonly record struct Gap(int Start, int Length)
{
    /// <summary>The first point after it.</summary>
    public int End => Start + Length;
}

/// <summary>Finds and fills the missing values of a curve.</summary>
internal static class Gaps
{
    /// <summary>The runs of NaN.</summary>
    public static List<Gap> In(ReadOnlySpan<double> values)
    {
        var gaps = new List<Gap>();
        for (int t = 0; t < values.Length; t++)
        {
            if (!double.IsNaN(values[t]))
            {
                continue;
            }

            if (t > 0 && double.IsNaN(values[t - 1]))
            {
                gaps[^1] = new Gap(gaps[^1].Start, gaps[^1].Length + 1);
            }
            else
            {
                gaps.Add(new Gap(t, Length: 1));
            }
        }

        return gaps;
    }

    /// <summary>Whether every gap is short, and together they are at most a tenth of the curve.</summary>
    public static bool CanBeFilled(List<Gap> gaps, int length)
    {
        int longest = LongestFilled(length);
        int mostInAll = Math.Max(longest, length / 10);
        return gaps.TrueForAll(gap => gap.Length <= longest) && gaps.Sum(gap => gap.Length) <= mostInAll;
    }

    /// <summary>Draws a straight line across each gap; at an end, repeats the nearest value.</summary>
    public static void Fill(Span<double> values, ReadOnlySpan<double> locations, List<Gap> gaps)
    {
        foreach (Gap gap in gaps)
        {
            int left = gap.Start - 1;
            int right = gap.End;
            if (left < 0 || right == values.Length)
            {
                double nearest = values[left < 0 ? right : left];
                values.Slice(gap.Start, gap.Length).Fill(nearest);
                continue;
            }

            for (int t = gap.Start; t < right; t++)
            {
                double share = (locations[t] - locations[left]) / (locations[right] - locations[left]);
                values[t] = double.Lerp(values[left], values[right], share);
            }
        }
    }

    /// <summary>The longest gap that is interpolated: 3 points, or a thirtieth of a long curve up to 10.</summary>
    private static int LongestFilled(int length) => Math.Min(length / 4, Math.Clamp(length / 30, 3, 10));
}
