namespace MarkovGrove;

/// <summary>Some neighbouring locations, with both ends included.</summary>
/// <param name="From">The first.</param>
/// <param name="To">The last.</param>
public sealed record LocationRange(double From, double To);

/// <summary>How small a contrast is shown to be, at the 5% level.</summary>
/// <param name="RuledOut">The smallest margin within which it is shown to lie everywhere, in the curves' units.</param>
/// <param name="IsEquivalent">Whether it is shown to lie within the given margin everywhere; null without one.</param>
/// <param name="Within">
/// Where it is shown to lie within that margin, with the error held over locations. Elsewhere it is not shown to lie
/// within it, which does not say that it lies outside.
/// </param>
public sealed record EquivalenceResult(double RuledOut, bool? IsEquivalent, IReadOnlyList<LocationRange> Within);
