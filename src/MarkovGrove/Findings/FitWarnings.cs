namespace MarkovGrove;

/// <summary>The reasons, if any, to read a fit with care.</summary>
internal static class FitWarnings
{
    public static IEnumerable<string> Of(FittedModel model)
    {
        IReadOnlyList<Term> terms = model.Layout.Design.Terms;
        if (model.Strata.Any(fit => fit.Fit is { Converged: false }))
            yield return "The hyperparameters did not converge, so PJAP, PMAPs and bands may be off; p-values do not depend on them. Try another --wavelet, or fewer terms.";
        if (model.Strata.All(fit => !fit.Statistics.Silent.AsSpan(1).Contains(false)))
            yield return "All curves have the same shape, so they hold no evidence about it and PJAP is just its prior.";
        else if (model.Strata.Any(fit => fit.Fit is { NoiseVanished: true }))
            yield return "The noise estimate fell to zero, because curves agree exactly in places, so PJAP and bands are too certain. " + (model.Options.IsPaper ? "Leave out --preset paper." : "Check for duplicated curves.");
        if (terms.Count > 0 && model.Strata[0].Stratum.ResidualFreedom == 0)
            yield return "There are no replicates, so there is no permutation test, and all results assume that the noise is white.";
        if (terms.Count > 0 && model.Options.FitKappa)
            yield return "With --fit-kappa the prior probability of no effect comes from the data, so PJAP is not a test.";
    }

    public static IEnumerable<string> OfTests(FittedModel model, IReadOnlyList<TermResult> terms)
    {
        foreach (TermResult term in terms)
        {
            if (term.Permutation is not { SmallestPValue: > 0.05 } test) continue;
            yield return $"The p-value of {term.Name} cannot reach 0.05: the smallest possible is {Words.Number(test.SmallestPValue)}, "
                + (test.IsExhaustive ? $"since the design has only {Words.Count(test.Scores.Count, "arrangement")}. More curves or subjects are needed." : "with this design and so few permutations. Raise --permutations.");
        }

        if (model.Options.ChosenPermutations == 0 || model.Strata[0].Stratum.ResidualFreedom == 0) yield break;
        foreach (int term in model.Strata[0].Stratum.Terms)
        {
            if (UnequalSpread(model.Strata[0], model.Layout.Design, term) is { } warning) yield return warning;
        }
    }

    /// <summary>A small group that varies more than the large ones looks different under shuffling even when its mean is the same.</summary>
    private static string? UnequalSpread(StratumFit fit, Design design, int term)
    {
        if (design.Members(design.Terms[term].Mask) is not [int only] || design.Variables[only].IsNumeric) return null;
        Variable factor = design.Variables[only];
        var groups = Enumerable.Range(0, fit.Residuals.Rows).GroupBy(row => factor.Level(fit.Stratum.Curves[row]))
            .Select(rows => new { Level = rows.Key, Count = rows.Count(), Squares = rows.Sum(row => Vectors.Dot(fit.Residuals.Row(row), fit.Residuals.Row(row))) }).ToList();
        var smallest = groups.MinBy(group => group.Count)!;
        int restFreedom = groups.Sum(group => group.Count - 1) - (smallest.Count - 1);
        if (smallest.Count < 3 || groups.Max(group => group.Count) < 1.5 * smallest.Count) return null;
        double ratio = Math.Sqrt(smallest.Squares / (smallest.Count - 1) / ((groups.Sum(group => group.Squares) - smallest.Squares) / restFreedom));
        return double.IsFinite(ratio) && ratio > 1.5
            ? $"The smallest group of {factor.Name}, {Words.Quote(factor.Levels[smallest.Level])}, has {Words.Number(ratio, 2)} times the spread of the others. The p-value and PJAP may reflect that as well as the means; the bands allow for it."
            : null;
    }
}
