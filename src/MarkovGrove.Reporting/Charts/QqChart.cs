using MarkovGrove.IO;
using MathNet.Numerics.Distributions;
using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>A scan's p-values against those of a scan with no effects.</summary>
internal static class QqChart
{
    private const int RankSteps = 800;

    private static readonly Key NullRange = new("95% range with no effects", Palette.Grey.Tint(0.25), KeyShape.Patch);

    /// <summary>The figure, if the scan has p-values.</summary>
    public static Figure[] Of(ScanRecord scan)
    {
        Panel[] panels = [.. scan.Families.Select(PanelOf)];
        if (panels.Length == 0)
        {
            return [];
        }

        Key[] key = [.. ScanStyle.Dots(scan), NullRange];
        string title = "P-values against chance";
        return [new Figure("qq", title, Caption(scan), panels, key, mostColumns: 3, plotHeight: 240)];
    }

    private static string Caption(ScanRecord scan)
    {
        string limit = scan.Survey.Extrapolated > 0 ? "" : ", up to the smallest p-value that the permutations allow";
        return MethodsText.Join([
            "With no effects, points follow the line.",
            $"Real effects lift the right-hand end{limit}.",
            "A lift along the whole line suggests a missing covariate.",
            ScanStyle.ExtrapolationCaption(scan),
        ]);
    }

    private static Panel PanelOf(TestFamily family) =>
        new Panel(ScanStyle.Title(family), "expected -log10 p", "observed -log10 p", plot => Draw(plot, family));

    private static void Draw(Plot plot, TestFamily family)
    {
        BestTest[] sorted = [.. family.Tests];
        Array.Sort(sorted, BestTest.Strength);
        int count = sorted.Length;
        int[] ranks = DrawnRanks(count);
        double[] expected = [.. ranks.Select(rank => -Math.Log10(rank / (count + 1.0)))];
        ILookup<bool, Coordinates> dotsByExtrapolated = ranks
            .Zip(expected, (rank, x) => (Test: sorted[rank - 1], X: x))
            .ToLookup(dot => dot.Test.IsExtrapolated, dot => new Coordinates(dot.X, -Math.Log10(dot.Test.PValue)));
        var range = new Band(NullQuantiles(ranks, count, 0.975), NullQuantiles(ranks, count, 0.025));
        double right = 1.05 * expected[^1];

        plot.Fill(expected, range, NullRange.Colour, buckets: ranks.Length);
        plot.Line([0, right], [0, right], Palette.Ink, Series.Thin);
        plot.Dots(dotsByExtrapolated[false], ScanStyle.Counted, size: 5);
        plot.Dots(dotsByExtrapolated[true], ScanStyle.Extrapolated.Colour, size: 5);
        plot.Frame(left: 0, right, low: 0, high: Math.Max(range.Upper[^1], -Math.Log10(sorted[0].PValue)));
    }

    /// <summary>Ranks from the last to the first, which thin out geometrically, as the axis does.</summary>
    private static int[] DrawnRanks(int count)
    {
        int RankAt(int step) => (int)Math.Round(Math.Pow(count, 1 - (step / (double)RankSteps)));
        return [.. Enumerable.Range(0, RankSteps + 1).Select(RankAt).Distinct()];
    }

    /// <summary>A quantile of the uniform order statistic of each rank, as -log10 p.</summary>
    private static double[] NullQuantiles(int[] ranks, int count, double probability) =>
        [.. ranks.Select(rank => -Math.Log10(Beta.InvCDF(rank, count + 1 - rank, probability)))];
}
