using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>A term's PMAPs by location and scale. Each level of the tree is a row, at a height of minus it.</summary>
internal static class PmapChart
{
    // More cells than this in a row are narrower than a few pixels, and are merged by their largest PMAP.
    private const int MostCells = 256;
    private const int MostCellsWithGaps = 64;
    private const int MostCellsWithLargeDots = 100;
    private const double LeastVisiblePmap = 0.01;
    private const double HalfRowHeight = 0.46;

    // As shares of the plot's width.
    private const double CellGap = 0.001;
    private const double LeastCellWidth = 0.002;

    private static readonly double[] PmapsInKey = [0, 0.25, 0.5, 0.75, 1];
    private static readonly Key Called = new("called", Palette.Orange, KeyShape.Dot);

    public static Figure Of(AnovaResult result, int index)
    {
        TermResult term = result.Terms[index];
        var tree = new TreeShape(result.Curves.Length);
        var panel = new Panel("", result.Curves.LocationLabel, "scale (width of a node)", plot =>
            Draw(plot, result, term, tree)
        );
        return new Figure(
            $"pmap-{index + 1}",
            MeanText.IsMean(result.Design, term.Name)
                ? $"Where the mean differs in shape from {MeanText.Reference(result.Options)}"
                : $"Where {term.Name} changes the shape",
            CaptionOf(term, tree, result.Options.Fdr),
            [panel],
            [.. PmapsInKey.Select(KeyOf), Called],
            plotHeight: Math.Max(150, 22 * tree.Levels)
        );
    }

    private static Key KeyOf(double pmap) =>
        new Key((pmap == 0 ? "PMAP " : "") + Words.Number(pmap), Palette.Ramp(pmap), KeyShape.Patch);

    private static string CaptionOf(TermResult term, TreeShape tree, double fdr)
    {
        int calledCount = term.CalledNodes.Count;
        string nodes = calledCount == 0 ? "No node is" : $"Dots mark the {Words.Count(calledCount, "node")}";
        bool mergesCells = tree.Size(tree.Levels - 1) > MostCells;
        return "Each cell is a wavelet node: a place and a scale. Darker means more probably affected (PMAP). "
            + $"{nodes} called at a Bayesian false discovery rate of {Words.Number(fdr)}. "
            + "A wavelet reaches beyond its cell, so a sharp effect also darkens its neighbours."
            + (mergesCells ? " In the finest rows, a cell shows the largest PMAP of several nodes." : "");
    }

    private static void Draw(Plot plot, AnovaResult result, TermResult term, TreeShape tree)
    {
        Extent axis = Extent.AxisOf(result.Curves);
        HashSet<int> called = [.. term.CalledNodes];
        var dots = new List<Dot>();
        for (int level = 0; level < tree.Levels; level++)
        {
            int size = tree.Size(level);
            double gap = size <= MostCellsWithGaps ? axis.Width * CellGap : 0;
            float dotSize = size <= MostCellsWithLargeDots ? 6 : 3.5f;
            DrawCell(plot, level, axis.From, axis.To, pmap: 0);
            foreach (int[] nodes in Cells(tree, level))
            {
                double from = result.Nodes[nodes[0]].From;
                double to = result.Nodes[nodes[^1]].To;
                double pmap = nodes.Max(node => term.Pmap[node]);
                if (pmap >= LeastVisiblePmap)
                {
                    double left = from + gap;
                    double right = Math.Max(to - gap, left + (axis.Width * LeastCellWidth));
                    DrawCell(plot, level, left, right, pmap);
                }

                if (nodes.Any(called.Contains))
                {
                    dots.Add(new Dot(new Coordinates((from + to) / 2, -level), dotSize));
                }
            }
        }

        foreach (IGrouping<float, Dot> ofOneSize in dots.GroupBy(dot => dot.Size))
        {
            plot.Dots(ofOneSize.Select(dot => dot.At), Called.Colour, ofOneSize.Key);
        }

        LabelRows(plot, tree, axis);
        plot.Axes.SetLimits(axis.From, axis.To, bottom: 0.4 - tree.Levels, top: 0.5);
    }

    /// <summary>The nodes of each cell in a row.</summary>
    private static IEnumerable<int[]> Cells(TreeShape tree, int level)
    {
        int nodesInCell = (tree.Size(level) + MostCells - 1) / MostCells;
        return Enumerable.Range(tree.Start(level), tree.Size(level)).Chunk(nodesInCell);
    }

    private static void DrawCell(Plot plot, int level, double left, double right, double pmap) =>
        plot.Box(left, right, -level - HalfRowHeight, -level + HalfRowHeight, Palette.Ramp(pmap));

    private static void LabelRows(Plot plot, TreeShape tree, Extent axis)
    {
        IEnumerable<int> levels = Enumerable.Range(0, tree.Levels);
        double[] heights = [.. levels.Select(level => (double)-level)];
        string[] nodeWidths = [.. levels.Select(level => Words.Number(axis.Width / tree.Size(level), digits: 2))];
        plot.Axes.Left.SetTicks(heights, nodeWidths);
    }

    private sealed record Dot(Coordinates At, float Size);
}
