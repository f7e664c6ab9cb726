namespace MarkovGrove;

/// <summary>Judges candidates against the best of them in every arrangement, keeping only that best.</summary>
internal sealed class BestCandidate
{
    private readonly List<double> observed = [];
    private Resamples? first;
    private double[]? best;

    /// <summary>Takes a candidate's score in each arrangement, the observed one first, and its statistics.</summary>
    public void Add(double[] scores, Resamples resamples)
    {
        observed.Add(scores[0]);
        first ??= resamples;
        best ??= [.. scores];
        Vectors.RaiseTo(best, scores);
    }

    /// <summary>The result of each candidate, in the order in which they were added.</summary>
    public PermutationResult[] Results() => [.. observed.Select(ResultOf)];

    private PermutationResult ResultOf(double score)
    {
        double pValue = UpperTail.ShareReaching(best!, score);
        return new PermutationResult(pValue, first!.SmallestPValue, first.IsExhaustive, best!, first.Kind);
    }
}
