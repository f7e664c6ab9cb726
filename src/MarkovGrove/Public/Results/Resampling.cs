namespace MarkovGrove;

/// <summary>How a test imitates its null.</summary>
public enum Resampling
{
    /// <summary>Labels are shuffled. That is exact if the spread is equal.</summary>
    Permutations,

    /// <summary>
    /// The sign of each curve's residuals, or each subject's, is flipped. That allows for any spread.
    /// </summary>
    SignFlips,

    /// <summary>
    /// Too few curves or subjects for sign flips are mixed with random weights. That assumes normal curves.
    /// </summary>
    Rotations,
}
