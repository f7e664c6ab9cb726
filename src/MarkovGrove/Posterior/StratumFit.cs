namespace MarkovGrove;

/// <summary>The Markov grove of one stratum, fitted.</summary>
/// <param name="Regressions">The least-squares fit of every node.</param>
/// <param name="Prior">The prior, estimated or given.</param>
/// <param name="Evidence">The evidence about each block.</param>
/// <param name="Posterior">The posterior of the mother coefficients.</param>
/// <param name="Father">The posterior of the father.</param>
/// <param name="Unshrunk">
/// For each coefficient, whether it is estimated by least squares; null when the posterior alone is used.
/// </param>
internal sealed record StratumFit(
    NodeRegressions Regressions,
    GrovePrior Prior,
    BlockEvidence[] Evidence,
    GrovePosterior Posterior,
    FatherModel Father,
    bool[]? Unshrunk
)
{
    private const double FloorInStandardErrors = 8;

    public Stratum Stratum => Regressions.Stratum;

    public NodeStatistics Statistics => Regressions.Statistics;

    public Hyperparameters Hyperparameters => Prior.Hyperparameters;

    /// <summary>The paper's method, from the node regressions on.</summary>
    public static StratumFit Fit(NodeRegressions regressions, string[] terms, ModelSettings settings, Work work)
    {
        Stratum stratum = regressions.Stratum;
        NodeStatistics statistics = regressions.Statistics;
        GrovePrior? given = GivenPrior(regressions, terms, settings);
        using Grove grove = Grove.For(statistics);

        // The prior, by maximum marginal likelihood.
        GrovePrior prior = given ?? EstimatePrior(grove, regressions, terms, settings, work);

        // Corollaries 1 and 2: each block's PMAPs from the downward pass, and its PJAP from upward passes.
        BlockEvidence[] evidence = WeighBlocks(grove, prior, stratum, settings.Safeguards);

        // Theorem 3: the posterior of the coefficients.
        GrovePosterior posterior = grove.Posterior(prior.Levels, forSampling: settings.Bands.AreWanted);
        HyperparameterChecks.RequireFinite(posterior.LogEvidence);

        // What the paper leaves out.
        FatherModel father = FatherModel.Fit(statistics, stratum.HasBaseline, prior.Levels.Variance[0]);
        bool leavesUnshrunk = settings.Safeguards.LeavesNodesUnshrunk && stratum.ResidualFreedom != 0;
        bool[]? unshrunk = leavesUnshrunk ? UnshrunkNodes.Find(regressions, evidence) : null;

        return new StratumFit(regressions, prior, evidence, posterior, father, unshrunk);
    }

    /// <summary>The block of one of the design's terms.</summary>
    public int BlockOf(int term) => Stratum.FirstTermBlock + Array.IndexOf(Stratum.Terms, term);

    /// <summary>
    /// By design column and coefficient: the posterior mean, or for a silent or unshrunk one, least squares.
    /// </summary>
    public Matrix Estimates()
    {
        Matrix estimates = Regressions.Estimates();
        bool[] silent = Statistics.Silent;
        double[]? father = Unshrunk is null ? Father.Mean() : null;
        for (int column = 0; column < estimates.Rows; column++)
        {
            Span<double> row = estimates.Row(column);
            if (father is not null)
            {
                row[TreeShape.Father] = father[column];
            }

            ReadOnlySpan<double> means = Posterior.Means.Row(column);
            for (int node = 0; node < means.Length; node++)
            {
                int coefficient = TreeShape.Column(node);
                if (!silent[coefficient] && Unshrunk?[coefficient] != true)
                {
                    row[coefficient] = means[node];
                }
            }
        }

        return estimates;
    }

    private static GrovePrior? GivenPrior(NodeRegressions regressions, string[] terms, ModelSettings settings)
    {
        if (settings.Given is null)
        {
            return null;
        }

        Stratum stratum = regressions.Stratum;
        NodeStatistics statistics = regressions.Statistics;
        Hyperparameters own = HyperparameterChecks.For(settings.Given, stratum.Name, terms, statistics.Tree.Levels);
        return GrovePrior.Given(own, statistics, stratum.HasBaseline, terms, settings.Transition);
    }

    /// <summary>The prior with the largest marginal likelihood.</summary>
    public static GrovePrior EstimatePrior(
        Grove grove,
        NodeRegressions regressions,
        string[] terms,
        ModelSettings settings,
        Work work
    )
    {
        NodeStatistics statistics = regressions.Statistics;
        PriorVector layout = PriorVector.For(
            statistics,
            regressions.Stratum.HasBaseline,
            byScale: settings.Noise == Noise.ByScale && statistics.ResidualFreedom > 0,
            settings.Transition,
            upsilonFloor: settings.Safeguards.FloorsUpsilon ? UpsilonFloor(statistics.Observations) : 0
        );
        var heldFixed = new FitSettings(
            settings.EtaKappa,
            settings.GammaKappa,
            settings.FitKappa,
            settings.Nu,
            LeastVariance: regressions.RoundingVariance
        );
        return GrovePrior.Estimate(grove, layout, terms, heldFixed, work);
    }

    /// <summary>An effect of one standard deviation, or of eight standard errors if that is more.</summary>
    /// <remarks>
    /// Each node that is on then has a price, which lets evidence favour the null and stops a run of correlated, mildly
    /// unusual nodes from passing for an effect.
    /// </remarks>
    private static double UpsilonFloor(int rows) => Math.Max(1, FloorInStandardErrors * FloorInStandardErrors / rows);

    private static BlockEvidence[] WeighBlocks(Grove grove, GrovePrior prior, Stratum stratum, Safeguards safeguards)
    {
        // Were the other terms free to be off, a term could pass for the weak, widespread effect of one that it is
        // correlated with.
        int blocks = prior.Levels.Blocks;
        BlockSet held = safeguards.HoldsOtherTermsOn ? BlockSet.Range(stratum.FirstTermBlock, blocks) : BlockSet.None;
        var evidence = new BlockEvidence[blocks];
        for (int block = 0; block < blocks; block++)
        {
            evidence[block] = grove.Evidence(prior.Levels, block, heldOn: held.Without(block));
        }

        return evidence;
    }
}
