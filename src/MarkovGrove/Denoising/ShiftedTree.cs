namespace MarkovGrove;

/// <summary>The Markov tree of one wavelet, fitted once and averaged over the shifts of a curve.</summary>
internal sealed class ShiftedTree
{
    // Fewer nodes than this cannot tell their level's noise from its signal, and take the noise of the next finer level.
    private const int FewestNodesForNoise = 32;

    // Shrinking as if the noise variance were this much larger costs little, since a real feature shows in some shift,
    // and removes most of the chance spikes that any one shift lets through.
    private const double Caution = 1.2;

    private readonly Shifts shifts;
    private readonly WaveletTransform transform;
    private readonly LevelValues prior;
    private readonly double silentBelow;

    /// <summary>Fits the tree. Coefficients no larger than <paramref name="silentBelow"/> carry no evidence.</summary>
    public ShiftedTree(
        Shifts shifts,
        int length,
        Wavelet wavelet,
        DenoiseOptions options,
        double leastVariance,
        double silentBelow,
        Work work
    )
    {
        (this.shifts, this.silentBelow, Wavelet) = (shifts, silentBelow, wavelet);
        transform = WaveletTransform.For(shifts.Length, wavelet, Boundary.Periodic);
        NodeStatistics middle = Statistics(transform.Forward(shifts.Copies(shifts.Count / 2, 1), Work.Serial).Data);
        Hyperparameters? given = options.Hyperparameters is { } hyper
            ? HyperparameterChecks.For(hyper, "", [], transform.Tree.Levels)
            : null;
        var layout = new PriorVector(
            middle,
            hasBaseline: true,
            given is null ? options.Noise == Noise.ByScale : given.Sigma0ByLevel is not null,
            options.Transition,
            0
        );
        using (var grove = Grove.For(middle))
        {
            var settings = new FitSettings(0.3, 0.4, false, options.Nu ?? double.PositiveInfinity, leastVariance)
            {
                Variances = layout.ByScale ? LevelVariances(middle, leastVariance) : null,
                Tolerance = 1e-5,
            };
            if (given is null)
                Fit = EmpiricalBayes.Fit(grove, layout, settings, work);
            Hyperparameters = given ?? layout.To(Fit!.Values, []);
            layout.Fill(layout.From(Hyperparameters, []), prior = layout.NewLevels());
            LogEvidence = grove.LogEvidence(prior);
        }

        Vectors.Scale(prior.Variance, Caution);
        (Mean, Sensitivity) = (new double[length], new double[transform.Tree.Levels]);
        for (int first = 0; first < shifts.Count; first += Simd.Widest)
        {
            work.ThrowIfCancelled();
            Matrix coefficients = transform.Forward(
                shifts.Copies(first, Math.Min(Simd.Widest, shifts.Count - first)),
                Work.Serial
            );
            for (int row = 0; row < coefficients.Rows; row++)
                Shrink(coefficients.Row(row));
            Matrix estimates = transform.Inverse(coefficients, Work.Serial);
            for (int row = 0; row < estimates.Rows; row++)
                Vectors.AddScaled(Mean, 1.0 / shifts.Count, estimates.Row(row)[shifts.Start(first + row)..]);
        }
    }

    public Wavelet Wavelet { get; }

    public FittedPrior? Fit { get; }

    public Hyperparameters Hyperparameters { get; }

    public double LogEvidence { get; }

    /// <summary>The posterior mean, averaged over shifts.</summary>
    public double[] Mean { get; }

    /// <summary>For each level, how strongly the estimate follows the data: its degrees of freedom.</summary>
    public double[] Sensitivity { get; }

    public double[] NoiseVariances => prior.Variance;

    /// <summary>The posterior of one shift, as a source of panels of draws. Each call fills <c>panels[0]</c>, and needs <c>panels[1]</c> as scratch.</summary>
    public unsafe Action<RandomStream, Panels> Sampler(int shift)
    {
        NodeStatistics statistics = Statistics(transform.Forward(shifts.Copies(shift, 1), Work.Serial).Data);
        using var grove = Grove.For(statistics);
        GroveSampler sampler = grove.Finish(prior, forSampling: true).Sampler!;
        int[] states = new int[transform.Tree.Nodes * Simd.Widest];
        return (random, panels) =>
        {
            panels.Span(0).Clear();
            sampler.DrawStates(random, states);
            sampler.DrawCoefficients(random, states, statistics.Silent, panels, 0);
            for (int lane = 0; lane < Simd.Widest; lane++)
                panels[0][lane] = statistics.Scores[0, 0] + (Math.Sqrt(prior.Variance[0]) * random.Normal());
            transform.TransformPanel(panels[0], panels[1], forward: false);
        };
    }

    private static double[] LevelVariances(NodeStatistics statistics, double leastVariance)
    {
        TreeShape tree = statistics.Tree;
        double[] variances = new double[tree.Levels];
        for (int level = tree.Levels - 1; level >= 0; level--)
        {
            // The median absolute coefficient of normal noise is 0.6745 standard deviations.
            double[] sizes =
            [
                .. Enumerable
                    .Range(tree.Start(level) + 1, tree.Size(level))
                    .Where(i => !statistics.Silent[i])
                    .Select(i => Math.Abs(statistics.Scores[0, i]))
                    .DefaultIfEmpty(),
            ];
            variances[level] =
                level == tree.Levels - 1 || sizes.Length >= FewestNodesForNoise
                    ? Math.Max(leastVariance, Math.Pow(Vectors.Median(sizes) / 0.6745, 2))
                    : variances[level + 1];
        }

        return variances;
    }

    private NodeStatistics Statistics(double[] coefficients) =>
        new(
            transform.Tree,
            1,
            [0, 1],
            Matrix.Identity(1),
            Matrix.RowVector(coefficients),
            new double[coefficients.Length],
            Array.ConvertAll(coefficients, value => Math.Abs(value) <= silentBelow)
        );

    /// <summary>Replaces the nodes by their posterior means, and adds up each mean's derivative with respect to its own coefficient.</summary>
    private void Shrink(Span<double> coefficients)
    {
        using var grove = Grove.For(Statistics(coefficients.ToArray()));
        double[] pmap = grove.Pmap(prior, 0);
        double share = Mean.Length / ((double)shifts.Length * shifts.Count);
        for (int level = 0, node = 0; level < Sensitivity.Length; level++)
        {
            double kept = prior.Scale[0, level] / (1 + prior.Scale[0, level]),
                spread = prior.Spread[level];
            for (; node < transform.Tree.Start(level + 1); node++)
            {
                // d times the derivative of the log odds of being on.
                double square = coefficients[node + 1] * coefficients[node + 1] / prior.Variance[level],
                    left = square * (1 - kept);
                double pull =
                    (1 + (spread / 2)) * ((square / (1 + (spread * square / 2))) - (left / (1 + (spread * left / 2))));
                Sensitivity[level] += share * kept * pmap[node] * (1 + ((1 - pmap[node]) * pull));
                coefficients[node + 1] *= kept * pmap[node];
            }
        }
    }
}
