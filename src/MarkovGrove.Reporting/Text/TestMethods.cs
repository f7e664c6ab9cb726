namespace MarkovGrove.Reporting;

/// <summary>The sentences about a fit's tests, for its methods paragraph.</summary>
internal static class TestMethods
{
    private const string Stretches =
        "Stretches are the narrowest windows that were significant "
        + "with the family-wise error held at 5% within each term";

    private const string Arrangements =
        "Whole observations were resampled, with the same arrangements for every signal, "
        + "so that the signals' correlation was kept.";

    private const string JointStatistic =
        "The joint statistic combined the best signal, the sum over signals, their first principal component, "
        + "each signal adjusted for the others (where they predicted it), and a regularised Pillai trace in windows.";

    private const string StepDown = "The signals' p-values were adjusted by Westfall and Young's step-down method.";

    private const string Combination =
        "Where no single signal showed a finding, it was described by the combination of signals that did, "
        + "whose weights were chosen from the data.";

    private const string Contrasts =
        "Contrasts were tested by sign flips (by normal rotations if they had fewer than eight units), "
        + "and adjusted within each term by Holm's method.";

    private const string ContrastsInSignals =
        "Within single signals they were adjusted by Bonferroni's method instead.";

    /// <summary>What a verdict calls its test.</summary>
    public static string NameOf(Resampling resampling) =>
        resampling switch
        {
            Resampling.SignFlips => "sign-flip test",
            Resampling.Rotations => "rotation test",
            _ => "permutation test",
        };

    /// <summary>The sentences; none if no term was tested.</summary>
    public static string?[] Sentences(SignalsResult result)
    {
        AnovaResult first = result.Fits[0];
        TermResult[] tested = [.. first.Terms.Where(term => term.Permutation is not null)];
        if (tested.Length == 0)
        {
            return [];
        }

        bool areNamed = result.Signals.AreNamed;
        bool hasPostHoc = result.Contrasts.Count > result.Terms.Count;
        return
        [
            .. Resamplings(first, tested, unit: areNamed ? "observation" : "curve"),
            areNamed ? Arrangements : null,
            $"{(areNamed ? "Each signal's" : "The")} statistic combined {Statistics(result.Options)}.",
            areNamed ? JointStatistic : null,
            areNamed ? StepDown : null,
            areNamed ? $"{Stretches}, over all signals and locations together." : $"{Stretches}.",
            result.Terms.Any(term => term.Combination.Count > 0) ? Combination : null,
            hasPostHoc ? Contrasts : null,
            hasPostHoc && areNamed ? ContrastsInSignals : null,
        ];
    }

    /// <summary>How each term was resampled. The unit is what is resampled where there are no subjects.</summary>
    private static IEnumerable<string> Resamplings(AnovaResult result, TermResult[] tested, string unit)
    {
        string resampled = result.Design.Subject is null ? unit : "subject";
        foreach (IGrouping<Resampling, TermResult> alike in tested.GroupBy(term => term.Permutation!.Resampling))
        {
            TermResult[] terms = [.. alike];
            string theyWere = terms.Length == tested.Length ? "Each term was" : NamesWithVerb(terms);
            string test = $"{NameOf(alike.Key)} ({ResampleCount(terms, result.Options)})";
            yield return $"{theyWere} tested by a {test}, {Assumption(alike.Key, resampled)}.";
        }
    }

    /// <summary>What the statistic of one signal combines.</summary>
    private static string Statistics(AnovaOptions options)
    {
        string others =
            options.ChosenVariances == Variances.Equal
                ? " and of broad matched filters"
                : ", of broad matched filters, and of level, slope and peak in windows of doubling width";
        return $"the tree's Bayes factor with F statistics of the curves' means, of single points{others}";
    }

    private static string NamesWithVerb(TermResult[] terms)
    {
        string names = Words.List(terms.Select(term => term.Name), Formula.MostTerms);
        return terms.Length == 1 ? $"{names} was" : $"{names} were";
    }

    private static string ResampleCount(TermResult[] terms, AnovaOptions options)
    {
        int exhaustive = terms.Count(term => term.Permutation!.IsExhaustive);
        if (exhaustive == terms.Length)
        {
            return "every possible arrangement";
        }

        string exception = exhaustive > 0 ? ", or every arrangement where there were fewer" : "";
        return $"{options.ChosenPermutations} resamples{exception}";
    }

    private static string Assumption(Resampling resampling, string unit) =>
        resampling switch
        {
            Resampling.SignFlips =>
                $"which flips each {unit}'s residuals under the null of equal means and allows for unequal spread",
            Resampling.Rotations => "which mixes the residuals under the null of equal means with random weights "
                + "and assumes normal variation",
            _ => "which follows Freedman and Lane and assumes equal spread",
        };
}
