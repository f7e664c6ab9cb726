namespace MarkovGrove.Reporting;

/// <summary>The sentences about a fit's tests, for its methods paragraph.</summary>
internal static class TestMethods
{
    private const string Stretches =
        "Stretches are the narrowest windows that were significant "
        + "with the family-wise error held at 5% within each term.";

    public const string Contrasts =
        "Contrasts were tested by sign flips (by normal rotations if they had fewer than eight units), "
        + "and adjusted within each term by Holm's method.";

    /// <summary>What a verdict calls its test.</summary>
    public static string NameOf(Resampling resampling) =>
        resampling switch
        {
            Resampling.SignFlips => "sign-flip test",
            Resampling.Rotations => "rotation test",
            _ => "permutation test",
        };

    /// <summary>The sentences; none if no term was tested.</summary>
    public static IEnumerable<string> Sentences(AnovaResult result)
    {
        string[] tests = [.. Tests(result, unit: "curve")];
        if (tests.Length == 0)
        {
            return [];
        }

        string[] contrasts = result.Contrasts.Count > result.Terms.Count ? [Contrasts] : [];
        return [.. tests, $"The statistic combined {Statistics(result.Options)}.", Stretches, .. contrasts];
    }

    /// <summary>How each term was resampled.</summary>
    /// <param name="result">The fit.</param>
    /// <param name="unit">What is resampled where there are no subjects.</param>
    public static IEnumerable<string> Tests(AnovaResult result, string unit)
    {
        string resampled = result.Design.Subject is null ? unit : "subject";
        TermResult[] tested = [.. result.Terms.Where(term => term.Permutation is not null)];
        foreach (IGrouping<Resampling, TermResult> alike in tested.GroupBy(term => term.Permutation!.Resampling))
        {
            TermResult[] terms = [.. alike];
            string theyWere = terms.Length == tested.Length ? "Each term was" : NamesWithVerb(terms);
            string test = $"{NameOf(alike.Key)} ({ResampleCount(terms, result.Options)})";
            yield return $"{theyWere} tested by a {test}, {Assumption(alike.Key, resampled)}.";
        }
    }

    /// <summary>What the statistic of one signal combines.</summary>
    public static string Statistics(AnovaOptions options)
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
