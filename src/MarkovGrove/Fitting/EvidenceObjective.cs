namespace MarkovGrove;

/// <summary>Minus the log marginal likelihood, as a function of the free coordinates' positions.</summary>
/// <param name="grove">The data.</param>
/// <param name="layout">The layout of the hyperparameters.</param>
/// <param name="start">A value for every hyperparameter. Those that are not free keep it.</param>
/// <param name="free">The coordinates of the rest.</param>
/// <param name="work">Cancellation.</param>
internal sealed class EvidenceObjective(Grove grove, PriorVector layout, double[] start, Coordinate[] free, Work work)
{
    private readonly double[] values = [.. start];
    private readonly double[] slopes = new double[layout.Length];
    private readonly LevelValues prior = layout.NewLevels();
    private readonly LevelValues levelSlopes = layout.NewLevels();

    // Measured from its first value, the objective is the same in any units, and so is the optimiser's path.
    private double? origin;

    public int Evaluations { get; private set; }

    /// <summary>The value at a point. Its gradient is written into <paramref name="gradient"/>.</summary>
    public double Evaluate(double[] point, double[] gradient)
    {
        work.ThrowIfCancelled();
        Evaluations++;
        MoveTo(point);
        layout.WriteLevels(values, prior);
        double logEvidence = grove.LogEvidenceAndGradient(prior, levelSlopes);
        layout.WriteGradient(values, prior, levelSlopes, slopes);
        for (int i = 0; i < free.Length; i++)
        {
            int index = free[i].Index;
            gradient[i] = -slopes[index] * free[i].Slope(values[index]);
        }

        origin ??= logEvidence;
        return origin.Value - logEvidence;
    }

    /// <summary>All the hyperparameters at a point.</summary>
    public double[] ValuesAt(double[] point)
    {
        MoveTo(point);
        return [.. values];
    }

    private void MoveTo(double[] point)
    {
        for (int i = 0; i < free.Length; i++)
        {
            values[free[i].Index] = free[i].Value(point[i]);
        }
    }
}
