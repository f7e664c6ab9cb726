namespace MarkovGrove;

/// <summary>A contrast's p-value over all signals, and in each one, adjusted for the others.</summary>
internal sealed record JointContrast(double? PValue, double?[] OfSignals);

/// <summary>Post hoc tests of several signals.</summary>
internal static class JointContrasts
{
    /// <summary>Tests a contrast.</summary>
    /// <param name="studies">The signals.</param>
    /// <param name="contrast">The contrast.</param>
    /// <param name="terms">The terms' results. The only direction of a term is the term itself.</param>
    /// <param name="work">Threads and cancellation.</param>
    public static JointContrast Run(
        SignalStudies studies,
        Estimand contrast,
        IReadOnlyList<JointTermResult> terms,
        Work work
    )
    {
        TestedStudy first = studies.Own[0];
        if (ContrastTests.TermAlong(contrast, first.Layout) is { } term)
        {
            return new JointContrast(
                terms[term].PValue,
                [.. terms[term].Signals.Select(signal => signal.AdjustedPValue)]
            );
        }

        var budget = new ResampleBudget(first.Settings.Resamples);
        JointResamples joint = JointResamples.Of(
            studies,
            JointQuestion.OfContrast(studies, contrast),
            budget,
            TermTest.Stream,
            work
        );
        double pValue = SignalScore.Judge(joint).PValue;
        return new JointContrast(
            pValue,
            [.. JointTest.ForEachSignal(studies, joint, pValue).Select(own => (double?)own.PValue)]
        );
    }

    /// <summary>
    /// One signal's tests, adjusted by Bonferroni's method, since Holm's would not hold over signals.
    /// </summary>
    public static ContrastTest[] AdjustedInSignal(IReadOnlyList<ContrastTest> tests)
    {
        ContrastTest Adjusted(ContrastTest test)
        {
            double? product = test.PValue * tests.Count(other => other.Term == test.Term);
            return test with { AdjustedPValue = product is { } p ? Math.Min(1, Math.Round(p, 14)) : null };
        }

        return [.. tests.Select(Adjusted)];
    }
}
