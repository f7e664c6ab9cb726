namespace MarkovGrove;

/// <summary>The hyperparameters of one stratum as a vector, and the differentiable map from it to the levels' values.</summary>
internal sealed class PriorVector
{
    public const int Alpha = 0,
        Spread = 1,
        EtaRho = 2,
        GammaRho = 3,
        EtaKappa = 4,
        GammaKappa = 5,
        FirstScale = 6;

    // The spread that stands for any larger nu: the two then agree to more digits than the finite formula keeps.
    private const double NegligibleSpread = 1e-10;

    private readonly double[] leastSpread;

    public PriorVector(
        NodeStatistics statistics,
        bool hasBaseline,
        bool byScale,
        Transition transition,
        double upsilonFloor
    )
    {
        (Statistics, HasBaseline, ByScale, Transition, UpsilonFloor) = (
            statistics,
            hasBaseline,
            byScale,
            transition,
            upsilonFloor
        );
        leastSpread = new double[Levels];
        for (int level = 0; level < Levels && byScale && statistics.ResidualFreedom > 0; level++)
            leastSpread[level] = LeastSpread(statistics.ActiveNodes(level), statistics.ResidualFreedom);
    }

    public NodeStatistics Statistics { get; }

    public bool HasBaseline { get; }

    public bool ByScale { get; }

    public Transition Transition { get; }

    public double UpsilonFloor { get; }

    public int Levels => Statistics.Tree.Levels;

    public int Length => Variance(Levels - 1) + 1;

    /// <summary>
    /// A level's own sigma0 is no better known than its other nodes make it, so the prior on a node's variance is
    /// given no more degrees of freedom than they have. Otherwise the root would treat its own estimate as the truth.
    /// </summary>
    public static double LeastSpread(int nodes, double freedom) =>
        1 / (1.5 + (Math.Max(nodes - 1, 0) * (freedom / 2.0)));

    /// <summary>The index of a level's noise variance.</summary>
    public int Variance(int level) => FirstScale + Statistics.Blocks + (ByScale ? level : 0);

    /// <summary>The index of a block's eta; its gamma follows.</summary>
    public int Eta(int block) => IsBaseline(block) ? EtaRho : EtaKappa;

    public double Floor(int block) => IsBaseline(block) ? 0 : UpsilonFloor;

    public LevelValues NewLevels() => new(Statistics.Blocks, Levels);

    public void Fill(ReadOnlySpan<double> values, LevelValues prior)
    {
        double step = Math.Pow(2, -values[Alpha]),
            decay = 1;
        for (int level = 0; level < Levels; level++, decay *= step)
        {
            prior.Variance[level] = values[Variance(level)];
            prior.Spread[level] = values[Spread] + ((1 - values[Spread]) * leastSpread[level]);
            for (int block = 0; block < Statistics.Blocks; block++)
            {
                int eta = Eta(block);
                prior.Scale[block, level] = Floor(block) + ((values[FirstScale + block] - Floor(block)) * decay);
                prior.Birth[block, level] = Chains.Birth(values[eta], level);
                prior.Stay[block, level] = Chains.Stay(Transition, values[eta], values[eta + 1], level);
            }
        }
    }

    /// <summary>The chain rule for <see cref="Fill"/>.</summary>
    public void PullBack(ReadOnlySpan<double> values, LevelValues prior, LevelValues slopes, Span<double> gradient)
    {
        gradient.Clear();
        double step = Math.Pow(2, -values[Alpha]),
            decay = 1;
        for (int level = 0; level < Levels; level++, decay *= step)
        {
            gradient[Variance(level)] += slopes.Variance[level] / prior.Variance[level];
            gradient[Spread] += slopes.Spread[level] * (1 - leastSpread[level]);
            for (int block = 0; block < Statistics.Blocks; block++)
            {
                double scale = slopes.Scale[block, level] / prior.Scale[block, level];
                gradient[FirstScale + block] += scale * decay;
                gradient[Alpha] -= scale * (prior.Scale[block, level] - Floor(block)) * level * Math.Log(2);
                double birth = prior.Birth[block, level] < 1 ? slopes.Birth[block, level] : 0,
                    stay = prior.Stay[block, level] < 1 ? slopes.Stay[block, level] : 0;
                gradient[Eta(block)] += (birth + (Transition == Transition.Markov ? 0 : stay)) / (1 << level);
                gradient[Eta(block) + 1] += Transition == Transition.Independent ? 0 : stay;
            }
        }
    }

    public double[] From(Hyperparameters hyper, IReadOnlyList<string> terms)
    {
        double spread = 1 / (hyper.Nu + 1) is var exact && exact < NegligibleSpread ? 0 : exact;
        double[] values = new double[Length];
        (values[Alpha], values[Spread]) = (hyper.Alpha, spread);
        (values[EtaRho], values[GammaRho], values[EtaKappa], values[GammaKappa]) = (
            hyper.EtaRho,
            hyper.GammaRho,
            hyper.EtaKappa,
            hyper.GammaKappa
        );
        double[] scales = [.. HasBaseline ? (double[])[hyper.Tau] : [], .. terms.Select(term => hyper.Upsilon[term])];
        scales.CopyTo(values, FirstScale);
        for (int level = 0; level < Levels; level++)
            values[Variance(level)] = Math.Pow(hyper.Sigma0ByLevel?[level] ?? hyper.Sigma0, 2) / (1 + (1 / hyper.Nu));
        return values;
    }

    public Hyperparameters To(double[] values, IReadOnlyList<string> terms)
    {
        double[] sigmas = [.. values[Variance(0)..].Select(variance => Math.Sqrt(variance / (1 - values[Spread])))];
        return new()
        {
            Tau = HasBaseline ? values[FirstScale] : 1,
            Upsilon = Enumerable
                .Range(0, terms.Count)
                .ToDictionary(t => terms[t], t => values[FirstScale + t + (HasBaseline ? 1 : 0)]),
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

    private bool IsBaseline(int block) => HasBaseline && block == 0;
}
