namespace MarkovGrove;

/// <summary>What one signal shows of a term.</summary>
/// <param name="Name">The signal.</param>
/// <param name="AdjustedPValue">
/// Its p-value, adjusted for all the signals, and no less than the joint one; null without resamples.
/// </param>
/// <param name="Pjap">The PJAP of its own grove, which is adjusted for nothing.</param>
public sealed record SignalEvidence(string Name, double? AdjustedPValue, double Pjap);

/// <summary>The evidence about one term from all signals together.</summary>
public sealed class JointTermResult
{
    internal JointTermResult(
        string name,
        PermutationResult? permutation,
        IReadOnlyList<SignalEvidence> signals,
        IReadOnlyList<Stretch> stretches,
        IReadOnlyList<double> combination
    )
    {
        Name = name;
        Permutation = permutation;
        Signals = signals;
        Stretches = stretches;
        Combination = combination;
    }

    /// <inheritdoc cref="TermResult.Name"/>
    public string Name { get; }

    /// <summary>The p-value for any effect on the mean curve of any signal; null without resamples.</summary>
    public double? PValue => Permutation?.PValue;

    /// <inheritdoc cref="TermResult.Permutation"/>
    public PermutationResult? Permutation { get; }

    /// <summary>What each signal shows.</summary>
    public IReadOnlyList<SignalEvidence> Signals { get; }

    /// <summary>
    /// Where the test shows a difference, with the error held over signals and locations together. There is one exactly
    /// when the p-value is at most 0.05.
    /// </summary>
    public IReadOnlyList<Stretch> Stretches { get; }

    /// <summary>
    /// Where no single signal shows the finding, each signal's weight in the combination that does; otherwise empty.
    /// The leading signal has weight 1, and the stretches are in its units.
    /// </summary>
    public IReadOnlyList<double> Combination { get; }
}
