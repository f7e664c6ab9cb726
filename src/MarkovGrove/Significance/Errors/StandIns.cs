namespace MarkovGrove;

/// <summary>
/// Notices signals that add nothing to a test: copies of another, and those whose curves are all the same.
/// </summary>
internal static class StandIns
{
    // Signals are copies if they are correlated more closely than this, as a change of units leaves them.
    private const double CopyCorrelation = 1 - 1e-9;

    /// <summary>
    /// For each signal, the one that is tested for it: itself, or an earlier one; null if it is constant.
    /// </summary>
    /// <param name="signals">The signals. An only one always stands for itself.</param>
    /// <param name="isLevelTested">Whether the curves' level matters, and not just their differences.</param>
    /// <param name="isOneSided">Whether a signal says something else than its negative does.</param>
    public static int?[] Of(IReadOnlyList<CurveSet> signals, bool isLevelTested, bool isOneSided)
    {
        if (signals.Count == 1)
        {
            return [0];
        }

        var standIns = new int?[signals.Count];
        var distinct = new List<(int Signal, double[] Direction)>();
        foreach ((int signal, CurveSet curves) in signals.Index())
        {
            if (Direction(curves, isLevelTested) is not { } direction)
            {
                continue;
            }

            bool IsCopy(double correlation) => (isOneSided ? correlation : Math.Abs(correlation)) > CopyCorrelation;
            int twin = distinct.FindIndex(known => IsCopy(Vectors.Dot(known.Direction, direction)));
            standIns[signal] = twin < 0 ? signal : distinct[twin].Signal;
            if (twin < 0)
            {
                distinct.Add((signal, direction));
            }
        }

        return standIns;
    }

    /// <summary>
    /// The curves as a vector of length 1, less the first unless their level is tested; null if only rounding is left.
    /// </summary>
    private static double[]? Direction(CurveSet curves, bool isLevelTested)
    {
        Matrix differences = curves.Values.Copy();
        for (int row = 0; row < curves.Count && !isLevelTested; row++)
        {
            Vectors.AddScaled(differences.Row(row), -1, curves[0]);
        }

        double squares = Vectors.Dot(differences.Data, differences.Data);
        if (squares <= SilentNodes.RoundingVariance(curves) * differences.Data.Length)
        {
            return null;
        }

        Vectors.Scale(differences.Data, 1 / Math.Sqrt(squares));
        return differences.Data;
    }
}
