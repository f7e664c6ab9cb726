namespace MarkovGrove;

/// <summary>Combines several statistics into one valid p-value, each judged on its own permutation scale.</summary>
/// <remarks>
/// An arrangement's score is mainly its smallest weighted p-value, and partly Fisher's sum, which rewards statistics
/// that agree. Every arrangement, the observed one too, is scored in the same way, so the observed score's rank is exact.
/// </remarks>
internal sealed class NullDistribution
{
    private const double FisherWeight = 0.5;

    // The tree, the father and the best point count equally. The matched filters only fill the gap between them.
    private static readonly double[] Weights = [0.3, 0.3, 0.3, 0.1];

    private readonly double[][] sorted;

    /// <summary>Takes a row of statistics for each arrangement, the observed one included.</summary>
    public NullDistribution(Matrix statistics)
    {
        sorted = [.. Enumerable.Range(0, statistics.Columns).Select(statistics.Column)];
        foreach (double[] values in sorted) Array.Sort(values);
        Scores = new double[statistics.Rows];
        for (int i = 0; i < Scores.Length; i++) Scores[i] = Score(statistics.Row(i));
    }

    /// <summary>The score of each arrangement; larger is more extreme.</summary>
    public double[] Scores { get; }

    public double PValue(ReadOnlySpan<double> statistics)
    {
        double score = Score(statistics);
        return Scores.Count(other => other >= score) / (double)Scores.Length;
    }

    /// <summary>The share of arrangements whose statistic is at least as large, counting those that differ only by rounding.</summary>
    public double PValue(int statistic, double value)
    {
        double[] values = sorted[statistic];
        double threshold = value - (1e-9 * (1 + Math.Abs(value)));
        int low = 0, high = values.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = values[middle] < threshold ? (middle + 1, high) : (low, middle);
        }

        return Math.Max(1, values.Length - low) / (double)values.Length;
    }

    private double Score(ReadOnlySpan<double> statistics)
    {
        double best = double.NegativeInfinity, sum = 0;
        for (int s = 0; s < statistics.Length; s++)
        {
            double surprise = -Math.Log10(PValue(s, statistics[s]));
            best = Math.Max(best, surprise + Math.Log10(Weights[s]));
            sum += Weights[s] * surprise;
        }

        return best + (FisherWeight * sum);
    }
}
