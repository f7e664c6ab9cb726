namespace MarkovGrove;

/// <summary>Curves that mostly lie on one floor, as counts of reads do, however scaled or transformed.</summary>
internal static class SparseCounts
{
    /// <summary>The least of some values, if at least half of them are that; otherwise null.</summary>
    public static double? FloorOf(Matrix values)
    {
        ReadOnlySpan<double> all = values.Data;
        double least = double.PositiveInfinity;
        foreach (double value in all)
        {
            least = value < least ? value : least;
        }

        return 2L * all.Count(least) >= all.Length ? least : null;
    }
}
