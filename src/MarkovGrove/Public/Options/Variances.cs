namespace MarkovGrove;

/// <summary>What the test and the bands may assume about the spread of the curves.</summary>
public enum Variances
{
    /// <summary>Nothing. The null is that the mean curves are equal, whatever the spread.</summary>
    Unequal,

    /// <summary>
    /// Groups vary alike, and subjects respond alike. The test is then the exact permutation test, whose null is that
    /// the labels make no difference at all.
    /// </summary>
    Equal,
}
