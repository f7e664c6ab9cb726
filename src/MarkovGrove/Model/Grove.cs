namespace MarkovGrove;

/// <summary>Exact inference for one set of node statistics. One block is the Markov tree; several are the Markov grove.</summary>
/// <remarks>All memory is taken at the start, so a pass allocates nothing. Not for use by two threads at once.</remarks>
internal abstract class Grove : IDisposable
{
    private const double MostBytes = 16e9;

    protected Arena Arena { get; } = new();

    public static Grove For(NodeStatistics statistics)
    {
        double columns = statistics.Columns,
            nodes = statistics.Tree.Nodes + (Simd.Widest * statistics.Tree.Levels);
        double bytes =
            8.0
            * statistics.States
            * ((nodes * (5 + (columns / 2))) + (columns * columns * (statistics.Tree.Levels + Simd.Widest) / 2));
        InputException.Require(
            bytes <= MostBytes,
            $"The model would need {Words.Number(bytes / 1e9)} GB of memory, and the limit is 16. Use fewer terms or levels, or shorter curves."
        );
        return Simd.Bits == 512 ? new Grove<Lanes512>(statistics)
            : Simd.Bits == 256 ? new Grove<Lanes256>(statistics)
            : new Grove<Lanes128>(statistics);
    }

    /// <summary>The log marginal likelihood of the mother coefficients.</summary>
    public abstract double LogEvidence(LevelValues prior);

    /// <summary>The same, and its gradient.</summary>
    public abstract double LogEvidence(LevelValues prior, LevelValues gradient);

    /// <summary>The evidence about one block, given that the blocks in the mask <paramref name="heldOn"/> are on everywhere.</summary>
    public BlockEvidence Evidence(LevelValues prior, int block, int heldOn)
    {
        LevelValues given = prior.Holding(0, heldOn);
        return new(LogEvidence(given) - LogEvidence(prior.Holding(1 << block, heldOn)), Pmap(given, block));
    }

    /// <summary>For each node, the probability that a block is on.</summary>
    public abstract double[] Pmap(LevelValues prior, int block);

    /// <summary>The posterior of the coefficients. This spends the grove: no other call may follow.</summary>
    public abstract GrovePosterior Finish(LevelValues prior, bool forSampling);

    public void Dispose() => Arena.Dispose();
}

/// <summary>The grove at one vector width.</summary>
internal sealed unsafe class Grove<TV> : Grove
    where TV : unmanaged, ILanes<TV>
{
    private readonly NodeStatistics statistics;
    private readonly Tiles<TV> tiles;
    private readonly StateRegressions<TV> regressions;
    private readonly NodeLikelihoods<TV> likelihoods;
    private readonly UpwardPass<TV> upward;
    private readonly DownwardPass<TV> downward;

    public Grove(NodeStatistics statistics)
    {
        this.statistics = statistics;
        tiles = new(statistics.Tree, Arena);
        regressions = new(statistics, tiles, Arena);
        likelihoods = new(regressions, Arena);
        upward = new(tiles, likelihoods, statistics.States, Arena);
        downward = new(tiles, upward, statistics.Blocks, Arena);
    }

    public override double LogEvidence(LevelValues prior) => upward.Run(prior);

    public override double LogEvidence(LevelValues prior, LevelValues gradient)
    {
        double logEvidence = upward.Run(prior);
        for (int level = 0; level < statistics.Tree.Levels; level++)
        {
            downward.Run(prior, level, gradient);
            likelihoods.Differentiate(prior, level, downward.Posterior, gradient);
        }

        return logEvidence;
    }

    public override double[] Pmap(LevelValues prior, int block)
    {
        upward.Run(prior);
        Descend(prior);

        // The upward pass's own values are spent by now, and the sums take their place.
        for (nint tile = 0; tile < tiles.Count; tile++)
        {
            TV sum = default;
            for (int bit = 1 << block, state = bit; state < statistics.States; state = (state + 1) | bit)
                sum += downward.Posterior[(tile * statistics.States) + state];
            upward.GivenOwn[tile] = sum - TV.Max(sum - TV.Of(1), default);
        }

        return tiles.Read(upward.GivenOwn, 1).Data;
    }

    public override GrovePosterior Finish(LevelValues prior, bool forSampling)
    {
        int states = statistics.States;
        double logEvidence = upward.Run(prior);
        Matrix? givenParent = forSampling ? tiles.Read(upward.GivenParent, states) : null;
        Descend(prior);
        for (int level = 0; level < statistics.Tree.Levels; level++)
            likelihoods.ShrinkEstimates(prior, level);
        GroveSampler? sampler = givenParent is null
            ? null
            : new(
                statistics,
                prior,
                tiles.Read(upward.GivenOwn, states),
                givenParent,
                tiles.Read(likelihoods.Misfit, states),
                tiles.Read(regressions.Estimates, regressions.EstimateRows)
            );
        return new(logEvidence, Means(), sampler);
    }

    private void Descend(LevelValues prior)
    {
        var unused = new LevelValues(statistics.Blocks, statistics.Tree.Levels);
        for (int level = 0; level < statistics.Tree.Levels; level++)
            downward.Run(prior, level, unused);
    }

    private Matrix Means()
    {
        int states = statistics.States,
            columns = statistics.Columns;
        int[][] columnsOn = [.. Enumerable.Range(0, states).Select(statistics.ColumnsOn)];
        TV* means = Arena.Take<TV>((long)tiles.Count * columns),
            stateMean = regressions.Estimates;
        for (nint tile = 0; tile < tiles.Count; tile++)
        {
            for (int state = 1; state < states; state++)
            {
                foreach (int column in columnsOn[state])
                    means[(tile * columns) + column] += downward.Posterior[(tile * states) + state] * *stateMean++;
            }
        }

        return tiles.Read(means, columns);
    }
}

/// <summary>What the curves say about one block's states.</summary>
/// <param name="LogGain">The log marginal likelihood, less that with the block off everywhere.</param>
/// <param name="Pmap">For each node, the probability that the block is on.</param>
internal sealed record BlockEvidence(double LogGain, double[] Pmap);

/// <summary>The posterior of the mother coefficients.</summary>
/// <param name="LogEvidence">The log marginal likelihood.</param>
/// <param name="Means">By design column and node, the posterior mean.</param>
/// <param name="Sampler">The source of exact draws, if one was asked for.</param>
internal sealed record GrovePosterior(double LogEvidence, Matrix Means, GroveSampler? Sampler);
