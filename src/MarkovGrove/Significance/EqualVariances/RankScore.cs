namespace MarkovGrove;

/// <summary>
/// The permutation test's way to combine statistics into one p-value: by their ranks among the shuffles.
/// </summary>
/// <remarks>
/// An arrangement's score is mainly its smallest weighted p-value, and partly Fisher's sum, which rewards statistics
/// that agree. Every arrangement, the observed one too, is scored in the same way, so the observed score's rank is
/// exact.
/// </remarks>
internal static class RankScore
{
    private const double FisherWeight = 0.5;

    // The tree, the father and the best point count equally. The matched filters only fill the gap between them.
    private static readonly double[] Weights = [0.3, 0.3, 0.3, 0.1];

    /// <summary>The result of each signal or candidate, judged against the best of them in every shuffle.</summary>
    public static PermutationResult[] Judge(IReadOnlyList<RankedResamples> candidates)
    {
        Matrix[] statistics = [.. candidates.Select(candidate => candidate.Statistics)];
        if (statistics.Length > 1)
        {
            // Unscaled, the long tail of a rare allele, which any one odd curve can match, would set the bar for all.
            statistics = [.. statistics.Select(Standardised)];
        }

        Matrix best = statistics[0].Copy();
        foreach (Matrix own in statistics)
        {
            Vectors.RaiseTo(best.Data, own.Data);
        }

        double[][] sorted = [.. Enumerable.Range(0, best.Rows).Select(row => best.Row(row).ToArray())];
        Array.ForEach(sorted, Array.Sort);
        double[] scores = [.. Enumerable.Range(0, best.Columns).Select(column => Score(sorted, best, column))];
        double smallest = candidates.Min(candidate => candidate.SmallestPValue);
        PermutationResult ResultOf(Matrix own)
        {
            double observed = Score(sorted, own, 0);
            double pValue = scores.Count(score => score >= observed) / (double)scores.Length;
            return new PermutationResult(pValue, smallest, candidates[0].IsExhaustive, scores, Resampling.Permutations);
        }

        return [.. statistics.Select(ResultOf)];
    }

    private static Matrix Standardised(Matrix statistics)
    {
        var standardised = new Matrix(statistics.Rows, statistics.Columns);
        for (int row = 0; row < statistics.Rows; row++)
        {
            double[] values = statistics.Row(row).ToArray();
            double mean = values.Average();
            double deviation = Math.Sqrt(values.Average(value => (value - mean) * (value - mean))) + 1e-6;
            for (int i = 0; i < values.Length; i++)
            {
                standardised[row, i] = (values[i] - mean) / deviation;
            }
        }

        return standardised;
    }

    private static double Score(double[][] sorted, Matrix statistics, int arrangement)
    {
        double best = double.NegativeInfinity;
        double sum = 0;
        for (int part = 0; part < Weights.Length; part++)
        {
            double surprise = -Math.Log10(
                Counter.OfDoubles.PValueAmongSorted(sorted[part], statistics[part, arrangement])
            );
            best = Math.Max(best, surprise + Math.Log10(Weights[part]));
            sum += Weights[part] * surprise;
        }

        return best + (FisherWeight * sum);
    }
}
