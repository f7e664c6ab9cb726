namespace MarkovGrove;

/// <summary>Curves that mostly lie on one floor, as counts of reads do, however scaled or transformed.</summary>
internal static class SparseCounts
{
    /// <summary>The least of the curves' values, if enough of them are that; otherwise null.</summary>
    public static double? FloorOf(CurveSet curves, TestConstants constants)
    {
        ReadOnlySpan<double> all = curves.Values.Data;
        double least = double.PositiveInfinity;
        foreach (double value in all)
        {
            least = value < least ? value : least;
        }

        return all.Count(least) >= constants.SparseShare * all.Length ? least : null;
    }
}
