namespace MarkovGrove;

/// <summary>Quantiles of draws from the posteriors of all shifts and wavelets, mixed by their weights.</summary>
internal static class BlendBand
{
    private const int Lanes = Simd.Widest;

    // A thread's two panels.
    private const int DrawPanel = 0;
    private const int ScratchPanel = 1;

    public static Band Of(ShiftedTree[] trees, double[] weights, double[] mean, BandSettings bands, Work work)
    {
        Shifts shifts = trees[0].Shifts;
        int panelCount = (bands.Draws + Lanes - 1) / Lanes;
        Source SourceOf(int panel) => new(TreeAt((panel + 0.5) / panelCount, weights), panel % shifts.Count);
        IGrouping<Source, int>[] panelsBySource = [.. Enumerable.Range(0, panelCount).GroupBy(SourceOf)];

        var tails = new Tails(mean.Length, bands.Draws, bands.Level);
        int done = 0;
        void DrawFromSource(int index, Panels workspace)
        {
            Source source = panelsBySource[index].Key;
            ShiftPosterior posterior = ShiftPosterior.Of(trees[source.Tree], source.Shift);
            foreach (int panel in panelsBySource[index])
            {
                Span<double> loops = posterior.Draw(new RandomStream(bands.Seed, "denoise", panel), workspace);
                Span<double> curves = loops.Slice(shifts.Start(source.Shift) * Lanes, mean.Length * Lanes);
                for (int i = 0; i < curves.Length; i++)
                {
                    curves[i] -= mean[i / Lanes];
                }

                AddPanel(tails, curves, draws: Math.Min(Lanes, bands.Draws - (panel * Lanes)));
            }

            work.Report("Drawing from the posterior", Interlocked.Increment(ref done) / (double)panelsBySource.Length);
        }

        work.For(panelsBySource.Length, () => new Panels(shifts.LoopLength, count: 2), DrawFromSource);
        double[] lower = [.. tails.Below().Select((margin, t) => mean[t] - margin)];
        double[] upper = [.. tails.Above().Select((margin, t) => mean[t] + margin)];
        return new Band(lower, upper);
    }

    /// <summary>The first tree at which the weights add up to a share.</summary>
    private static int TreeAt(double share, double[] weights)
    {
        int tree = 0;
        double sum = weights[0];
        while (sum < share)
        {
            tree++;
            sum += weights[tree];
        }

        return tree;
    }

    private static void AddPanel(Tails tails, ReadOnlySpan<double> departures, int draws)
    {
        // The tails are the same in whatever order the draws arrive.
        lock (tails)
        {
            for (int t = 0; t < departures.Length / Lanes; t++)
            {
                tails.Add(t, departures.Slice(t * Lanes, draws));
            }
        }
    }

    private readonly record struct Source(int Tree, int Shift);

    /// <summary>The posterior of one shift under one tree, with room for a panel of states.</summary>
    private sealed record ShiftPosterior(
        ShiftedTree Tree,
        NodeStatistics Statistics,
        GroveSampler Sampler,
        int[] States
    )
    {
        public static ShiftPosterior Of(ShiftedTree tree, int shift)
        {
            NodeStatistics statistics = tree.StatisticsOfShift(shift);
            using Grove grove = Grove.For(statistics);
            GroveSampler sampler = grove.Posterior(tree.CautiousPrior, forSampling: true).Sampler!;
            return new ShiftPosterior(tree, statistics, sampler, new int[statistics.Tree.Nodes * Lanes]);
        }

        /// <summary>A panel of draws of the whole loop, which lies in the workspace.</summary>
        public Span<double> Draw(RandomStream random, Panels workspace)
        {
            Span<double> draws = workspace.Span(DrawPanel);
            draws.Clear();
            Sampler.DrawStates(random, States);
            Sampler.DrawCoefficients(random, States, Statistics.Silent, workspace, DrawPanel);

            double father = Statistics.Scores[0, TreeShape.Father];
            double deviation = Math.Sqrt(Tree.CautiousPrior.Variance[0]);
            for (int lane = 0; lane < Lanes; lane++)
            {
                draws[(TreeShape.Father * Lanes) + lane] = father + (deviation * random.Normal());
            }

            Tree.Transform.InversePanel(draws, workspace.Span(ScratchPanel));
            return draws;
        }
    }
}
