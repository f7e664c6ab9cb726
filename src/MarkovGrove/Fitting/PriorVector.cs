namespace MarkovGrove;

/// <summary>One stratum's hyperparameters as a vector, and the differentiable map from it to levels' values.</summary>
/// <remarks>
/// The vector holds the six constants below, then a scale for each block, then a noise variance: one, or by scale, one
/// for each level.
/// </remarks>
/// <param name="Statistics">The stratum's data.</param>
/// <param name="HasBaseline">Whether the first block is the baseline.</param>
/// <param name="ByScale">Whether each level has its own noise variance.</param>
/// <param name="Transition">How a node's state depends on its parent's.</param>
/// <param name="UpsilonFloor">What a term's scale decays towards.</param>
/// <param name="LeastSpreads">The <see cref="LeastSpread"/> of each level; 0 where the noise is pooled.</param>
internal sealed record PriorVector(
    NodeStatistics Statistics,
    bool HasBaseline,
    bool ByScale,
    Transition Transition,
    double UpsilonFloor,
    double[] LeastSpreads
)
{
    public const int Alpha = 0;
    public const int Spread = 1;
    public const int EtaRho = 2;
    public const int GammaRho = 3;
    public const int EtaKappa = 4;
    public const int GammaKappa = 5;

    private const int FirstScale = 6;

    // A smaller spread is taken as none: the two then agree to more digits than the formula for finite nu keeps.
    private const double NegligibleSpread = 1e-10;

    public int Levels => Statistics.Tree.Levels;

    public int Length => Variance(Levels - 1) + 1;

    public int FirstTermBlock => HasBaseline ? 1 : 0;

    private int FirstVariance => FirstScale + Statistics.Blocks;

    public static PriorVector For(
        NodeStatistics statistics,
        bool hasBaseline,
        bool byScale,
        Transition transition,
        double upsilonFloor
    )
    {
        double[] leastSpreads = new double[statistics.Tree.Levels];
        if (byScale && statistics.ResidualFreedom > 0)
        {
            for (int level = 0; level < leastSpreads.Length; level++)
            {
                leastSpreads[level] = LeastSpread(statistics.ActiveNodes(level), statistics.ResidualFreedom);
            }
        }

        return new PriorVector(statistics, hasBaseline, byScale, transition, upsilonFloor, leastSpreads);
    }

    /// <summary>
    /// A level's own sigma0 is no better known than its other nodes make it, so the prior on a node's variance is
    /// given no more degrees of freedom than they have. Otherwise the root would treat its own estimate as the truth.
    /// </summary>
    public static double LeastSpread(int nodes, double freedom)
    {
        int otherNodes = Math.Max(nodes - 1, 0);
        return 1 / (1.5 + (otherNodes * (freedom / 2.0)));
    }

    /// <summary>The index of a block's scale at the root: tau, or a term's upsilon.</summary>
    public static int Scale(int block) => FirstScale + block;

    /// <summary>The index of a level's noise variance.</summary>
    public int Variance(int level) => FirstVariance + (ByScale ? level : 0);

    /// <summary>The index of a block's eta.</summary>
    public int Eta(int block) => block < FirstTermBlock ? EtaRho : EtaKappa;

    /// <summary>The index of a block's gamma.</summary>
    public int Gamma(int block) => block < FirstTermBlock ? GammaRho : GammaKappa;

    public bool IsScale(int index) => index >= FirstScale && index < FirstVariance;

    public bool IsVariance(int index) => index >= FirstVariance;

    /// <summary>What a block's scale decays towards.</summary>
    public double Floor(int block) => block < FirstTermBlock ? 0 : UpsilonFloor;

    public LevelValues NewLevels() => new(Statistics.Blocks, Levels);

    public LevelValues ToLevels(ReadOnlySpan<double> values)
    {
        LevelValues prior = NewLevels();
        WriteLevels(values, prior);
        return prior;
    }

    /// <summary>Writes the prior of each level j, where a scale has decayed by 2^(-alpha j).</summary>
    public void WriteLevels(ReadOnlySpan<double> values, LevelValues prior)
    {
        double decayPerLevel = Math.Pow(2, -values[Alpha]);
        double decay = 1;
        for (int level = 0; level < Levels; level++)
        {
            prior.Variance[level] = values[Variance(level)];
            prior.Spread[level] = values[Spread] + ((1 - values[Spread]) * LeastSpreads[level]);
            for (int block = 0; block < Statistics.Blocks; block++)
            {
                double floor = Floor(block);
                double eta = values[Eta(block)];
                prior.Scale[block, level] = floor + ((values[Scale(block)] - floor) * decay);
                prior.Birth[block, level] = Chains.Birth(eta, level);
                prior.Stay[block, level] = Chains.Stay(Transition, eta, values[Gamma(block)], level);
            }

            decay *= decayPerLevel;
        }
    }

    /// <summary>The chain rule for <see cref="WriteLevels"/>: from the levels' slopes to the vector's.</summary>
    public void WriteGradient(ReadOnlySpan<double> values, LevelValues prior, LevelValues slopes, Span<double> gradient)
    {
        gradient.Clear();
        bool stayHasEta = Transition != Transition.Markov;
        bool stayHasGamma = Transition != Transition.Independent;
        double decayPerLevel = Math.Pow(2, -values[Alpha]);
        double decay = 1;
        for (int level = 0; level < Levels; level++)
        {
            gradient[Variance(level)] += slopes.Variance[level] / prior.Variance[level];
            gradient[Spread] += slopes.Spread[level] * (1 - LeastSpreads[level]);
            for (int block = 0; block < Statistics.Blocks; block++)
            {
                double scaleSlope = slopes.Scale[block, level] / prior.Scale[block, level];
                gradient[Scale(block)] += scaleSlope * decay;
                gradient[Alpha] -= scaleSlope * (prior.Scale[block, level] - Floor(block)) * level * Math.Log(2);

                // A probability that is capped at 1 does not move.
                double birthSlope = prior.Birth[block, level] < 1 ? slopes.Birth[block, level] : 0;
                double staySlope = prior.Stay[block, level] < 1 ? slopes.Stay[block, level] : 0;
                gradient[Eta(block)] += (birthSlope + (stayHasEta ? staySlope : 0)) / (1 << level);
                gradient[Gamma(block)] += stayHasGamma ? staySlope : 0;
            }

            decay *= decayPerLevel;
        }
    }

    public double[] ToVector(Hyperparameters hyper, IReadOnlyList<string> terms)
    {
        double spread = 1 / (hyper.Nu + 1);
        double[] values = new double[Length];
        values[Alpha] = hyper.Alpha;
        values[Spread] = spread < NegligibleSpread ? 0 : spread;
        values[EtaRho] = hyper.EtaRho;
        values[GammaRho] = hyper.GammaRho;
        values[EtaKappa] = hyper.EtaKappa;
        values[GammaKappa] = hyper.GammaKappa;
        if (HasBaseline)
        {
            values[Scale(block: 0)] = hyper.Tau;
        }

        for (int term = 0; term < terms.Count; term++)
        {
            values[Scale(FirstTermBlock + term)] = hyper.Upsilon[terms[term]];
        }

        for (int level = 0; level < Levels; level++)
        {
            double sigma0 = hyper.Sigma0ByLevel?[level] ?? hyper.Sigma0;
            values[Variance(level)] = Math.Pow(sigma0, 2) / (1 + (1 / hyper.Nu));
        }

        return values;
    }

    public Hyperparameters ToHyperparameters(double[] values, IReadOnlyList<string> terms)
    {
        var upsilon = new Dictionary<string, double>();
        for (int term = 0; term < terms.Count; term++)
        {
            upsilon.Add(terms[term], values[Scale(FirstTermBlock + term)]);
        }

        double[] sigmas = [.. values[FirstVariance..].Select(variance => Math.Sqrt(variance / (1 - values[Spread])))];
        return new Hyperparameters
        {
            Tau = HasBaseline ? values[Scale(block: 0)] : 1,
            Upsilon = upsilon,
            UpsilonFloor = UpsilonFloor,
            Alpha = values[Alpha],
            Sigma0 = Math.Exp(sigmas.Average(Math.Log)),
            Sigma0ByLevel = ByScale ? sigmas : null,
            Nu = (1 / values[Spread]) - 1,
            EtaRho = values[EtaRho],
            GammaRho = values[GammaRho],
            EtaKappa = values[EtaKappa],
            GammaKappa = values[GammaKappa],
        };
    }
}
