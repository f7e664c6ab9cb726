using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>A term's PMAPs by location and scale.</summary>
internal static class PmapChart
{
    // More cells than this in a row are narrower than a few pixels, and are merged by their largest PMAP.
    private const int MostCells = 256;

    public static Figure Of(AnovaResult result, int term)
    {
        TermResult evidence = result.Terms[term];
        var tree = new TreeShape(result.Curves.Length);
        return new(
            $"pmap-{term + 1}",
            $"Where {evidence.Name} changes the shape",
            $"Each cell is a wavelet node: a place and a scale. Darker means more probably affected (PMAP). {(evidence.CalledNodes.Count == 0 ? "No node is" : $"Dots mark the {Words.Count(evidence.CalledNodes.Count, "node")}")} called at a Bayesian false discovery rate of {Words.Number(result.Options.Fdr)}. "
                + "A wavelet reaches beyond its cell, so a sharp effect also darkens its neighbours."
                + (
                    tree.Size(tree.Levels - 1) > MostCells
                        ? " In the finest rows, a cell shows the largest PMAP of several nodes."
                        : ""
                ),
            [
                new("", result.Curves.LocationLabel, "scale (width of a node)", plot =>
                    Draw(plot, result, evidence, tree)
                ),
            ],
            [
                .. ((double[])[0, 0.25, 0.5, 0.75, 1]).Select(pmap => new Key(
                    (pmap == 0 ? "PMAP " : "") + Words.Number(pmap),
                    Palette.Ramp(pmap),
                    KeyShape.Patch
                )),
                new("called", Palette.Orange, KeyShape.Dot),
            ],
            plotHeight: Math.Max(150, 22 * tree.Levels)
        );
    }

    private static void Draw(Plot plot, AnovaResult result, TermResult term, TreeShape tree)
    {
        (double left, double right) = (result.Curves.Locations[0], result.Curves.Locations[^1]);
        HashSet<int> called = [.. term.CalledNodes];
        var dots = new List<(Coordinates At, float Size)>();
        for (int level = 0; level < tree.Levels; level++)
        {
            plot.Box(left, right, -level - 0.46, -level + 0.46, Palette.Ramp(0));
            foreach (
                int[] cell in Enumerable
                    .Range(tree.Start(level), tree.Size(level))
                    .Chunk((tree.Size(level) + MostCells - 1) / MostCells)
            )
            {
                (double from, double to, double pmap) = (
                    result.Nodes[cell[0]].From,
                    result.Nodes[cell[^1]].To,
                    cell.Max(node => term.Pmap[node])
                );
                double gap = (right - left) * (tree.Size(level) <= 64 ? 0.001 : 0),
                    least = (right - left) * 0.002;
                if (pmap >= 0.01)
                    plot.Box(
                        from + gap,
                        Math.Max(to - gap, from + gap + least),
                        -level - 0.46,
                        -level + 0.46,
                        Palette.Ramp(pmap)
                    );
                if (cell.Any(called.Contains))
                    dots.Add((new((from + to) / 2, -level), tree.Size(level) > 100 ? 3.5f : 6));
            }
        }

        foreach (IGrouping<float, (Coordinates At, float Size)> size in dots.GroupBy(dot => dot.Size))
            plot.Dots(size.Select(dot => dot.At), Palette.Orange, size.Key);
        plot.Axes.Left.SetTicks(
            [.. Enumerable.Range(0, tree.Levels).Select(level => (double)-level)],
            [.. Enumerable.Range(0, tree.Levels).Select(level => Words.Number((right - left) / tree.Size(level), 2))]
        );
        plot.Axes.SetLimits(left, right, 0.4 - tree.Levels, 0.5);
    }
}
