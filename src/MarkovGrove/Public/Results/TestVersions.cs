namespace MarkovGrove;

/// <summary>Which test made a result's p-values. A stored result keeps its numbers, and so its version.</summary>
internal static class TestVersions
{
    /// <summary>The test of the releases before 0.3.0: the tree's Bayes factor combined with F statistics.</summary>
    public const int First = 1;

    /// <summary>The mean of Bayes factors.</summary>
    public const int Current = 2;
}
