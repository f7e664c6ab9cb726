using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>Each curve's distance from its fitted mean, with those that stand far from the rest picked out.</summary>
internal static class OutlierChart
{
    private const int MostOrdinaryDots = 1500;
    private const int MostOutlierDots = 500;
    private const int MostCurvesWithLargeDots = 200;

    public static Figure Of(CurveSet curves, Residuals residuals) =>
        new Figure(
            "outliers",
            "Outlying curves",
            $"Each curve's distance from its fitted mean; the grey line is the threshold. {Verdict(curves, residuals)}",
            [new Panel("", "curve", "root mean square residual", plot => Draw(plot, curves.Count, residuals))],
            key: [],
            plotHeight: 170
        );

    private static string Verdict(CurveSet curves, Residuals residuals)
    {
        if (residuals.Outliers.Length == 0)
        {
            return "No curve stands far from the rest.";
        }

        string names = Words.QuotedList(residuals.Outliers.Select(curve => curves.Names[curve]), most: 10);
        return $"Far from the rest, furthest first: {names}. They were kept in the analysis; check them for errors.";
    }

    private static void Draw(Plot plot, int curveCount, Residuals residuals)
    {
        Coordinates DotOf(int curve) => new Coordinates(curve + 1, residuals.ByCurve[curve]);

        int stride = 1 + (curveCount / MostOrdinaryDots);
        IEnumerable<int> ordinary = Enumerable.Range(0, curveCount).Except(residuals.Outliers);
        IEnumerable<int> thinned = ordinary.Where((_, position) => position % stride == 0);
        plot.Add.HorizontalLine(residuals.OutlierThreshold, Series.Thin, Palette.Grey);
        plot.Dots(thinned.Select(DotOf), Palette.Blue, size: curveCount > MostCurvesWithLargeDots ? 3 : 5);
        plot.Dots(residuals.Outliers.Take(MostOutlierDots).Select(DotOf), Palette.Red, size: 7);

        double high = Math.Max(residuals.ByCurve.Max(), residuals.OutlierThreshold);
        plot.Frame(left: 0, right: (1.02 * curveCount) + 0.5, low: 0, high);
    }
}
