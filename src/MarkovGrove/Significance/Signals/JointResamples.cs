namespace MarkovGrove;

/// <summary>The test of one signal, or of a weighted sum of signals, with its statistics.</summary>
/// <param name="Resamples">Its statistics.</param>
/// <param name="Scores">Their joint score in each arrangement.</param>
internal sealed record SignalResamples(Resamples Resamples, double[] Scores);

/// <summary>All the statistics of one question about several signals, under shared arrangements.</summary>
/// <param name="Own">Those of each tested signal.</param>
/// <param name="Weights">The weights of each combination. The first is what the signals have in common.</param>
/// <param name="Combined">The statistics of each combination.</param>
/// <param name="Windows">The windows of all signals at once; null for a single signal.</param>
/// <param name="OfWindows">Their statistics.</param>
/// <param name="Sizes">The size of each signal's residuals.</param>
internal sealed record JointResamples(
    SignalResamples[] Own,
    List<double[]> Weights,
    SignalResamples[] Combined,
    JointWindows? Windows,
    SignalResamples? OfWindows,
    double[] Sizes
)
{
    public static JointResamples Of(
        SignalStudies studies,
        JointQuestion question,
        ResampleBudget budget,
        string stream,
        Work work
    )
    {
        TestedStudy[] tested = studies.Tested;
        Resamples Measure(TestedStudy study, Work inner) =>
            question.Prepare(study, inner).Resample(budget, stream, inner);
        if (tested.Length == 1)
        {
            return new JointResamples(
                [Scored(Measure(tested[0], work))],
                Weights: [],
                Combined: [],
                Windows: null,
                OfWindows: null,
                Sizes: [1]
            );
        }

        SignalResamples[] own = work.Map(tested, study => Scored(Measure(study, work.Inner)));
        CommonNull[] nulls = work.Map(tested, study => CommonNull.Of(studies, study, question, work.Inner));
        Matrix[] residuals = [.. nulls.Select(signal => signal.Residuals)];

        // A coincidence in sparse counts shows in what is made of them too.
        double largestShare = own.Min(signal => signal.Resamples.LargestShare);
        SignalResamples Derived(Resamples resamples) => Scored(resamples with { LargestShare = largestShare });

        List<double[]> weights = Combinations.Of(residuals);
        SignalResamples[] combined = work.Map(weights, sum =>
            Derived(Measure(studies.Combined(sum, work.Inner), work.Inner))
        );

        double[] rounding = [.. tested.Select(study => study.RoundingVariance)];
        JointWindows windows = JointWindows.Of(residuals, rounding, nulls[0].Resampler, nulls[0].Freedom, work);
        double discount = own.Average(signal => signal.Resamples.Discount);
        SignalResamples ofWindows = Derived(windows.Resample(budget, tested[0].Settings.Seed, stream, discount, work));

        // A signal that the model fits exactly can leave out other units, and so have other flips to enumerate.
        bool areShared = own.Concat(combined).All(test => test.Scores.Length == ofWindows.Scores.Length);
        return areShared
            ? new JointResamples(own, weights, combined, windows, ofWindows, Combinations.Sizes(residuals))
            : Of(studies, question, budget with { MayEnumerate = false }, stream, work);
    }

    private static SignalResamples Scored(Resamples resamples) => new(resamples, JointScore.Of(resamples));

    /// <summary>A signal's residual curves under the null, with the weights that all signals share.</summary>
    private sealed record CommonNull(Matrix Residuals, IResampler Resampler, double Freedom)
    {
        public static CommonNull Of(SignalStudies studies, TestedStudy study, JointQuestion question, Work work)
        {
            if (question.Resampling == Resampling.Permutations)
            {
                PreparedTest test = question.Prepare(study, work);
                return new CommonNull(test.Model.Points.Transposed(), test.Resampler, test.Model.Freedom);
            }

            Hypothesis hypothesis = question.HypothesisOf(studies.WithCommonSpread(study));
            Matrix points = study.Transform.Inverse(hypothesis.Residuals, work);
            return new CommonNull(points, new SignFlips(hypothesis, question.Resampling), hypothesis.Freedom);
        }
    }
}
