namespace MarkovGrove;

/// <summary>A term or a contrast, as a test that can be prepared for any signal with the same arrangements.</summary>
/// <param name="Resampling">How the arrangements are made.</param>
/// <param name="HypothesisOf">The hypothesis in a signal's study.</param>
/// <param name="Prepare">Its test there.</param>
internal sealed record JointQuestion(
    Resampling Resampling,
    Func<TestedStudy, Hypothesis> HypothesisOf,
    Func<TestedStudy, Work, PreparedTest> Prepare
)
{
    public static JointQuestion OfTerm(int term, Resampling resampling) =>
        new JointQuestion(
            resampling,
            study => Hypothesis.OfTerm(study, term),
            (study, work) => PreparedTest.OfTerm(study, term, resampling, work)
        );

    public static JointQuestion OfContrast(SignalStudies studies, Estimand contrast)
    {
        Resampling resampling = ContrastTests.ResamplingFor(Hypothesis.OfContrast(studies.Tested[0], contrast));
        return new JointQuestion(
            resampling,
            study => Hypothesis.OfContrast(study, contrast),
            (study, work) => PreparedTest.OfHypothesis(study, Hypothesis.OfContrast(study, contrast), resampling, work)
        );
    }

    /// <summary>The resampling of a term, which goes by the spread that the signals have in common.</summary>
    public static TestChoice ChoiceFor(SignalStudies studies, int term) =>
        TestChoice.For(studies.WithCommonSpread(studies.Tested[0]), term);
}
