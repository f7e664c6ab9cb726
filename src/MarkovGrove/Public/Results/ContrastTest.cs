namespace MarkovGrove;

/// <summary>The test that one contrast is zero along the whole curve, whatever the other differences are.</summary>
/// <param name="Name">The contrast, which is one of <see cref="AnovaResult.Effects"/>.</param>
/// <param name="Term">
/// The term among whose contrasts it is adjusted. A custom contrast joins the term of the variables that it names;
/// those that fit no term have null here, and are adjusted among themselves.
/// </param>
/// <param name="PValue">Its own p-value; null without resamples.</param>
/// <param name="AdjustedPValue">That, adjusted by Holm's method for the other contrasts of the term.</param>
public sealed record ContrastTest(string Name, string? Term, double? PValue, double? AdjustedPValue);
