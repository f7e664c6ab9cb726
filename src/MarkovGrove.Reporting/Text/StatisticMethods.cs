namespace MarkovGrove.Reporting;

/// <summary>What the tests measured, for a methods paragraph. A stored result keeps its own test's words.</summary>
internal static class StatisticMethods
{
    /// <summary>The statistic, to follow "was".</summary>
    public const string BayesFactors =
        "a mean of Bayes factors: of single points, of level, slope and peak in windows of doubling width, "
        + "of level in the curves after whitening, and of the Markov tree; "
        + "the observed t statistics were lowered for skew";

    public const string OneSided = "A one-sided statistic used only the points and the levels.";

    private const string Joint =
        "The joint statistic was the mean of the signals' Bayes factors, of that of their first principal component, "
        + "and of those of each signal less what the others predict of it.";

    private const string JointOfRanks =
        "In the permutation test each signal was compared with the best of them in every arrangement, "
        + "and the joint p-value was the smallest of theirs.";

    private const string FirstJoint =
        "The joint statistic combined the best signal, the sum over signals, their first principal component, "
        + "each signal adjusted for the others (where they predicted it), and a regularised Pillai trace in windows.";

    private const string StepDown = "The signals' p-values were adjusted by Westfall and Young's step-down method.";

    /// <summary>The sentences on the statistic of the tested terms, in one signal and over all.</summary>
    public static string?[] Sentences(SignalsResult result, TermResult[] tested)
    {
        AnovaResult first = result.Fits[0];
        string statistic = result.Signals.AreNamed ? "Each signal's statistic" : "The statistic";
        string?[] IfNamed(params string[] sentences) => result.Signals.AreNamed ? sentences : [];

        string combined = $"{statistic} combined {FStatistics(result.Options)}.";
        if (first.TestVersion == TestVersions.First)
        {
            return [combined, .. IfNamed(FirstJoint, StepDown)];
        }

        TermResult[] scored = [.. tested.Where(term => !IsRanked(first, term))];
        if (scored.Length == tested.Length)
        {
            return [$"{statistic} was {BayesFactors}.", .. IfNamed(Joint, StepDown)];
        }

        string names = Words.List(scored.Select(term => term.Name), Formula.MostTerms);
        string?[] exceptions = [$"For {names} the statistic was instead {BayesFactors}.", .. IfNamed(Joint, StepDown)];
        return [combined, .. IfNamed(JointOfRanks), .. scored.Length > 0 ? exceptions : []];
    }

    /// <summary>Whether a term has the permutation test of equal variances, which has a statistic of its own.</summary>
    public static bool IsRanked(AnovaResult fit, TermResult term) =>
        fit.Options.ChosenVariances == Variances.Equal
        && !fit.Design.HasCrossedItems
        && !MeanText.IsMean(fit.Design, term.Name)
        && Sides.OfTerm(fit, term.Name) is null;

    private static string FStatistics(AnovaOptions options)
    {
        string others =
            options.ChosenVariances == Variances.Equal
                ? " and of broad matched filters"
                : ", of broad matched filters, and of level, slope and peak in windows of doubling width";
        return $"the tree's Bayes factor with F statistics of the curves' means, of single points{others}";
    }
}
