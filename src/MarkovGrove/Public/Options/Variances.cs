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

/// <summary>How a test imitates its null.</summary>
public enum Resampling
{
    /// <summary>Labels are shuffled. That is exact if the spread is equal.</summary>
    Permutations,

    /// <summary>The sign of each curve's residuals, or each subject's, is flipped. That allows for any spread.</summary>
    SignFlips,

    /// <summary>Too few subjects for sign flips are mixed with random weights. That assumes normal curves.</summary>
    Rotations,
}
