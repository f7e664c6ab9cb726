namespace MarkovGrove;

/// <summary>Turns scores into p-values, by counting the arrangements that reach the observed one.</summary>
/// <param name="Tie">Scores that differ by less than this share of their size differ only by rounding.</param>
internal readonly record struct Counter(double Tie)
{
    public static Counter OfDoubles => new(Tie: 1e-9);

    public static Counter OfSingles => new(Tie: 1e-4);

    /// <summary>In each arrangement, the largest of some scores.</summary>
    public static double[] Best(IEnumerable<double[]> scores)
    {
        double[] best = [.. scores.First()];
        foreach (double[] other in scores.Skip(1))
        {
            Vectors.RaiseTo(best, other);
        }

        return best;
    }

    /// <summary>The share of the scores, in any order, that reach a value.</summary>
    public double PValue(ReadOnlySpan<double> scores, double value)
    {
        double threshold = Reaching(value);
        int count = 0;
        foreach (double score in scores)
        {
            count += Convert.ToInt32(score >= threshold);
        }

        return count / (double)scores.Length;
    }

    /// <summary>The same for sorted scores. At least one is counted.</summary>
    public double PValueAmongSorted(double[] sorted, double value)
    {
        double threshold = Reaching(value);
        int low = 0;
        int high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (sorted[middle] < threshold)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return Math.Max(1, sorted.Length - low) / (double)sorted.Length;
    }

    /// <summary>
    /// Westfall and Young's step-down test of each member of a family, against the best of those that are no better.
    /// </summary>
    /// <param name="scores">Each member's scores, the observed one first.</param>
    /// <param name="least">The family's own p-value, which no member's may fall below.</param>
    public (double PValue, double[] Rivals)[] StepDown(IReadOnlyList<double[]> scores, double least)
    {
        int[] weakestFirst = [.. Enumerable.Range(0, scores.Count).OrderBy(member => scores[member][0])];
        var results = new (double PValue, double[] Rivals)[scores.Count];
        double[] rivals = scores[weakestFirst[0]];
        foreach (int member in weakestFirst)
        {
            rivals = Best([rivals, scores[member]]);
            results[member] = (PValue(rivals, scores[member][0]), rivals);
        }

        foreach (int member in weakestFirst.Reverse())
        {
            least = Math.Max(least, results[member].PValue);
            results[member].PValue = least;
        }

        return results;
    }

    private double Reaching(double value) => value - (Tie * (1 + Math.Abs(value)));
}
