namespace MarkovGrove.Reporting;

/// <summary>The sentences about subjects, items and covariates, for a methods paragraph.</summary>
internal static class DesignMethods
{
    private const int MostNamed = 20;

    private const string Weights =
        "Subjects were weighted by the precision of their estimates, with one ratio of variances for the whole curve, "
        + "where that lowered an estimate's variance by 2% or more.";

    public static string?[] Sentences(Design design, Variances variances)
    {
        string[] adjusted = [.. design.Adjusted.Select(variable => variable.InWords)];
        string? adjustment =
            adjusted.Length > 0
                ? $"All estimates and tests were adjusted for {Words.List(adjusted, MostNamed)}."
                : null;
        if (design.Subject is not { } subject)
        {
            return [adjustment];
        }

        bool keepsTrials = SubjectCells.KeepsTrials(design);
        string trials = keepsTrials
            ? "each subject's own effects were estimated from their trials"
            : "trials were averaged within each subject and condition";
        bool mayWeigh =
            variances == Variances.Unequal && !design.AveragesCells && (keepsTrials || HasUnequalCells(design));
        return
        [
            $"The {subject.Levels.Count} subjects were the units of replication: {trials}, "
                + "and between- and within-subject terms were judged in separate error strata.",
            mayWeigh ? Weights : null,
            Split(design),
            Items(design),
            adjustment,
        ];
    }

    private static bool HasUnequalCells(Design design) =>
        SubjectCells.Of(design, design.Subject!).CurvesOfCell.DistinctBy(trials => trials.Length).Count() > 1;

    private static string? Split(Design design) =>
        design.Variables.Select(variable => variable.MeanOf).OfType<string>().ToArray() is [_, ..] split
            ? $"The slope on {Words.List(split, MostNamed)} was estimated separately within subjects "
                + "and between their means, and the terms between subjects were adjusted by the latter."
            : null;

    private static string? Items(Design design) =>
        design.Item switch
        {
            null => null,
            { } item when design.HasCrossedItems =>
                $"The {item.Levels.Count} levels of {item.Name} were a random factor crossed with the subjects, "
                    + "and variances were clustered by both (Cameron, Gelbach and Miller).",
            { } item => $"The {item.Levels.Count} levels of {item.Name} were a random factor nested in the subjects.",
        };
}
