namespace MarkovGrove;

/// <summary>What a fit holds fixed.</summary>
/// <param name="EtaKappa">The terms' eta, or its starting value.</param>
/// <param name="GammaKappa">The terms' gamma, or its starting value.</param>
/// <param name="FitKappa">Whether those two are estimated.</param>
/// <param name="Nu">Nu, if it is given.</param>
/// <param name="LeastVariance">The noise variance below which the data show only rounding.</param>
internal sealed record FitSettings(double EtaKappa, double GammaKappa, bool FitKappa, double? Nu, double LeastVariance)
{
    /// <summary>The noise variance of each level, if it is known.</summary>
    public double[]? Variances { get; init; }

    /// <summary>The gain in log likelihood that is not worth another step.</summary>
    public double Tolerance { get; init; } = 1e-8;
}

/// <summary>The outcome of a fit.</summary>
/// <param name="Values">The hyperparameters, as a <see cref="PriorVector"/> lays them out.</param>
/// <param name="Converged">Whether an optimum was reached.</param>
/// <param name="Passes">The likelihood and gradient evaluations that it took.</param>
/// <param name="NoiseVanished">Whether a noise variance fell to its bound, as it does where curves agree exactly.</param>
internal sealed record FittedPrior(double[] Values, bool Converged, int Passes, bool NoiseVanished);

/// <summary>Chooses hyperparameters by maximum marginal likelihood.</summary>
internal static class EmpiricalBayes
{
    private const double SmallestSpread = 1e-6;
    private const double LargestAlpha = 8;
    private const double LargestScale = 1e16;
    private const double VarianceRange = 1e8;
    private const double RoughTolerance = 0.01;

    // The likelihood can have several optima: each power of two in etaRho forces one more level on, and a smooth curve
    // can be read as a few nodes or as many that decay fast. These moves in log etaRho and alpha start rough searches for them.
    private static readonly (double Eta, double Alpha)[] Jumps = [(1.8, 0), (-0.9, 0), (1.2, 2.5)];

    public static FittedPrior Fit(Grove grove, PriorVector layout, FitSettings settings, Work work)
    {
        var guess = new FirstGuess(layout, settings.LeastVariance);
        double[] values = guess.Values,
            slopes = new double[layout.Length];
        (values[PriorVector.EtaKappa], values[PriorVector.GammaKappa]) = (settings.EtaKappa, settings.GammaKappa);
        if (settings.Nu is { } nu)
            values[PriorVector.Spread] = 1 / (nu + 1);
        settings.Variances?.CopyTo(values, layout.Variance(0));
        Coordinate[] free = [.. FreeCoordinates(layout, guess, settings)];
        LevelValues prior = layout.NewLevels(),
            levelSlopes = layout.NewLevels();

        // Measured from the first value, the objective is the same in any units, and so is the path.
        double? origin = null;
        double Objective(double[] point, double[] gradient)
        {
            work.ThrowIfCancelled();
            for (int i = 0; i < free.Length; i++)
                values[free[i].Index] = free[i].Value(point[i]);
            layout.Fill(values, prior);
            double logEvidence = grove.LogEvidence(prior, levelSlopes);
            layout.PullBack(values, prior, levelSlopes, slopes);
            for (int i = 0; i < free.Length; i++)
                gradient[i] = -slopes[free[i].Index] * free[i].Slope(values[free[i].Index]);
            return (origin ??= logEvidence) - logEvidence;
        }

        int[] indices = [.. free.Select(coordinate => coordinate.Index)];
        double[] position =
        [
            .. free.Select(coordinate =>
                Math.Clamp(coordinate.Position(values[coordinate.Index]), coordinate.Low, coordinate.High)
            ),
        ];
        Matrix curvature = guess.Curvature().SelectRows(indices).SelectColumns(indices);
        var optimiser = new QuasiNewton(
            Objective,
            [.. free.Select(c => c.Low)],
            [.. free.Select(c => c.High)],
            curvature
        );

        // Rounding in the sum over nodes grows with their number, and no gain below it can be seen.
        double tolerance = Math.Max(
            settings.Tolerance,
            1e-13 * layout.Statistics.Tree.Nodes * (layout.Statistics.Observations + 1000)
        );
        (double least, bool converged) = optimiser.Minimise(position, tolerance);

        double[] first = [.. position];
        foreach ((double eta, double alpha) in Jumps)
        {
            // The scales move with alpha so as to stay as they are at level 2.
            double Jump(int index) =>
                index == PriorVector.EtaRho ? eta
                : index == PriorVector.Alpha ? alpha
                : index >= PriorVector.FirstScale && index < layout.Variance(0) ? 2 * alpha * Math.Log(2)
                : 0;
            double[] other =
            [
                .. free.Select(
                    (coordinate, i) => Math.Clamp(first[i] + Jump(coordinate.Index), coordinate.Low, coordinate.High)
                ),
            ];
            if (optimiser.Minimise(other, Math.Max(RoughTolerance, tolerance)).Value < least - 1e-4)
                ((least, converged), position) = (optimiser.Minimise(other, tolerance), other);
        }

        bool vanished = false;
        for (int i = 0; i < free.Length; i++)
        {
            values[free[i].Index] = free[i].Value(position[i]);
            vanished |= free[i].Index >= layout.Variance(0) && position[i] < free[i].Low + 1;
        }

        return new(values, converged, optimiser.Evaluations, vanished);
    }

    private static IEnumerable<Coordinate> FreeCoordinates(PriorVector layout, FirstGuess guess, FitSettings settings)
    {
        NodeStatistics statistics = layout.Statistics;
        yield return Coordinate.Linear(PriorVector.Alpha, 0, LargestAlpha);
        if (settings.Nu is null)
            yield return Coordinate.Log(
                PriorVector.Spread,
                2.0 / statistics.Observations,
                SmallestSpread,
                layout.ByScale ? 0.99 : 1 - SmallestSpread
            );
        foreach (
            int eta in Enumerable
                .Range(0, statistics.Blocks)
                .Select(layout.Eta)
                .Distinct()
                .Where(eta => eta == PriorVector.EtaRho || settings.FitKappa)
        )
        {
            yield return Coordinate.Log(eta, 0.1, 1e-6, 1 << layout.Levels);
            if (layout.Transition != Transition.Independent)
                yield return Coordinate.Probability(eta + 1);
        }

        for (int block = 0; block < statistics.Blocks; block++)
        {
            double unit = 1 / guess.Information(block);
            yield return Coordinate.Log(
                PriorVector.FirstScale + block,
                unit,
                Math.Max(layout.Floor(block), 1e-8 * unit),
                LargestScale
            );
        }

        for (int index = layout.Variance(0); index < layout.Length && settings.Variances is null; index++)
            yield return Coordinate.Log(
                index,
                0,
                Math.Max(guess.Values[index] / VarianceRange, settings.LeastVariance),
                guess.Values[index] * VarianceRange * VarianceRange
            );
    }
}
