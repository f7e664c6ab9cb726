namespace MarkovGrove;

/// <summary>A power law through the upper tail of the best candidate's null scores, by Hill's estimate.</summary>
/// <remarks>
/// The tree's Bayes factor gives the scores a far heavier tail than an exponential curve has, and such a curve gives
/// p-values near 1e-5 that are up to eight times too small. A power law is heavier still, so far out it errs safely.
/// </remarks>
/// <param name="Start">The score at which the tail begins.</param>
/// <param name="Share">The share of the resamples that lie beyond that.</param>
/// <param name="Power">How fast that share falls with the score.</param>
internal sealed record FittedTail(double Start, double Share, double Power)
{
    /// <summary>No p-value is reported below this.</summary>
    public const double Floor = 1e-12;

    private const int FewestResamples = 9999;

    /// <summary>Fits the tail; null if the resamples are too few, or their largest are all alike.</summary>
    public static FittedTail? Of(ReadOnlySpan<double> scores, int inTail)
    {
        if (scores.Length < FewestResamples)
        {
            return null;
        }

        double[] sorted = scores.ToArray();
        Array.Sort(sorted);
        double start = sorted[^(inTail + 1)];
        if (start <= 0 || sorted[^1] == start)
        {
            return null;
        }

        double meanLogExcess = sorted[^inTail..].Average(score => Math.Log(score / start));
        return new FittedTail(start, inTail / (double)sorted.Length, 1 / meanLogExcess);
    }

    /// <summary>The p-value of a score in the tail. That of any other is the tail's share.</summary>
    public double PValue(double score) => Math.Max(Floor, Share * Math.Pow(Math.Max(1, score / Start), -Power));
}
