namespace MarkovGrove;

/// <summary>What counts as no noise at all in one curve.</summary>
/// <param name="LeastVariance">The variance that rounding alone can leave.</param>
/// <param name="SilentBelow">The size up to which a coefficient carries no evidence; null if every one does.</param>
internal sealed record NoiseFloor(double LeastVariance, double? SilentBelow)
{
    /// <summary>The median size of normal noise, in standard deviations.</summary>
    public const double MedianOfNormalSize = 0.6745;

    // A curve is noisy if it changes at this share of its steps.
    private const double NoisyShare = 0.25;

    /// <summary>
    /// Flat stretches of a noisy curve say nothing about its noise. A curve that is flat nearly everywhere has none.
    /// </summary>
    public static NoiseFloor Of(CurveSet observed)
    {
        ReadOnlySpan<double> curve = observed[0];
        int changes = 0;
        for (int t = 1; t < curve.Length; t++)
        {
            changes += curve[t] != curve[t - 1] ? 1 : 0;
        }

        bool isNoisy = changes >= NoisyShare * curve.Length;
        double rounding = SilentNodes.RoundingVariance(observed);
        return new NoiseFloor(rounding, SilentBelow: isNoisy ? Math.Sqrt(rounding) : null);
    }

    /// <summary>The statistics of a single curve, whose design is just the number 1.</summary>
    public NodeStatistics StatisticsOf(double[] coefficients, TreeShape tree) =>
        new NodeStatistics(
            tree,
            Observations: 1,
            BlockStarts: [0, 1],
            Triangle: Matrix.Identity(1),
            Scores: Matrix.RowVector(coefficients),
            ResidualSquares: new double[coefficients.Length],
            Silent: FindSilent(coefficients)
        );

    private bool[] FindSilent(double[] coefficients) =>
        SilentBelow is { } limit
            ? Array.ConvertAll(coefficients, value => Math.Abs(value) <= limit)
            : new bool[coefficients.Length];
}
