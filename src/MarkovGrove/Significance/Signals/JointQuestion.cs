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
        Hypothesis first = Hypothesis.OfContrast(studies.Tested[0], contrast);
        Resampling resampling = ContrastTests.ResamplingFor(first, studies.Tested);
        return new JointQuestion(
            resampling,
            study => Hypothesis.OfContrast(study, contrast),
            (study, work) => PreparedTest.OfHypothesis(study, Hypothesis.OfContrast(study, contrast), resampling, work)
        );
    }

    /// <summary>The resampling of a term, which goes by the spread that the signals have in common.</summary>
    /// <remarks>Rotations must suit every signal.</remarks>
    public static TestChoice ChoiceFor(SignalStudies studies, int term)
    {
        TestChoice By(TestedStudy signal) => TestChoice.For(studies.WithCommonSpread(signal), term);
        TestChoice choice = By(studies.Tested[0]);
        return choice.Resampling == Resampling.Rotations
            ? studies.Tested.Skip(1).Select(By).FirstOrDefault(own => own.AvoidsRotations, choice)
            : choice;
    }
}
