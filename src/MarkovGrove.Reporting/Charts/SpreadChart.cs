using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>Each group's standard deviation along the curve, since a difference in spread is a finding too.</summary>
internal static class SpreadChart
{
    /// <summary>A figure for each variable of the formula.</summary>
    public static IEnumerable<Figure> Of(AnovaResult result)
    {
        var layout = new Layout(result.Design, result.Options.ChosenCoding, result.Curves.Count);
        CurveSpread spread = CurveSpread.Of(result.Curves, layout);
        foreach ((int v, Variable variable) in result.Design.Variables.Index())
        {
            var groups = new List<GroupSpread>();
            foreach ((string name, Func<int, bool> isMember) in Groups(variable))
            {
                if (spread.Variances(isMember) is { } variances)
                {
                    groups.Add(new GroupSpread(name, [.. variances.Select(Math.Sqrt)], Math.Sqrt(variances.Average())));
                }
            }

            if (groups.Count > 1)
            {
                yield return Build($"spread-{v + 1}", variable, groups, result);
            }
        }
    }

    /// <summary>A factor's levels, or a covariate's lower and upper values.</summary>
    private static IEnumerable<(string Name, Func<int, bool> IsMember)> Groups(Variable variable)
    {
        if (!variable.IsNumeric)
        {
            return variable.Levels.Select(
                (level, i) => ($"{variable.Name} {level}", (Func<int, bool>)(curve => variable.Level(curve) == i))
            );
        }

        double mean = variable.Values.Average();
        return
        [
            ($"{variable.Name} up to {Words.Number(mean)}", curve => variable.Values[curve] <= mean),
            ($"{variable.Name} above {Words.Number(mean)}", curve => variable.Values[curve] > mean),
        ];
    }

    private static Figure Build(string name, Variable variable, List<GroupSpread> groups, AnovaResult result)
    {
        CurveSet curves = result.Curves;
        GroupSpread most = groups.MaxBy(group => group.Overall)!;
        GroupSpread least = groups.MinBy(group => group.Overall)!;

        // With more groups than colours, only the two extremes are named.
        List<GroupSpread> named = groups.Count <= Palette.Groups.Length ? groups : [least, most];
        void Draw(Plot plot)
        {
            foreach (GroupSpread group in groups.Except(named))
            {
                plot.Line(curves.Locations, group.Deviations, Palette.Grey.Tint(0.5), 0.8f, 100);
            }

            foreach ((int i, GroupSpread group) in named.Index())
            {
                plot.Line(curves.Locations, group.Deviations, Palette.Groups[i], 1.8f, 250);
            }

            plot.Frame(curves, 0, groups.Max(group => group.Deviations.Max()));
        }

        string between = result.Design.Subject is null ? "curves" : "subjects";
        string ratio =
            least.Overall > 1e-6 * most.Overall
                ? $" Overall, {most.Name} has {Words.Number(most.Overall / least.Overall, 2)} times the spread of {least.Name}."
                : "";
        return new Figure(
            name,
            $"Spread by {variable.Name}",
            $"The standard deviation between {between}, about their fitted means.{ratio}",
            [new Panel("", curves.LocationLabel, "standard deviation", Draw)],
            named.Select((group, i) => new Key(group.Name, Palette.Groups[i])),
            plotHeight: 170
        );
    }

    private sealed record GroupSpread(string Name, double[] Deviations, double Overall);
}
