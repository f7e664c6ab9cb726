using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>How much of the curves' variation is people, items and trials, along the curve.</summary>
internal static class ComponentsChart
{
    private const int Buckets = 250;

    /// <summary>The figure, if the design has components.</summary>
    public static IEnumerable<Figure> Of(AnovaResult result)
    {
        IReadOnlyList<VarianceComponent> components = result.Components;
        if (components.Count == 0)
        {
            yield break;
        }

        CurveSet curves = result.Curves;
        double[][] deviations = [.. components.Select(own => own.Variance.Select(Math.Sqrt).ToArray())];
        double[][] percents = [.. components.Select(own => own.Share.Select(share => 100 * share).ToArray())];
        void Draw(Plot plot, double[][] lines, double high)
        {
            foreach ((int index, double[] line) in lines.Index())
            {
                plot.Line(curves.Locations, line, Palette.Groups[index], Series.Thick, Buckets);
            }

            plot.Frame(curves, low: 0, high);
        }

        Panel[] panels =
        [
            new("", curves.LocationLabel, "standard deviation", plot =>
                Draw(plot, deviations, deviations.Max(own => own.Max()))
            ),
            new("", curves.LocationLabel, "share of the variance (%)", plot => Draw(plot, percents, high: 100)),
        ];
        IEnumerable<Key> keys = components.Select((own, index) => new Key(own.Name, Palette.Groups[index]));
        yield return new Figure(
            "components",
            "Where the variation comes from",
            Caption(components),
            panels,
            keys,
            plotHeight: 170
        );
    }

    private static string Caption(IReadOnlyList<VarianceComponent> components)
    {
        double total = components.Sum(own => own.Variance.Sum());
        string Share(VarianceComponent own) => $"{own.Name} {Math.Round(100 * own.Variance.Sum() / total)}%";
        string shares = total > 0 ? $" Over the whole curve: {Words.List(components.Select(Share))}." : "";
        return $"How single curves vary about their fitted means.{shares}";
    }
}
