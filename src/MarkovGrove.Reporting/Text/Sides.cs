namespace MarkovGrove.Reporting;

/// <summary>Which of a fit's tests were one-sided, and what they looked for.</summary>
internal static class Sides
{
    /// <summary>Where a one-sided test looks for its contrast.</summary>
    public static string Direction(Alternative alternative) =>
        alternative == Alternative.Less ? "below zero" : "above zero";

    /// <summary>What a term's test looked for, such as "b - a above zero"; null unless it was one-sided.</summary>
    public static string? OfTerm(AnovaResult fit, string term)
    {
        Alternative alternative = fit.Options.Alternative;
        if (alternative == Alternative.TwoSided || fit.Term(term).Permutation is null)
        {
            return null;
        }

        if (MeanText.IsMean(fit.Design, term))
        {
            return $"{MeanTerm.ContrastName} {Direction(alternative)}";
        }

        Layout layout = Layout.Of(fit.Design, fit.Options.ChosenCoding, fit.Curves.Count);
        int index = fit.Design.Terms.ToList().FindIndex(own => own.Name == term);
        return TestQuestion.OfTerm(layout, index, alternative).IsOneSided
            ? $"{StandardContrasts.Describing(layout, index, allPairs: false)[0].Name} {Direction(alternative)}"
            : null;
    }

    /// <summary>The direction of a contrast's test; null if it had none. A custom one has it in any term.</summary>
    public static string? OfContrast(AnovaResult fit, string contrast)
    {
        Alternative alternative = fit.Options.Alternative;
        if (alternative == Alternative.TwoSided)
        {
            return null;
        }

        bool isOneSided = fit.Effect(contrast).Term is not { } term || OfTerm(fit, term) is not null;
        return isOneSided ? Direction(alternative) : null;
    }

    /// <summary>Words to follow a p-value, given what its test looked for; empty if that is null.</summary>
    public static string Remark(string? sought) => sought is null ? "" : $", one-sided for {sought}";

    /// <summary>The same for a contrast's p-value.</summary>
    public static string Remark(AnovaResult fit, ContrastTest test) =>
        OfContrast(fit, test.Name) is { } direction ? Remark($"values {direction}") : "";
}
