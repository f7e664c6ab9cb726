namespace MarkovGrove.Reporting;

/// <summary>Whether a term matters, and the numbers behind that.</summary>
internal static class Verdict
{
    private const double Convincing = 0.95;
    private const double Likely = 0.8;
    private const double EvenOdds = 0.5;

    // Below this variance ratio, PJAP is noticeably too low.
    private const double Deflated = 0.7;

    /// <summary>The test decides. Only without one does the model.</summary>
    public static bool Matters(TermResult term) =>
        term.PValue is { } p ? p <= TermTest.Level : term.Pjap > Convincing || term.OffsetProbability > Convincing;

    public static string Headline(TermResult term)
    {
        if (!Matters(term))
        {
            return term.Permutation is { SmallestPValue: > TermTest.Level }
                ? $"Too few arrangements to tell whether {term.Name} matters"
                : $"No clear evidence that {term.Name} matters";
        }

        if (term.Permutation is null)
        {
            return $"The model finds an effect of {term.Name}";
        }

        return term.Stretches.All(stretch => stretch.IsPossibleArtefact)
            ? $"{term.Name} shows only in a possible artefact"
            : $"{term.Name} matters";
    }

    public static string Evidence(TermResult term)
    {
        string test = term.Permutation is { } result
            ? $"p = {Numbers.PValue(result.PValue)} ({TestMethods.NameOf(result.Resampling)})"
            : "no test";
        string doubt = term.VarianceRatio switch
        {
            > TermSpread.NotableInflation => " (unreliable: unequal spread inflates it)",
            < Deflated => " (unreliable: unequal spread deflates it)",
            _ => "",
        };
        return $"{test}; PJAP {Numbers.Probability(term.Pjap)}{doubt} for a change of shape; "
            + $"probability {Numbers.Probability(term.OffsetProbability)} for a constant offset";
    }

    /// <summary>Why the p-value and PJAP disagree, and which to believe; null if they agree.</summary>
    public static string? Disagreement(TermResult term) =>
        term.Permutation switch
        {
            { PValue: <= TermTest.Level } when term.Pjap < EvenOdds =>
                "The p-value and PJAP disagree: PJAP sees only local changes of shape, and this effect is "
                    + WhyPjapMisses(term),
            { SmallestPValue: > TermTest.Level } when term.Pjap > Likely =>
                "The p-value and PJAP disagree, because the test cannot reach 0.05 here. "
                    + "PJAP rests on the model alone.",
            { PValue: > TermTest.Level } when term.Pjap > Likely =>
                "The p-value and PJAP disagree. Real curves often break PJAP's assumptions; rely on the p-value.",
            _ => null,
        };

    private static string WhyPjapMisses(TermResult term) =>
        term.OffsetProbability > EvenOdds ? "mostly a shift of whole curves." : "weak or spread thinly.";
}
