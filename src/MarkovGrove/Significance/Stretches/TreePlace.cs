namespace MarkovGrove;

/// <summary>Places a finding that no window shows on its own, if the tree's evidence for it lies in one spot.</summary>
/// <remarks>
/// A sharp glitch shows a little in each of several nodes, which the tree adds up and a window does not. This place
/// rests on the grove's posterior, and not on the resamples.
/// </remarks>
internal static class TreePlace
{
    // The share of the evidence that must lie at the spot.
    private const double Concentrated = 0.95;

    /// <summary>The points around the strongest node; null if the evidence is spread, or that node is wide.</summary>
    public static PointRange? Find(PreparedTest test, WaveletTransform transform)
    {
        List<(PointRange Cell, double LogOdds)> nodes = NodeEvidence(test, transform);
        (PointRange strongest, double largest) = nodes.MaxBy(node => node.LogOdds);
        PointRange spot = strongest.Widened(Math.Max(2, strongest.Count / 2), transform.Length);
        double total = nodes.Sum(node => Math.Exp(node.LogOdds - largest));
        double there = nodes.Where(node => node.Cell.Overlaps(spot)).Sum(node => Math.Exp(node.LogOdds - largest));
        bool isNarrow = spot.Count <= SignificantWindows.WidestUseful * transform.Length;
        return isNarrow && there >= Concentrated * total ? spot : null;
    }

    /// <summary>For each node, its points and the log posterior odds of the chains of nodes that end there.</summary>
    private static List<(PointRange Cell, double LogOdds)> NodeEvidence(PreparedTest test, WaveletTransform transform)
    {
        TreeShape tree = transform.Tree;
        double[] explained = test.ObservedScores(test.Model.Coefficients.Values).ColumnSquares();
        var nodes = new List<(PointRange Cell, double LogOdds)>();
        for (int level = 0; level < tree.Levels; level++)
        {
            (double birth, double stay) = test.Chain[level];
            double[] edges = transform.Edges(level);
            for (int position = 0; position < tree.Size(level); position++)
            {
                double logPrior = Math.Log(birth);
                if (level > 0)
                {
                    double parent = nodes[tree.Start(level - 1) + tree.Parent(level, position)].LogOdds;
                    logPrior = LogSum(logPrior, parent + Math.Log(stay));
                }

                int first = (int)Math.Round(edges[position]);
                var cell = new PointRange(first, Math.Max(first, (int)Math.Round(edges[position + 1]) - 1));
                int column = TreeShape.Column(tree.Start(level) + position);
                nodes.Add((cell, logPrior + LogBayesFactor(test, level, column, explained[column])));
            }
        }

        return nodes;
    }

    private static double LogBayesFactor(PreparedTest test, int level, int column, double explained)
    {
        NullModel model = test.Model;
        double g = test.Resampler.Design.PriorScale;
        (double shape, double rate) = model.NoisePrior[level];
        double share = g / (1 + g) * explained / (model.Coefficients.Squares[column] + (2 * rate));
        double gain = -(shape + (model.Freedom / 2)) * Math.Log(Math.Max(1 - share, 1e-12));
        double occam = -0.5 * test.Resampler.Design.TestedColumns * Math.Log(1 + g);
        return model.Coefficients.Silent[column] ? 0 : gain + occam;
    }

    private static double LogSum(double a, double b) => Math.Max(a, b) + Math.Log(1 + Math.Exp(-Math.Abs(a - b)));
}
