namespace MarkovGrove;

/// <summary>One thread's means to score batches of arrangements.</summary>
internal interface IScorer : IDisposable
{
    /// <summary>Scores the first designs of a batch, as many as the spans hold.</summary>
    /// <param name="designs">The batch, from a <see cref="Resampler"/>.</param>
    /// <param name="startsWithObserved">Whether its first design stands for the observed one.</param>
    /// <param name="scores">The log of each one's mean Bayes factor.</param>
    /// <param name="clearest">The weighted log Bayes factor of each one's clearest window.</param>
    void Score(Matrix designs, bool startsWithObserved, Span<double> scores, Span<double> clearest);
}
