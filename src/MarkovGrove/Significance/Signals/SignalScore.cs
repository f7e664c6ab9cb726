namespace MarkovGrove;

/// <summary>Combines the statistics of several signals into one p-value, and adjusts each signal's own.</summary>
internal static class SignalScore
{
    private const double MeanWeight = 0.5;

    // The weights of the parts: the best signal, the sum over signals, what they have in common, the best signal once
    // the others are allowed for, and the windows of all at once.
    private const double BestWeight = 0.45;
    private const double SumWeight = 0.15;
    private const double CommonWeight = 0.1;
    private const double AdjustedWeight = 0.15;
    private const double WindowsWeight = 0.15;

    /// <summary>The score of each arrangement; larger is more extreme.</summary>
    public static double[] Of(JointResamples joint)
    {
        if (joint.OfWindows is not { } windows)
        {
            return joint.Own[0].Scores;
        }

        List<(double[] Values, double Weight)> parts =
        [
            (Best(joint.Own), BestWeight),
            (Sum(joint.Own), SumWeight),
            (joint.Combined[0].Scores, CommonWeight),
            (windows.Scores, WindowsWeight),
        ];
        if (joint.Combined.Length > 1)
        {
            parts.Add((Best(joint.Combined[1..]), AdjustedWeight));
        }

        Matrix surprises = Matrix.FromRows([.. parts.Select(part => part.Values)], windows.Scores.Length);
        for (int part = 0; part < surprises.Rows; part++)
        {
            TailLine.Rescale(surprises.Row(part));
        }

        return JointScore.Combine(surprises, [.. parts.Select(part => part.Weight)], MeanWeight);
    }

    public static PermutationResult Judge(JointResamples joint)
    {
        double[] scores = Of(joint);
        return ResultOf(UpperTail.ShareReaching(scores, scores[0]), scores, joint.Own[0].Resamples);
    }

    /// <summary>
    /// Westfall and Young's step-down test of each signal, against the best of those that are no better.
    /// </summary>
    /// <param name="own">The signals' statistics.</param>
    /// <param name="jointPValue">The joint p-value, which no signal's may fall below.</param>
    public static PermutationResult[] Adjusted(SignalResamples[] own, double jointPValue)
    {
        int[] weakestFirst = [.. Enumerable.Range(0, own.Length).OrderBy(signal => own[signal].Scores[0])];
        double[][] rivals = new double[own.Length][];
        double[] best = own[weakestFirst[0]].Scores;
        foreach (int signal in weakestFirst)
        {
            best = [.. best];
            Vectors.RaiseTo(best, own[signal].Scores);
            rivals[signal] = best;
        }

        var results = new PermutationResult[own.Length];
        double pValue = jointPValue;
        foreach (int signal in weakestFirst.Reverse())
        {
            pValue = Math.Max(pValue, UpperTail.ShareReaching(rivals[signal], own[signal].Scores[0]));
            results[signal] = ResultOf(pValue, rivals[signal], own[signal].Resamples);
        }

        return results;
    }

    /// <summary>The result of a signal whose curves are all the same.</summary>
    public static PermutationResult OfConstant(Resamples like) => ResultOf(pValue: 1, new double[like.Count], like);

    /// <summary>In each arrangement, the best score of some tests.</summary>
    public static double[] Best(SignalResamples[] tests)
    {
        double[] best = [.. tests[0].Scores];
        Array.ForEach(tests, test => Vectors.RaiseTo(best, test.Scores));
        return best;
    }

    private static double[] Sum(SignalResamples[] tests)
    {
        double[] sum = new double[tests[0].Scores.Length];
        Array.ForEach(tests, test => Vectors.AddScaled(sum, 1, test.Scores));
        return sum;
    }

    private static PermutationResult ResultOf(double pValue, double[] scores, Resamples like) =>
        new PermutationResult(pValue, like.SmallestPValue, like.IsExhaustive, scores, like.Kind);
}
