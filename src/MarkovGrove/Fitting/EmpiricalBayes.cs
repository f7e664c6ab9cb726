namespace MarkovGrove;

/// <summary>The outcome of a fit.</summary>
/// <param name="Values">The hyperparameters, as a <see cref="PriorVector"/> lays them out.</param>
/// <param name="Converged">Whether an optimum was reached.</param>
/// <param name="Passes">The likelihood and gradient evaluations that it took.</param>
/// <param name="NoiseVanished">Whether a noise variance fell to its bound, as where curves agree exactly.</param>
internal sealed record FittedPrior(double[] Values, bool Converged, int Passes, bool NoiseVanished);

/// <summary>Chooses hyperparameters by maximum marginal likelihood, as the paper's prior specification does.</summary>
internal static class EmpiricalBayes
{
    private const double RoughTolerance = 0.01;

    // What another optimum must gain over the best so far to be worth a full search.
    private const double WorthwhileGain = 1e-4;

    // A jump in alpha moves the scales too, so that they stay as they are at this level.
    private const int PivotLevel = 2;

    // The likelihood can have several optima: each power of two in etaRho forces one more level on, and a smooth curve
    // can be read as a few nodes or as many that decay fast. These moves start rough searches for them.
    private static readonly Jump[] Jumps =
    [
        new Jump(LogEtaRho: 1.8, Alpha: 0),
        new Jump(LogEtaRho: -0.9, Alpha: 0),
        new Jump(LogEtaRho: 1.2, Alpha: 2.5),
    ];

    public static FittedPrior Fit(Grove grove, PriorVector layout, FitSettings settings, Work work)
    {
        FirstGuess guess = FirstGuess.Of(layout, settings);
        Coordinate[] free = FreeCoordinates.Of(layout, guess.Values, settings);
        var objective = new EvidenceObjective(grove, layout, guess.Values, free, work);
        QuasiNewton optimiser = OptimiserFor(objective, free, guess.Curvature());
        double tolerance = Math.Max(settings.Tolerance, RoundingInEvidence(layout.Statistics));

        Minimum first = optimiser.Minimise(PositionOf(guess.Values, free), tolerance);
        Minimum best = first;
        foreach (Jump jump in Jumps)
        {
            double[] start = jump.From(first.Point, free, layout);
            Minimum rough = optimiser.Minimise(start, Math.Max(RoughTolerance, tolerance));
            if (rough.Value < best.Value - WorthwhileGain)
            {
                best = optimiser.Minimise(rough.Point, tolerance);
            }
        }

        bool noiseVanished = IsNoiseAtItsBound(best.Point, free, layout);
        return new FittedPrior(objective.ValuesAt(best.Point), best.Converged, objective.Evaluations, noiseVanished);
    }

    private static QuasiNewton OptimiserFor(EvidenceObjective objective, Coordinate[] free, Matrix curvature)
    {
        int[] indices = [.. free.Select(coordinate => coordinate.Index)];
        double[] low = [.. free.Select(coordinate => coordinate.Low)];
        double[] high = [.. free.Select(coordinate => coordinate.High)];
        return new QuasiNewton(objective.Evaluate, low, high, curvature.SelectRows(indices).SelectColumns(indices));
    }

    /// <summary>Rounding in the sum over nodes grows with their number, and no gain below it can be seen.</summary>
    private static double RoundingInEvidence(NodeStatistics statistics) =>
        1e-13 * statistics.Tree.Nodes * (statistics.Observations + 1000);

    private static double[] PositionOf(double[] values, Coordinate[] free) =>
        [.. free.Select(coordinate => coordinate.Clamp(coordinate.Position(values[coordinate.Index])))];

    /// <summary>Whether any variance is within a factor e of its lower bound.</summary>
    private static bool IsNoiseAtItsBound(double[] point, Coordinate[] free, PriorVector layout)
    {
        for (int i = 0; i < free.Length; i++)
        {
            if (layout.IsVariance(free[i].Index) && point[i] < free[i].Low + 1)
            {
                return true;
            }
        }

        return false;
    }

    private sealed record Jump(double LogEtaRho, double Alpha)
    {
        public double[] From(double[] point, Coordinate[] free, PriorVector layout)
        {
            double[] moved = new double[point.Length];
            for (int i = 0; i < moved.Length; i++)
            {
                moved[i] = free[i].Clamp(point[i] + Along(free[i].Index, layout));
            }

            return moved;
        }

        private double Along(int index, PriorVector layout) =>
            index switch
            {
                PriorVector.EtaRho => LogEtaRho,
                PriorVector.Alpha => Alpha,
                _ when layout.IsScale(index) => PivotLevel * Alpha * Math.Log(2),
                _ => 0,
            };
    }
}
