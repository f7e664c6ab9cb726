namespace MarkovGrove;

/// <summary>The coefficients that the default model estimates by least squares, with bands from the residual curves.</summary>
/// <remarks>
/// Shrinkage is safe only where an effect is probably nothing. At coarse scales real effects are not sparse and real
/// nodes are correlated. Around a sharp effect, the nodes just too weak to be on still matter: without them the
/// estimate ripples, and the posterior alone would call the ripples real.
/// </remarks>
internal static class UnshrunkNodes
{
    // A level whose residual spread is this many times the finest level's is dominated by smooth, correlated variation.
    private const double SmoothExcess = 2;
    private const int FewestLevels = 4,
        Reach = 2;

    /// <summary>A flag for the father and for each node.</summary>
    public static bool[] Of(StratumFit fit)
    {
        NodeStatistics statistics = fit.Statistics;
        TreeShape tree = statistics.Tree;
        int coarse = tree.Levels - 1;
        while (
            coarse > FewestLevels
            && fit.ResidualSpread(coarse - 1) <= SmoothExcess * fit.ResidualSpread(tree.Levels - 1)
        )
            coarse--;
        coarse = Math.Max(coarse, Math.Min(tree.Levels, FewestLevels));
        bool[] unshrunk = new bool[tree.Nodes + 1];
        unshrunk.AsSpan(0, tree.Start(coarse) + 1).Fill(true);
        for (int block = fit.Stratum.FirstTermBlock; block < statistics.Blocks; block++)
        {
            double[] explained = statistics.Scores.SelectRows(statistics.ColumnsOn(1 << block)).ColumnSquares();
            for (int level = coarse - 1; level < tree.Levels; level++)
            {
                double limit = RareChiSquare(statistics.BlockSize(block), tree.Size(level)),
                    typical = Math.Pow(fit.ResidualSpread(level), 2);
                for (int position = 0, node = tree.Start(level); position < tree.Size(level); position++, node++)
                {
                    bool standsOut =
                        explained[node + 1]
                        > limit * Math.Max(typical, statistics.ResidualSquares[node + 1] / statistics.ResidualFreedom);
                    if (!statistics.Silent[node + 1] && (standsOut || fit.Evidence[block].Pmap[node] > 0.5))
                        MarkAround(unshrunk, tree, level, position);
                }
            }
        }

        return unshrunk;
    }

    /// <summary>A chi-square that noise alone seldom reaches anywhere among some nodes, by Wilson and Hilferty's cube root.</summary>
    private static double RareChiSquare(int freedom, int nodes)
    {
        double variance = 2.0 / (9 * freedom),
            normal = Math.Sqrt(2 * Math.Log(3 * nodes));
        return freedom * Math.Pow(1 - variance + (normal * Math.Sqrt(variance)), 3);
    }

    /// <summary>Marks a node's neighbours, in its own level, in every coarser one and in the next finer one.</summary>
    private static void MarkAround(bool[] unshrunk, TreeShape tree, int level, int position)
    {
        void Mark(int at, int from, int to) =>
            unshrunk
                .AsSpan(tree.Start(at) + 1, tree.Size(at))[
                    Math.Max(0, from - Reach)..Math.Min(tree.Size(at), to + Reach + 1)
                ]
                .Fill(true);
        if (level + 1 < tree.Levels)
            Mark(level + 1, 2 * position, (2 * position) + 1);
        for (; level >= FewestLevels; position = tree.Parent(level--, position))
            Mark(level, position, position);
    }
}
