using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>The curves by group, with their fitted means.</summary>
internal static class CurvesChart
{
    // With more panels than this, their titles are shorter and their lines finer.
    private const int MostLargePanels = 9;

    // With more curves than this in the average panel, each is fainter.
    private const int MostUncrowdedCurves = 60;
    private const int LeastBuckets = 100;

    public static Figure Of(AnovaResult result)
    {
        CurveSet curves = result.Curves;
        CurveGrouping grouping = CurveGrouping.Of(result.Design);
        int[] shown = grouping.Sample(curves.Count);
        List<Trace> traces = [.. CurveTraces(curves, grouping, shown), .. MeanTraces(result, grouping, shown)];
        double low = traces.Min(trace => trace.Values.Min());
        double high = traces.Max(trace => trace.Values.Max());

        void Draw(Plot plot, int panel)
        {
            foreach (Trace trace in traces.Where(trace => trace.Panel == panel))
            {
                plot.Line(curves.Locations, trace.Values, trace.Colour, trace.Width, trace.Buckets);
            }

            plot.Frame(curves, low, high);
        }

        Panel PanelAt(int panel) =>
            new Panel(PanelTitle(grouping, panel), curves.LocationLabel, curves.ValueLabel, plot => Draw(plot, panel));

        string[] factors = FactorNames(grouping);
        return new Figure(
            "curves",
            factors.Length == 0 ? "Curves and their mean" : $"Curves by {string.Join(" and ", factors)}",
            CaptionOf(result, grouping, shown.Length),
            [.. Enumerable.Range(0, grouping.PanelCount).Select(PanelAt)],
            KeyOf(grouping.ByColour),
            mostColumns: grouping.PanelCount > 6 ? 4 : 3,
            PlotHeight(grouping.PanelCount)
        );
    }

    private static IEnumerable<Trace> CurveTraces(CurveSet curves, CurveGrouping grouping, int[] shown)
    {
        double opacity = shown.Length > MostUncrowdedCurves * grouping.PanelCount ? 0.2 : 0.3;
        int buckets = Math.Max(LeastBuckets, 300 / grouping.PanelCount);
        foreach (int curve in shown)
        {
            CurveGroup group = grouping.GroupOf(curve);
            Color colour = grouping.ByColour is null ? Palette.Grey : Palette.Groups[group.Colour];
            double[] values = curves[curve].ToArray();
            yield return new Trace(group.Panel, values, colour.WithOpacity(opacity), Series.Thin, buckets);
        }
    }

    private static IEnumerable<Trace> MeanTraces(AnovaResult result, CurveGrouping grouping, int[] shown)
    {
        float width = grouping.PanelCount > MostLargePanels ? 1.6f : 2.4f;
        int buckets = Math.Max(LeastBuckets, 600 / grouping.PanelCount);
        foreach (CurveGroup group in shown.Select(grouping.GroupOf).Distinct().OrderBy(group => group.Colour))
        {
            if (grouping.FittedMean(result, group) is { } mean)
            {
                yield return new Trace(group.Panel, mean, Palette.Groups[group.Colour], width, buckets);
            }
        }
    }

    private static string[] FactorNames(CurveGrouping grouping)
    {
        Variable?[] factors = [grouping.ByColour, grouping.ByPanel];
        return [.. factors.OfType<Variable>().Select(factor => factor.Name)];
    }

    private static string CaptionOf(AnovaResult result, CurveGrouping grouping, int shownCount)
    {
        bool hasOtherVariables = result.Design.Variables.Count > FactorNames(grouping).Length;
        string averaged = hasOtherVariables ? ", averaged over other factors and at the mean of any covariate" : "";
        string caption = $"Thin lines are the curves, and thick lines the fitted means{averaged}.";
        if (shownCount < result.Curves.Count)
        {
            caption += $" An even sample of {shownCount} of the {result.Curves.Count} curves is drawn.";
        }

        if (grouping.ByPanel?.Levels.Count > grouping.PanelCount)
        {
            caption += $" The first {grouping.PanelCount} levels are shown; means.csv has them all.";
        }

        return caption;
    }

    private static string PanelTitle(CurveGrouping grouping, int panel)
    {
        if (grouping.ByPanel is not { } factor)
        {
            return "";
        }

        return grouping.PanelCount > MostLargePanels ? factor.Levels[panel] : $"{factor.Name} {factor.Levels[panel]}";
    }

    private static IEnumerable<Key> KeyOf(Variable? factor) =>
        factor is null ? [] : factor.Levels.Select((level, i) => new Key($"{factor.Name} {level}", Palette.Groups[i]));

    private static float PlotHeight(int panelCount) =>
        panelCount switch
        {
            1 => 320,
            <= 3 => 260,
            <= MostLargePanels => 170,
            _ => 90,
        };

    /// <summary>A curve or a mean, and how to draw it.</summary>
    private sealed record Trace(int Panel, IReadOnlyList<double> Values, Color Colour, float Width, int Buckets);
}
