namespace MarkovGrove;

/// <summary>Judges candidates against the best of them in every arrangement, keeping only that best.</summary>
internal sealed class BestCandidate
{
    private readonly List<double> observed = [];
    private (double[] Scores, Resamples Test)? first;
    private double[]? best;

    /// <summary>Takes a candidate's score in each arrangement, the observed one first, and its statistics.</summary>
    public void Add(double[] scores, Resamples resamples)
    {
        double[] limited = [.. scores];
        ScoreLimit.Apply(limited, resamples);
        observed.Add(limited[0]);
        first ??= (scores, resamples);
        best ??= limited;
        Vectors.RaiseTo(best, limited);
    }

    /// <summary>The result of each candidate, in the order in which they were added. One alone has no limit.</summary>
    public PermutationResult[] Results()
    {
        (double[] scores, Resamples test) = first!.Value;
        PermutationResult ResultOf(double score, double[] rivals) =>
            new(UpperTail.ShareReaching(rivals, score), test.SmallestPValue, test.IsExhaustive, rivals, test.Kind);
        return observed.Count == 1
            ? [ResultOf(scores[0], scores)]
            : [.. observed.Select(score => ResultOf(score, best!))];
    }
}
