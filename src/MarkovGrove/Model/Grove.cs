namespace MarkovGrove;

/// <summary>Exact inference for one set of node statistics. One block is the Markov tree; several are the Markov grove.</summary>
/// <remarks>All memory is taken at the start, so a pass allocates nothing. Not for use by two threads at once.</remarks>
internal abstract class Grove : IDisposable
{
    private const double MostBytes = 16e9;

    protected Arena Arena { get; } = new();

    public static Grove For(NodeStatistics statistics)
    {
        double columns = statistics.Columns, nodes = statistics.Tree.Nodes + (Simd.Widest * statistics.Tree.Levels);
        double bytes = 8.0 * statistics.States * ((nodes * (5 + (columns / 2))) + (columns * columns * (statistics.Tree.Levels + Simd.Widest) / 2));
        InputException.Require(bytes <= MostBytes, $"The model would need {Words.Number(bytes / 1e9)} GB of memory, and the limit is 16. Use fewer terms or levels, or shorter curves.");
        return Simd.Bits == 512 ? new Grove<Lanes512>(statistics) : Simd.Bits == 256 ? new Grove<Lanes256>(statistics) : new Grove<Lanes128>(statistics);
    }

    /// <summary>The log marginal likelihood of the mother coefficients.</summary>
    public abstract double LogEvidence(LevelValues prior);

    /// <summary>The same, and its gradient.</summary>
    public abstract double LogEvidence(LevelValues prior, LevelValues gradient);

    /// <summary>The log marginal likelihood given that a block is off at every node.</summary>
    public abstract double LogEvidenceWithout(LevelValues prior, int block);

    /// <summary>The whole posterior. This spends the grove: no other call may follow.</summary>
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

    public override double LogEvidence(LevelValues prior) => upward.Run(prior, 0);

    public override double LogEvidence(LevelValues prior, LevelValues gradient)
    {
        double logEvidence = upward.Run(prior, 0);
        for (int level = 0; level < statistics.Tree.Levels; level++)
        {
            downward.Run(prior, level, gradient);
            likelihoods.Differentiate(prior, level, downward.Posterior, gradient);
        }

        return logEvidence;
    }

    public override double LogEvidenceWithout(LevelValues prior, int block) => upward.Run(prior.Without(block), 1 << block);

    public override GrovePosterior Finish(LevelValues prior, bool forSampling)
    {
        int states = statistics.States, levels = statistics.Tree.Levels;
        double[] without = [.. Enumerable.Range(0, statistics.Blocks).Select(block => LogEvidenceWithout(prior, block))];
        double logEvidence = upward.Run(prior, 0);
        Matrix? givenParent = forSampling ? tiles.Read(upward.GivenParent, states) : null;
        var unused = new LevelValues(statistics.Blocks, levels);
        for (int level = 0; level < levels; level++)
        {
            downward.Run(prior, level, unused);
            likelihoods.ShrinkEstimates(prior, level);
        }

        (Matrix pmap, Matrix means) = Average();
        GroveSampler? sampler = givenParent is null ? null : new(
            statistics, prior, tiles.Read(upward.GivenOwn, states), givenParent, tiles.Read(likelihoods.Misfit, states), tiles.Read(regressions.Estimates, regressions.EstimateRows));
        return new(logEvidence, [.. without.Select(value => logEvidence - value)], pmap, means, sampler);
    }

    private (Matrix Pmap, Matrix Means) Average()
    {
        int states = statistics.States, blocks = statistics.Blocks, columns = statistics.Columns;
        TV* pmap = Arena.Take<TV>((long)tiles.Count * blocks), means = Arena.Take<TV>((long)tiles.Count * columns), mean = regressions.Estimates;
        int[] starts = statistics.BlockStarts;
        for (nint tile = 0; tile < tiles.Count; tile++)
        {
            for (int state = 1; state < states; state++)
            {
                TV probability = downward.Posterior[(tile * states) + state];
                for (int block = 0; block < blocks; block++)
                {
                    if ((state >> block & 1) == 0) continue;
                    pmap[(tile * blocks) + block] += probability;
                    for (int column = starts[block]; column < starts[block + 1]; column++) means[(tile * columns) + column] += probability * *mean++;
                }
            }
        }

        Matrix probabilities = tiles.Read(pmap, blocks);
        foreach (ref double value in probabilities.Data.AsSpan()) value = value > 1 ? 1 : value;
        return (probabilities, tiles.Read(means, columns));
    }
}

/// <summary>The posterior of the mother coefficients.</summary>
/// <param name="LogEvidence">The log marginal likelihood.</param>
/// <param name="LogGain">For each block, the log marginal likelihood less that with the block off everywhere.</param>
/// <param name="Pmap">By block and node, the probability of being on.</param>
/// <param name="Means">By design column and node, the posterior mean.</param>
/// <param name="Sampler">The source of exact draws, if one was asked for.</param>
internal sealed record GrovePosterior(double LogEvidence, double[] LogGain, Matrix Pmap, Matrix Means, GroveSampler? Sampler);
