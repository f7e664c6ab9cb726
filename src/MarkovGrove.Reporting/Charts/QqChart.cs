using MarkovGrove.IO;
using MathNet.Numerics.Distributions;
using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>A scan's p-values against those of a scan with no effects.</summary>
internal static class QqChart
{
    private const int RankSteps = 800;

    private const string Caption =
        "With no effects, points follow the line. "
        + "Real effects lift the right-hand end, up to the smallest p-value that the permutations allow. "
        + "A lift along the whole line suggests a missing covariate.";

    private static readonly Key Regions = new("regions", Palette.Blue, KeyShape.Dot);
    private static readonly Key NullRange = new("95% range with no effects", Palette.Grey.Tint(0.25), KeyShape.Patch);

    /// <summary>The figure, if the scan has p-values.</summary>
    public static Figure[] Of(ScanRecord scan)
    {
        Panel[] panels = [.. scan.Families.Select(PanelOf)];
        if (panels.Length == 0)
        {
            return [];
        }

        Key[] key = [Regions, NullRange];
        return [new Figure("qq", "P-values against chance", Caption, panels, key, mostColumns: 3, plotHeight: 240)];
    }

    private static Panel PanelOf(TestFamily family)
    {
        string title = family.IsOfCandidates ? "each region's best candidate" : family.Name;
        return new Panel(title, "expected -log10 p", "observed -log10 p", plot =>
            Draw(plot, [.. family.Tests.Select(test => test.PValue).Order()])
        );
    }

    private static void Draw(Plot plot, double[] sortedPValues)
    {
        int count = sortedPValues.Length;
        int[] ranks = DrawnRanks(count);
        double[] expected = [.. ranks.Select(rank => -Math.Log10(rank / (count + 1.0)))];
        double[] observed = [.. ranks.Select(rank => -Math.Log10(sortedPValues[rank - 1]))];
        var range = new Band(NullQuantiles(ranks, count, 0.975), NullQuantiles(ranks, count, 0.025));
        double right = 1.05 * expected[^1];

        plot.Fill(expected, range, NullRange.Colour, buckets: ranks.Length);
        plot.Line([0, right], [0, right], Palette.Ink, Series.Thin);
        plot.Dots(expected.Zip(observed, (x, y) => new Coordinates(x, y)), Regions.Colour, size: 5);
        plot.Frame(left: 0, right, low: 0, high: Math.Max(range.Upper[^1], -Math.Log10(sortedPValues[0])));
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
