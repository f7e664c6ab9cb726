namespace MarkovGrove;

/// <summary>The grove at one vector width.</summary>
internal sealed unsafe class Grove<TV> : Grove
    where TV : unmanaged, ILanes<TV>
{
    private readonly NodeStatistics statistics;
    private readonly Tiles<TV> tiles;
    private readonly StateRegressions<TV> regressions;
    private readonly LevelFactors<TV> factors;
    private readonly NodeLikelihoods<TV> likelihoods;
    private readonly UpwardPass<TV> upward;
    private readonly DownwardPass<TV> downward;

    public Grove(NodeStatistics statistics)
    {
        this.statistics = statistics;
        tiles = new Tiles<TV>(statistics.Tree, Arena);
        regressions = StateRegressions<TV>.Fit(statistics, tiles, Arena);
        factors = new LevelFactors<TV>(regressions, Arena);
        likelihoods = new NodeLikelihoods<TV>(regressions, factors, Arena);
        upward = new UpwardPass<TV>(tiles, likelihoods, statistics.States, Arena);
        downward = new DownwardPass<TV>(tiles, upward, statistics.Blocks, Arena);
    }

    public override double LogEvidence(LevelValues prior) => upward.Run(prior);

    public override double LogEvidenceAndGradient(LevelValues prior, LevelValues gradient)
    {
        double logEvidence = upward.Run(prior);
        for (int level = 0; level < statistics.Tree.Levels; level++)
        {
            downward.ReplaceMessagesByMarginals(prior, level, gradient);
            likelihoods.Differentiate(prior, level, downward.Marginals, gradient);
        }

        return logEvidence;
    }

    public override double[] Pmap(LevelValues prior, int block)
    {
        upward.Run(prior);
        downward.ReplaceMessagesByMarginals(prior);
        return downward.Pmap(block);
    }

    public override GrovePosterior Posterior(LevelValues prior, bool forSampling)
    {
        double logEvidence = upward.Run(prior);
        UpwardValues? upwardValues = forSampling ? CopyUpwardValues() : null;
        downward.ReplaceMessagesByMarginals(prior);

        var means = new PosteriorMeans<TV>(regressions, factors, Arena);
        if (upwardValues is null)
        {
            return new GrovePosterior(logEvidence, means.Average(prior, downward.Marginals), Sampler: null);
        }

        var stateMeans = new Matrix(regressions.EstimateRows, statistics.Tree.Nodes);
        Matrix average = means.Average(prior, downward.Marginals, keepStateMeansIn: stateMeans);
        return new GrovePosterior(logEvidence, average, GroveSampler.Of(statistics, prior, upwardValues, stateMeans));
    }

    private UpwardValues CopyUpwardValues() =>
        new UpwardValues(
            GivenOwn: tiles.ToMatrix(upward.GivenOwn, statistics.States).Transposed(),
            GivenParent: tiles.ToMatrix(upward.GivenParent, statistics.States),
            Misfit: tiles.ToMatrix(likelihoods.Misfit, statistics.States)
        );
}
