using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>Each group's standard deviation along the curve, since a difference in spread is a finding too.</summary>
internal static class SpreadChart
{
    // Below this share of the largest spread, a group has none to speak of, and a ratio would mean nothing.
    private const double Negligible = 1e-6;

    /// <summary>A figure for each variable of the formula that has at least two groups with a spread.</summary>
    public static IEnumerable<Figure> Of(AnovaResult result)
    {
        Layout layout = Layout.Of(result.Design, result.Options.ChosenCoding, result.Curves.Count);
        CurveSpread spread = CurveSpread.Of(result.Curves, layout);
        foreach ((int index, Variable variable) in result.Design.Variables.Index())
        {
            List<GroupSpread> groups = SpreadsOf(variable, spread);
            if (groups.Count > 1)
            {
                yield return FigureOf($"spread-{index + 1}", variable, groups, result);
            }
        }
    }

    private static List<GroupSpread> SpreadsOf(Variable variable, CurveSpread spread)
    {
        var spreads = new List<GroupSpread>();
        foreach (Group group in variable.IsNumeric ? LowerAndUpperValues(variable) : Levels(variable))
        {
            if (spread.Variances(group.HasCurve) is { } variances)
            {
                double[] deviations = [.. variances.Select(Math.Sqrt)];
                spreads.Add(new GroupSpread(group.Name, deviations, Overall: Math.Sqrt(variances.Average())));
            }
        }

        return spreads;
    }

    private static IEnumerable<Group> Levels(Variable factor) =>
        factor.Levels.Select((level, i) => new Group($"{factor.Name} {level}", curve => factor.Level(curve) == i));

    private static Group[] LowerAndUpperValues(Variable covariate)
    {
        double mean = covariate.Measured.Average();
        return
        [
            new Group($"{covariate.Name} up to {Words.Number(mean)}", curve => covariate.Measured[curve] <= mean),
            new Group($"{covariate.Name} above {Words.Number(mean)}", curve => covariate.Measured[curve] > mean),
        ];
    }

    private static Figure FigureOf(string name, Variable variable, List<GroupSpread> groups, AnovaResult result)
    {
        CurveSet curves = result.Curves;
        GroupSpread most = groups.MaxBy(group => group.Overall)!;
        GroupSpread least = groups.MinBy(group => group.Overall)!;

        // With more groups than colours, only the two extremes are named.
        List<GroupSpread> named = groups.Count <= Palette.Groups.Length ? groups : [least, most];
        string units = result.Design.Subject is null || SubjectCells.KeepsTrials(result.Design) ? "curves" : "subjects";
        return new Figure(
            name,
            $"Spread by {variable.Name}",
            $"The standard deviation between {units}, about their fitted means.{Comparison(most, least)}",
            [new Panel("", curves.LocationLabel, "standard deviation", plot => Draw(plot, curves, groups, named))],
            named.Select((group, i) => new Key(group.Name, Palette.Groups[i])),
            plotHeight: 170
        );
    }

    private static string Comparison(GroupSpread most, GroupSpread least)
    {
        if (least.Overall > Negligible * most.Overall)
        {
            string ratio = Words.Number(most.Overall / least.Overall, digits: 2);
            return $" Overall, {most.Name} has {ratio} times the spread of {least.Name}.";
        }

        return "";
    }

    private static void Draw(Plot plot, CurveSet curves, List<GroupSpread> groups, List<GroupSpread> named)
    {
        foreach (GroupSpread group in groups.Except(named))
        {
            plot.Line(curves.Locations, group.Deviations, Palette.Grey.Tint(0.5), Series.Thin, buckets: 100);
        }

        foreach ((int index, GroupSpread group) in named.Index())
        {
            plot.Line(curves.Locations, group.Deviations, Palette.Groups[index], Series.Thick, buckets: 250);
        }

        plot.Frame(curves, low: 0, high: groups.Max(group => group.Deviations.Max()));
    }

    private sealed record Group(string Name, Func<int, bool> HasCurve);

    private sealed record GroupSpread(string Name, double[] Deviations, double Overall);
}
