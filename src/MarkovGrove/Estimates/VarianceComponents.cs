namespace MarkovGrove;

/// <summary>Says how much of the curves' variation is people, items and trials.</summary>
internal static class VarianceComponents
{
    private const string Trials = "trials";

    /// <summary>The components; none without subjects, or if no subject has a curve to spare.</summary>
    public static VarianceComponent[] Of(CurveSet curves, Layout layout)
    {
        Design design = layout.Design;
        if (design.Subject is not { } subject || layout.Trials.Fit.Freedom <= 0)
        {
            return [];
        }

        (double[] items, double[] trials) = layout.Trials.WithinSubjects(curves.Values);
        double[] subjects = layout.Trials.BetweenSubjects(curves.Values, items, trials);
        double rounding = SilentNodes.RoundingVariance(curves);
        double ShareAt(double variance, int t) =>
            subjects[t] + items[t] + trials[t] is var all && all > rounding ? variance / all : 0;
        VarianceComponent Named(string name, double[] variances) =>
            new(name, variances, [.. variances.Select(ShareAt)]);

        VarianceComponent[] ofItems = design.Item is { } item ? [Named(item.Name, items)] : [];
        string?[] names = [subject.Name, design.Item?.Name];
        bool isNameTaken = names.Any(name => name?.StartsWith("trial", StringComparison.OrdinalIgnoreCase) == true);
        return [Named(subject.Name, subjects), .. ofItems, Named(isNameTaken ? "residual" : Trials, trials)];
    }
}
