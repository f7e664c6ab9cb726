using MarkovGrove.IO;
using MathNet.Numerics.Distributions;
using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>A scan's p-values against those of a scan with no effects.</summary>
internal static class QqChart
{
    public static Figure[] Of(ScanRecord scan)
    {
        Panel[] panels =
        [
            .. RegionScan
                .Families(scan.Regions.Select(region => region.Result))
                .Select(family => new Panel(
                    family.Key.Length == 0 ? "each region's best candidate" : family.Key,
                    "expected -log10 p",
                    "observed -log10 p",
                    plot => Draw(plot, [.. family.Order()])
                )),
        ];
        return panels.Length == 0
            ? []
            :
            [
                new(
                    "qq",
                    "P-values against chance",
                    "With no effects, points follow the line. Real effects lift the right-hand end, up to the smallest p-value that the permutations allow. A lift along the whole line suggests a missing covariate.",
                    panels,
                    [
                        new("regions", Palette.Blue, KeyShape.Dot),
                        new("95% range with no effects", Palette.Grey.Tint(0.25), KeyShape.Patch),
                    ],
                    3,
                    240
                ),
            ];
    }

    private static void Draw(Plot plot, double[] sorted)
    {
        // Ranks thin out geometrically, as the axis does.
        int count = sorted.Length;
        int[] ranks =
        [
            .. Enumerable.Range(0, 801).Select(i => (int)Math.Round(Math.Pow(count, 1 - (i / 800.0)))).Distinct(),
        ];
        double[] expected = [.. ranks.Select(rank => -Math.Log10(rank / (count + 1.0)))];
        double[] Edge(double tail) => [.. ranks.Select(rank => -Math.Log10(Beta.InvCDF(rank, count + 1 - rank, tail)))];
        var range = new Band(Edge(0.975), Edge(0.025));
        double right = 1.05 * expected[^1];
        plot.Fill(expected, range, Palette.Grey.Tint(0.25), ranks.Length);
        plot.Line([0, right], [0, right], Palette.Ink, 0.8f);
        plot.Dots(
            ranks.Select((rank, i) => new Coordinates(expected[i], -Math.Log10(sorted[rank - 1]))),
            Palette.Blue,
            5
        );
        plot.Frame(0, right, 0, Math.Max(range.Upper[^1], -Math.Log10(sorted[0])));
    }
}
