namespace MarkovGrove.Reporting;

/// <summary>What was read, in words.</summary>
internal static class StudyText
{
    public static string Size(CurveSet curves) => $"{CurvesOfPoints(curves)}, {Axis(curves)}";

    public static string Size(SignalSet signals) => $"{ObservationsOfSignals(signals)}, {Axis(signals.Curves[0])}";

    public static string ObservationsOfSignals(SignalSet signals) =>
        $"{Words.Count(signals.Curves[0].Count, "observation")} of {Words.Count(signals.Names.Count, "signal")} "
        + $"({signals.Label}) at {Words.Count(signals.Curves[0].Length, "point")}";

    /// <summary>The line below a page's title: the formula, the study's size, and its subjects.</summary>
    public static string Subtitle(Design design, string size)
    {
        string subjects = design.Subject is { } subject ? $", from {Words.Count(subject.Levels.Count, "subject")}" : "";
        return $"Formula {design.Formula}. {size}{subjects}.";
    }

    public static string CurvesOfPoints(CurveSet curves) =>
        $"{Words.Count(curves.Count, "curve")} of {Words.Count(curves.Length, "point")}";

    /// <summary>Each factor's levels with their counts, each covariate's range, and the number of subjects.</summary>
    public static IEnumerable<string> Variables(Design design, int mostLevels)
    {
        foreach (Variable variable in design.Variables)
        {
            yield return variable.IsNumeric ? Covariate(variable) : Factor(variable, mostLevels);
        }

        if (design.Subject is { } subject)
        {
            yield return Levels(subject, "subject");
        }

        if (design.Item is { } item)
        {
            string relation = design.HasCrossedItems ? "crossed with" : "nested in";
            yield return $"{Levels(item, "item")}, {relation} the subjects";
        }

        // A factor's levels show a slip of the pen, which would otherwise be adjusted for unseen.
        Variable[] shown = [.. design.Adjusted.Where(variable => !variable.IsNumeric).Take(mostLevels)];
        foreach (Variable factor in shown)
        {
            yield return $"Adjusted for {Factor(factor, mostLevels)}";
        }

        if (design.Adjusted.Except(shown).Select(variable => variable.Label).ToArray() is [_, ..] others)
        {
            yield return $"Adjusted for {Words.List(others, mostLevels)}";
        }
    }

    private static string Axis(CurveSet curves)
    {
        string first = Words.Number(curves.Locations[0], digits: 10);
        string last = Words.Number(curves.Locations[^1], digits: 10);
        return $"{curves.LocationLabel} {first} to {last}";
    }

    private static string Covariate(Variable covariate)
    {
        string lowest = Words.Number(covariate.Measured.Min(), digits: 6);
        string highest = Words.Number(covariate.Measured.Max(), digits: 6);
        return $"{covariate.Name}: {(covariate.MeanOf is null ? "numeric" : covariate.InWords)}, {lowest} to {highest}";
    }

    private static string Factor(Variable factor, int mostLevels)
    {
        IEnumerable<string> levels = factor.Levels.Select((level, i) => $"{level} (n = {factor.Counts[i]})");
        return $"{factor.Name}: {Words.List(levels, mostLevels)}";
    }

    private static string Levels(Variable factor, string kind)
    {
        int fewest = factor.Counts.Min();
        int most = factor.Counts.Max();
        string curves = (fewest < most ? $"{fewest} to " : "") + Words.Count(most, "curve");
        return $"{factor.Name}: {Words.Count(factor.Levels.Count, kind)}, with {curves} each";
    }
}
