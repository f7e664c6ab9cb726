namespace MarkovGrove;

/// <summary>
/// The coefficients that the default model estimates by least squares, with bands from the residuals.
/// </summary>
/// <remarks>
/// Shrinkage is safe only where an effect is probably nothing. At coarse scales real effects are not sparse and real
/// nodes are correlated. Around a sharp effect, the nodes just too weak to be on still matter: without them the
/// estimate ripples, and the posterior alone would call the ripples real.
/// </remarks>
internal static class UnshrunkNodes
{
    // A level whose residual spread is this many times the finest level's is dominated by smooth, correlated variation.
    private const double SmoothExcess = 2;
    private const int FewestCoarseLevels = 4;

    // The neighbours on each side of a node.
    private const int Reach = 2;

    /// <summary>A flag for the father and for each node.</summary>
    public static bool[] Find(NodeRegressions regressions, BlockEvidence[] evidence)
    {
        NodeStatistics statistics = regressions.Statistics;
        TreeShape tree = statistics.Tree;
        int coarseLevels = CoarseLevels(statistics);
        bool[] unshrunk = new bool[statistics.Silent.Length];
        unshrunk.AsSpan(..tree.Columns(coarseLevels - 1).End).Fill(true);

        for (int block = regressions.Stratum.FirstTermBlock; block < statistics.Blocks; block++)
        {
            double[] explained = statistics.ExplainedSquares(block);
            double[] pmap = evidence[block].Pmap;
            for (int level = coarseLevels - 1; level < tree.Levels; level++)
            {
                double limit = RareChiSquare(statistics.BlockSize(block), tree.Size(level));
                double typicalVariance = Math.Pow(statistics.ResidualSpread(level), 2);
                for (int position = 0; position < tree.Size(level); position++)
                {
                    int node = tree.Start(level) + position;
                    int column = TreeShape.Column(node);
                    double ownVariance = statistics.ResidualSquares[column] / statistics.ResidualFreedom;
                    bool standsOut = explained[column] > limit * Math.Max(typicalVariance, ownVariance);
                    bool isProbablyOn = pmap[node] > 0.5;
                    if (!statistics.Silent[column] && (standsOut || isProbablyOn))
                    {
                        MarkAround(unshrunk, tree, level, position);
                    }
                }
            }
        }

        return unshrunk;
    }

    /// <summary>The number of levels that are left unshrunk as wholes.</summary>
    private static int CoarseLevels(NodeStatistics statistics)
    {
        int levels = statistics.Tree.Levels;
        double roughLimit = SmoothExcess * statistics.ResidualSpread(levels - 1);
        int coarse = levels - 1;
        while (coarse > FewestCoarseLevels && statistics.ResidualSpread(coarse - 1) <= roughLimit)
        {
            coarse--;
        }

        return Math.Max(coarse, Math.Min(levels, FewestCoarseLevels));
    }

    /// <summary>A chi-square that noise alone seldom reaches at any of some nodes, by Wilson and Hilferty.</summary>
    private static double RareChiSquare(int freedom, int nodes)
    {
        double cubeRootVariance = 2.0 / (9 * freedom);
        double rareNormal = Math.Sqrt(2 * Math.Log(3 * nodes));
        return freedom * Math.Pow(1 - cubeRootVariance + (rareNormal * Math.Sqrt(cubeRootVariance)), 3);
    }

    /// <summary>Marks a node's neighbours, in its own level, in every coarser one and in the next finer one.</summary>
    private static void MarkAround(bool[] unshrunk, TreeShape tree, int level, int position)
    {
        if (level + 1 < tree.Levels)
        {
            MarkWithNeighbours(unshrunk.AsSpan(tree.Columns(level + 1)), first: 2 * position, last: (2 * position) + 1);
        }

        for (; level >= FewestCoarseLevels; level--)
        {
            MarkWithNeighbours(unshrunk.AsSpan(tree.Columns(level)), first: position, last: position);
            position = tree.Parent(level, position);
        }
    }

    private static void MarkWithNeighbours(Span<bool> level, int first, int last)
    {
        int start = Math.Max(0, first - Reach);
        int end = Math.Min(level.Length, last + Reach + 1);
        level[start..end].Fill(true);
    }
}
