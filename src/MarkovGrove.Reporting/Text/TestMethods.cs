namespace MarkovGrove.Reporting;

/// <summary>The sentences about a fit's tests, for its methods paragraph.</summary>
internal static class TestMethods
{
    private const string Stretches =
        "Stretches are the narrowest windows that were significant "
        + "with the family-wise error held at 5% within each term.";

    private const string Contrasts =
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
        TermResult[] tested = [.. result.Terms.Where(term => term.Permutation is not null)];
        if (tested.Length == 0)
        {
            yield break;
        }

        foreach (IGrouping<Resampling, TermResult> alike in tested.GroupBy(term => term.Permutation!.Resampling))
        {
            TermResult[] terms = [.. alike];
            string theyWere = terms.Length == tested.Length ? "Each term was" : NamesWithVerb(terms);
            string test = $"{NameOf(alike.Key)} ({ResampleCount(terms, result.Options)})";
            yield return $"{theyWere} tested by a {test}, {Assumption(alike.Key, result.Design)}.";
        }

        yield return Statistic(result.Options);
        yield return Stretches;
        if (result.Contrasts.Count > result.Terms.Count)
        {
            yield return Contrasts;
        }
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

    private static string Assumption(Resampling resampling, Design design)
    {
        string unit = design.Subject is null ? "curve" : "subject";
        return resampling switch
        {
            Resampling.SignFlips =>
                $"which flips each {unit}'s residuals under the null of equal means and allows for unequal spread",
            Resampling.Rotations => "which mixes the residuals under the null of equal means with random weights "
                + "and assumes normal variation",
            _ => "which follows Freedman and Lane and assumes equal spread",
        };
    }

    private static string Statistic(AnovaOptions options)
    {
        string others =
            options.ChosenVariances == Variances.Equal
                ? " and of broad matched filters"
                : ", of broad matched filters, and of level, slope and peak in windows of doubling width";
        return "The statistic combined the tree's Bayes factor with F statistics "
            + $"of the curves' means, of single points{others}.";
    }
}
