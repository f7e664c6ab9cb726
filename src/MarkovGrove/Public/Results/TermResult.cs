using MathNet.Numerics;

namespace MarkovGrove;

/// <summary>The evidence about one term of the formula.</summary>
public sealed class TermResult
{
    internal TermResult(
        string name,
        double logBayesFactor,
        double logPjnp,
        double priorNull,
        double offsetProbability,
        double[] pmap,
        int[] calledNodes,
        PermutationResult? permutation
    )
    {
        Name = name;
        LogBayesFactor = logBayesFactor;
        LogPjnp = logPjnp;
        PriorNull = priorNull;
        OffsetProbability = offsetProbability;
        Pmap = pmap;
        CalledNodes = calledNodes;
        Permutation = permutation;
    }

    /// <summary>The term, such as <c>group</c>, <c>group:sex</c> or <c>num(age)</c>.</summary>
    public string Name { get; }

    /// <summary>The p-value for any effect on the mean curve, of shape or of offset; null without resamples.</summary>
    public double? PValue => Permutation?.PValue;

    /// <summary>The posterior probability that the term changes the shape anywhere (the paper's PJAP).</summary>
    public double Pjap => -SpecialFunctions.Expm1(LogPjnp) + 0.0; // The addition turns -0 into 0.

    /// <summary>Log probability that the term is off at every node (the paper's PJNP).</summary>
    /// <remarks>
    /// Kept in logs: on real studies it is far below the smallest double. Minus infinity if <see cref="PriorNull"/>
    /// is 0.
    /// </remarks>
    public double LogPjnp { get; }

    /// <summary>The log of the factor by which the data multiply the odds of an effect on shape.</summary>
    public double LogBayesFactor { get; }

    /// <summary>The prior probability that the term is off at every node.</summary>
    public double PriorNull { get; }

    /// <summary>The posterior probability that the term shifts whole curves by a constant, from even odds.</summary>
    public double OffsetProbability { get; }

    /// <summary>
    /// For each of <see cref="AnovaResult.Nodes"/>, the posterior probability that the term is on (the paper's PMAP).
    /// </summary>
    public IReadOnlyList<double> Pmap { get; }

    /// <summary>The indices of the nodes that are called at the chosen false discovery rate.</summary>
    public IReadOnlyList<int> CalledNodes { get; }

    /// <summary>The posterior expected number of called nodes at which the term is really off.</summary>
    public double ExpectedFalsePositives => CalledNodes.Sum(node => 1 - Pmap[node]);

    /// <summary>The resampling test in full; null without resamples.</summary>
    public PermutationResult? Permutation { get; }

    /// <summary>
    /// Where the test shows a difference, from left to right. There is one exactly when the p-value is at most 0.05.
    /// </summary>
    public IReadOnlyList<Stretch> Stretches { get; internal set; } = [];

    /// <summary>
    /// The variance of the term's estimate, over what it would be if all curves varied alike. The grove assumes 1, so
    /// <see cref="Pjap"/> is too high where this is well above 1. Null if the run did not measure the spread.
    /// </summary>
    public double? VarianceRatio { get; internal set; }
}
