namespace MarkovGrove;

/// <summary>
/// A contrast in standard deviations of the curves about their fitted means, with Hedges' correction.
/// </summary>
/// <remarks>
/// With subjects, that is the spread between subjects under one condition, not that of their differences. A covariate's
/// effect is per standard deviation of it. Where the curves do not vary at all, the size stops at a million.
/// </remarks>
/// <param name="D">The standardised difference at each location, by least squares.</param>
/// <param name="Band">A band that holds at each location taken alone.</param>
public sealed record StandardisedEffect(IReadOnlyList<double> D, Band Band);
