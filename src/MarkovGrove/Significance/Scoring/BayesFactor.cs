namespace MarkovGrove;

/// <summary>
/// The Bayes factor of one window or node under Zellner's prior, from the share of it that is explained.
/// </summary>
/// <param name="Shrinkage">g / (1 + g).</param>
/// <param name="Power">Half the degrees of freedom, with those that are borrowed.</param>
/// <param name="LogPrice">The log of the Bayes factor where nothing is explained.</param>
internal sealed record BayesFactor(double Shrinkage, double Power, double LogPrice)
{
    /// <summary>The noise in several directions grows with the root of their number, and so must an effect.</summary>
    public static BayesFactor For(int directions, double freedom, TestConstants constants)
    {
        double g = constants.PriorScale / Math.Sqrt(directions);
        return new BayesFactor(
            g / (1 + g),
            (freedom + constants.BorrowedFreedom) / 2,
            -directions * Math.Log(1 + g) / 2
        );
    }

    /// <summary>
    /// The log of the weighted sum of some Bayes factors, given their logs: the test's only way to combine.
    /// </summary>
    public static double[] Combined(IReadOnlyList<(double[] Logs, double Weight)> parts)
    {
        double[] largest = Counter.Best(parts.Select(part => part.Logs));
        double Sum(int i) => parts.Sum(part => part.Weight * Math.Exp(part.Logs[i] - largest[i]));
        return parts.Count == 1 ? largest : [.. largest.Select((top, i) => top + Math.Log(Sum(i)))];
    }

    public double Log(double share) => LogPrice - (Power * Math.Log(1 - (Shrinkage * Math.Min(share, 1))));
}
