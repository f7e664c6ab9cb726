namespace MarkovGrove;

/// <summary>How far a long call has come.</summary>
/// <param name="Stage">What is being done, in words for a user.</param>
/// <param name="Fraction">The share of that stage that is done, from 0 to 1.</param>
public readonly record struct WorkProgress(string Stage, double Fraction);
