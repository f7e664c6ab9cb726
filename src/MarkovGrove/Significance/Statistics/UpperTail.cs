namespace MarkovGrove;

/// <summary>The upper tail of a statistic among its resamples.</summary>
internal static class UpperTail
{
    /// <summary>The least value that still counts as reaching this one: they differ only by rounding.</summary>
    public static double Reaching(double value) => value - (1e-9 * (1 + Math.Abs(value)));

    /// <summary>The share of values, in any order, that reach a value.</summary>
    public static double ShareReaching(double[] values, double value)
    {
        double threshold = Reaching(value);
        return values.Count(other => other >= threshold) / (double)values.Length;
    }

    /// <summary>The share of sorted values that reach a value. At least one is counted.</summary>
    public static double Share(double[] sorted, double value)
    {
        double threshold = Reaching(value);
        int low = 0;
        int high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (sorted[middle] < threshold)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return Math.Max(1, sorted.Length - low) / (double)sorted.Length;
    }
}
