namespace MarkovGrove;

/// <summary>
/// The order of a test's statistics. All but the tree's are shares of a sum of squares that are explained.
/// </summary>
internal static class Statistic
{
    /// <summary>The tree's log Bayes factor.</summary>
    public const int Tree = 0;

    /// <summary>The share of the father: of the curves' means.</summary>
    public const int Father = 1;

    /// <summary>The largest share among the matched filters.</summary>
    public const int Filters = 2;

    /// <summary>From here on, the largest share in each family of windows. The first is the single points.</summary>
    public const int FirstWindow = 3;

    public static int Count(NullModel model) => FirstWindow + model.Families.Length;
}
