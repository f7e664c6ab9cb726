namespace MarkovGrove;

/// <summary>The Markov tree of one wavelet, fitted once for all the shifts of a curve.</summary>
/// <param name="Shifts">The shifts.</param>
/// <param name="Transform">The periodic transform of their loop.</param>
/// <param name="Floor">What counts as no noise.</param>
/// <param name="Prior">The prior, as it was estimated or given.</param>
/// <param name="LogEvidence">The log marginal likelihood of the middle shift.</param>
/// <param name="CautiousPrior">The prior with which every shift is shrunk.</param>
internal sealed record ShiftedTree(
    Shifts Shifts,
    WaveletTransform Transform,
    NoiseFloor Floor,
    GrovePrior Prior,
    double LogEvidence,
    LevelValues CautiousPrior
)
{
    // Fewer nodes than this cannot tell their level's noise from its signal, and take the next finer level's noise.
    private const int FewestNodesForNoise = 32;

    // Shrinking as if the noise variance were this much larger costs little, since a real feature shows in some shift,
    // and removes most of the chance spikes that any one shift lets through.
    private const double Caution = 1.2;

    private const double Tolerance = 1e-5;

    // There are no terms, so these are only reported.
    private const double EtaKappa = 0.3;
    private const double GammaKappa = 0.4;

    /// <summary>Fits the prior to the middle shift.</summary>
    public static ShiftedTree Fit(Shifts shifts, Wavelet wavelet, NoiseFloor floor, BlendSettings settings, Work work)
    {
        var transform = WaveletTransform.For(shifts.LoopLength, wavelet, Boundary.Periodic);
        NodeStatistics middle = StatisticsOfShift(shifts, shifts.Count / 2, transform, floor);
        GrovePrior? given = GivenPrior(middle, settings);
        using Grove grove = Grove.For(middle);
        GrovePrior prior = given ?? EstimatePrior(grove, middle, floor, settings, work);
        double logEvidence = grove.LogEvidence(prior.Levels);
        return new ShiftedTree(shifts, transform, floor, prior, logEvidence, prior.Levels.WithNoiseScaled(Caution));
    }

    public NodeStatistics StatisticsOfShift(int shift) => StatisticsOfShift(Shifts, shift, Transform, Floor);

    private static NodeStatistics StatisticsOfShift(
        Shifts shifts,
        int shift,
        WaveletTransform transform,
        NoiseFloor floor
    )
    {
        Matrix coefficients = transform.Forward(shifts.Copies(shift, count: 1), Work.Serial);
        return floor.StatisticsOf(coefficients.Data, transform.Tree);
    }

    private static GrovePrior? GivenPrior(NodeStatistics statistics, BlendSettings settings)
    {
        if (settings.Given is null)
        {
            return null;
        }

        Hyperparameters own = HyperparameterChecks.For(settings.Given, stratum: "", terms: [], statistics.Tree.Levels);
        return GrovePrior.Given(own, statistics, hasBaseline: true, terms: [], settings.Transition);
    }

    private static GrovePrior EstimatePrior(
        Grove grove,
        NodeStatistics statistics,
        NoiseFloor floor,
        BlendSettings settings,
        Work work
    )
    {
        bool byScale = settings.Noise == Noise.ByScale;
        var layout = PriorVector.For(statistics, hasBaseline: true, byScale, settings.Transition, upsilonFloor: 0);
        var heldFixed = new FitSettings(EtaKappa, GammaKappa, FitKappa: false, settings.Nu, floor.LeastVariance)
        {
            Variances = byScale ? LevelVariances(statistics, floor.LeastVariance) : null,
            Tolerance = Tolerance,
        };
        return GrovePrior.Estimate(grove, layout, terms: [], heldFixed, work);
    }

    private static double[] LevelVariances(NodeStatistics statistics, double leastVariance)
    {
        int finest = statistics.Tree.Levels - 1;
        double[] variances = new double[statistics.Tree.Levels];
        for (int level = finest; level >= 0; level--)
        {
            double[] sizes = ActiveSizes(statistics, level);
            if (level < finest && sizes.Length < FewestNodesForNoise)
            {
                variances[level] = variances[level + 1];
                continue;
            }

            double deviation = sizes.Length == 0 ? 0 : Vectors.Median(sizes) / NoiseFloor.MedianOfNormalSize;
            variances[level] = Math.Max(leastVariance, Math.Pow(deviation, 2));
        }

        return variances;
    }

    /// <summary>The absolute values of a level's coefficients that carry evidence.</summary>
    private static double[] ActiveSizes(NodeStatistics statistics, int level)
    {
        var sizes = new List<double>();
        for (int node = statistics.Tree.Start(level); node < statistics.Tree.Start(level + 1); node++)
        {
            if (!statistics.IsSilent(node))
            {
                sizes.Add(Math.Abs(statistics.Scores[0, TreeShape.Column(node)]));
            }
        }

        return [.. sizes];
    }
}
