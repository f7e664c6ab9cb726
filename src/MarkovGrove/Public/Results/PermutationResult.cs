namespace MarkovGrove;

/// <summary>The resampling test of a term.</summary>
public sealed class PermutationResult
{
    internal PermutationResult(
        double pValue,
        double smallestPValue,
        bool isExhaustive,
        double[] scores,
        Resampling resampling
    )
    {
        PValue = pValue;
        SmallestPValue = smallestPValue;
        IsExhaustive = isExhaustive;
        Scores = scores;
        Resampling = resampling;
    }

    /// <summary>The share of arrangements at least as extreme as the observed one.</summary>
    public double PValue { get; }

    /// <summary>The smallest p-value that the design and the number of resamples allow.</summary>
    public double SmallestPValue { get; }

    /// <summary>Whether every possible arrangement was tried.</summary>
    public bool IsExhaustive { get; }

    /// <summary>The combined statistic of each arrangement, the observed one first. Larger is more extreme.</summary>
    public IReadOnlyList<double> Scores { get; }

    /// <summary>How the arrangements were made.</summary>
    public Resampling Resampling { get; }
}
