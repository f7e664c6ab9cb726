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

    public static string Headline(Question question, TermResult term)
    {
        if (term.Permutation is { } test)
        {
            return Headline(question, test, term.Stretches);
        }

        return Matters(term) ? question.FoundByModel : NoEvidence(question);
    }

    /// <summary>What a term's test says.</summary>
    public static string Headline(Question question, PermutationResult test, IReadOnlyList<Stretch> stretches)
    {
        if (test.PValue > TermTest.Level)
        {
            return test.SmallestPValue > TermTest.Level
                ? $"Too few arrangements to tell whether {question.Claim}"
                : NoEvidence(question);
        }

        return stretches.All(stretch => stretch.IsPossibleArtefact) ? question.OnlyArtefact : question.Found;
    }

    public static string Evidence(Question question, TermResult term)
    {
        string test = term.Permutation is { } result ? Evidence(question, result) : "no test";
        return $"{test}; PJAP {Numbers.Probability(term.Pjap)}{DoubtOfPjap(term)} for a change of shape; "
            + $"probability {Numbers.Probability(term.OffsetProbability)} for a constant offset";
    }

    public static string Evidence(Question question, PermutationResult test) =>
        $"p = {Numbers.PValue(test.PValue)} ({TestMethods.NameOf(test.Resampling)}{Sides.Remark(question.Sought)})";

    /// <summary>Words to follow a PJAP that should not be believed; otherwise empty.</summary>
    public static string DoubtOfPjap(TermResult term) =>
        term.VarianceRatio switch
        {
            > VarianceRatio.Notable => " (unreliable: unequal spread inflates it)",
            < Deflated => " (unreliable: unequal spread deflates it)",
            _ => "",
        };

    /// <summary>Why the p-value and PJAP disagree, and which to believe; null if they agree.</summary>
    public static string? Disagreement(Question question, TermResult term) =>
        term.Permutation switch
        {
            { PValue: <= TermTest.Level } when term.Pjap < EvenOdds =>
                "The p-value and PJAP disagree: PJAP sees only local changes of shape, and this effect is "
                    + WhyPjapMisses(term),
            { SmallestPValue: > TermTest.Level } when term.Pjap > Likely =>
                "The p-value and PJAP disagree, because the test cannot reach 0.05 here. "
                    + "PJAP rests on the model alone.",
            { PValue: > TermTest.Level } when term.Pjap > Likely && question.Sought is not null =>
                "The p-value and PJAP disagree: the test is one-sided, and PJAP counts changes in both directions.",
            { PValue: > TermTest.Level } when term.Pjap > Likely =>
                "The p-value and PJAP disagree. Real curves often break PJAP's assumptions; rely on the p-value.",
            _ => null,
        };

    private static string NoEvidence(Question question) => $"No clear evidence that {question.Claim}";

    private static string WhyPjapMisses(TermResult term) =>
        term.OffsetProbability > EvenOdds ? "mostly a shift of whole curves." : "weak or spread thinly.";
}
