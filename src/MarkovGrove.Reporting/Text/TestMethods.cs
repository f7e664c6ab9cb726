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

    private const string Combination =
        "Where no single signal showed a finding, it was described by the combination of signals that did, "
        + "whose weights were chosen from the data.";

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
            .. StatisticMethods.Sentences(result, tested),
            .. OneSided(first, tested),
            areNamed ? $"{Stretches}, over all signals and locations together." : $"{Stretches}.",
            result.Terms.Any(term => term.Combination.Count > 0) ? Combination : null,
            hasPostHoc ? Contrasts(first, tested) : null,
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
            yield return $"{theyWere} tested by a {test}, {Assumption(result, alike.Key, resampled)}.";
        }
    }

    /// <summary>Which tests were one-sided, and what they looked for; nothing if none was.</summary>
    private static string[] OneSided(AnovaResult fit, TermResult[] tested)
    {
        string? Sought(TermResult term) =>
            Sides.OfTerm(fit, term.Name) is { } sought ? $"{term.Name} (for {sought})" : null;

        string[] terms = [.. tested.Select(Sought).OfType<string>()];
        var tests = new List<string>();
        if (terms.Length > 0)
        {
            string their = terms.Length == 1 ? "its" : "their";
            tests.Add($"of {Words.List(terms, Formula.MostTerms)}, with {their} contrasts in the same direction");
        }

        if (fit.Options is { Alternative: not Alternative.TwoSided, Contrasts.Count: > 0 })
        {
            tests.Add($"of the custom contrasts (for values {Sides.Direction(fit.Options.Alternative)})");
        }

        string others = terms.Length < tested.Length ? "; the others were two-sided" : "";
        return tests.Count == 0
            ? []
            : [$"The one-sided tests were those {string.Join(", and ", tests)}{others}.", StatisticMethods.OneSided];
    }

    private static string Contrasts(AnovaResult fit, TermResult[] tested)
    {
        string how = fit switch
        {
            { MixesTests: true } => "that had no stored p-value were tested by a later version of the test, "
                + $"whose statistic was {StatisticMethods.BayesFactors}. All were",
            { TestVersion: TestVersions.First } =>
                "were tested by sign flips (by normal rotations if they had fewer than eight units), and",
            _ when tested.Any(term => StatisticMethods.IsRanked(fit, term)) =>
                "were tested by shuffles (by sign flips or rotations where there were too few), "
                    + $"and their statistic was {StatisticMethods.BayesFactors}. They were",
            _ => "got the same test, each resampled as its own units allowed, and were",
        };
        return $"Contrasts {how} adjusted within each term by Holm's method.";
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

    private static string Assumption(AnovaResult fit, Resampling resampling, string unit)
    {
        const string Mixes = "which mixes the residuals under the null of equal means with random weights";
        bool isFirst = fit.TestVersion == TestVersions.First;
        bool isEqual = fit.Options.ChosenVariances == Variances.Equal;
        string ownSpread = isEqual ? "" : ", each group with its own spread";
        return resampling switch
        {
            Resampling.SignFlips =>
                $"which flips each {unit}'s residuals under the null of equal means and allows for unequal spread",
            Resampling.Rotations when fit.Design.HasCrossedItems =>
                "which mixes the subjects' and the items' residuals with random weights and assumes normal variation",
            Resampling.Rotations when isFirst => $"{Mixes} and assumes normal variation",
            Resampling.Rotations => $"{Mixes} and assumes normal variation{ownSpread}; it is used where a group "
                + $"has fewer than {fit.Options.Constants.FewestUnits} {unit}s or sign flips are too few",
            _ when isFirst || isEqual => "which follows Freedman and Lane and assumes equal spread",
            _ => $"which is used for sparse counts and assumes that under the null all {unit}s vary alike",
        };
    }
}
