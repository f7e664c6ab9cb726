namespace MarkovGrove;

/// <summary>An exponential curve through the upper tail of the best candidate's null scores.</summary>
/// <param name="Start">The score at which the tail begins.</param>
/// <param name="Share">The share of the resamples that lie beyond that.</param>
/// <param name="Scale">Their mean excess.</param>
internal sealed record FittedTail(double Start, double Share, double Scale)
{
    /// <summary>No p-value is reported below this.</summary>
    public const double Floor = 1e-12;

    private const int FewestResamples = 999;
    private const int InTail = 100;

    /// <summary>Fits the tail; null if the resamples are too few, or their largest are all alike.</summary>
    public static FittedTail? Of(ReadOnlySpan<double> scores)
    {
        if (scores.Length < FewestResamples)
        {
            return null;
        }

        double[] sorted = scores.ToArray();
        Array.Sort(sorted);
        double start = sorted[^(InTail + 1)];
        double scale = sorted[^InTail..].Average() - start;
        return scale > 0 ? new FittedTail(start, InTail / (double)sorted.Length, scale) : null;
    }

    public double PValue(double score) => Math.Max(Floor, Share * Math.Exp(-(score - Start) / Scale));
}
