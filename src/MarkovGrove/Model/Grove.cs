namespace MarkovGrove;

/// <summary>Exact inference for one set of node statistics, at any prior.</summary>
/// <remarks>
/// <para>
/// One block is the Markov tree of Ma and Soriano's Theorem 1. A baseline and one term are the Markov grove of
/// Theorem 2, and with L terms it is that of Theorem 3, which contains the other two. Their parts are here:
/// </para>
/// <list type="table">
/// <item><term>m, Upsilon</term><description><see cref="NodeLikelihoods{TV}"/></description></item>
/// <item><term>rho, kappa</term><description><see cref="BlockTransition{TV}"/></description></item>
/// <item><term>phi, xi</term><description><see cref="UpwardPass{TV}"/></description></item>
/// <item><term>mu*</term><description><see cref="PosteriorMeans{TV}"/></description></item>
/// <item><term>The joint posterior</term><description><see cref="GroveSampler"/></description></item>
/// <item><term>Corollary 1</term><description><see cref="DownwardPass{TV}"/>, <see cref="Pmap"/></description></item>
/// <item><term>Corollary 2</term><description><see cref="Evidence(LevelValues, int, BlockSet)"/></description></item>
/// </list>
/// <para>
/// The methods may be called in any order. The passes take their memory at the start and allocate nothing, so a
/// grove is not for use by two threads at once.
/// </para>
/// </remarks>
internal abstract class Grove : IDisposable
{
    private const double Gigabyte = 1e9;
    private const int MostGigabytes = 16;

    protected Arena Arena { get; } = new();

    public static Grove For(NodeStatistics statistics)
    {
        RequireRoom(statistics);
        return Simd.Bits switch
        {
            512 => new Grove<Lanes512>(statistics),
            256 => new Grove<Lanes256>(statistics),
            _ => new Grove<Lanes128>(statistics),
        };
    }

    /// <summary>The log marginal likelihood of the mother coefficients: Theorem 3's xi at the root.</summary>
    public abstract double LogEvidence(LevelValues prior);

    /// <summary>The same, and its gradient, which is written into <paramref name="gradient"/>.</summary>
    public abstract double LogEvidenceAndGradient(LevelValues prior, LevelValues gradient);

    /// <summary>Corollary 1: for each node, the posterior probability that a block is on (the PMAP).</summary>
    public abstract double[] Pmap(LevelValues prior, int block);

    /// <summary>Corollaries 1 and 2 for one block, given that some others are on everywhere.</summary>
    /// <remarks>
    /// Corollary 2 finds the PJNP by a pyramid of its own. By Bayes' rule it is also the prior null times the ratio of
    /// two marginal likelihoods, which needs only the upward pass and stays in logs.
    /// </remarks>
    public BlockEvidence Evidence(LevelValues prior, int block, BlockSet heldOn) =>
        new(LogGain(prior, block, heldOn), Pmap(prior.Holding(off: BlockSet.None, on: heldOn), block));

    /// <summary>The <see cref="BlockEvidence.LogGain"/> alone.</summary>
    public double LogGain(LevelValues prior, int block, BlockSet heldOn)
    {
        LevelValues blockFree = prior.Holding(off: BlockSet.None, on: heldOn);
        LevelValues blockOff = prior.Holding(off: BlockSet.Only(block), on: heldOn);
        return LogEvidence(blockFree) - LogEvidence(blockOff);
    }

    /// <summary>
    /// Theorem 3: the posterior of the coefficients. It does not depend on the grove, and outlives it.
    /// </summary>
    public abstract GrovePosterior Posterior(LevelValues prior, bool forSampling);

    public void Dispose() => Arena.Dispose();

    private static void RequireRoom(NodeStatistics statistics)
    {
        double columns = statistics.Columns;
        double paddedNodes = statistics.Tree.Nodes + (Simd.Widest * statistics.Tree.Levels);
        double forNodes = paddedNodes * (5 + (columns / 2));
        double forLevels = columns * columns * (statistics.Tree.Levels + Simd.Widest) / 2;
        double bytes = (double)sizeof(double) * statistics.States * (forNodes + forLevels);
        if (bytes > MostGigabytes * Gigabyte)
        {
            throw new InputException(
                $"The model would need {Words.Number(bytes / Gigabyte)} GB of memory, "
                    + $"and the limit is {MostGigabytes}. Use fewer terms or levels, or shorter curves."
            );
        }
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
