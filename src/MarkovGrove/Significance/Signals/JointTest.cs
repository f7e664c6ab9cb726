namespace MarkovGrove;

/// <summary>A term's test over several signals: whether it has an effect, in which signals, and where.</summary>
/// <param name="Joint">The test of all together. It has stretches only if a combination carries the finding.</param>
/// <param name="Signals">The test of each signal, adjusted for the others.</param>
/// <param name="Combination">The weight of each signal in that combination; empty if there is none.</param>
internal sealed record JointTest(TermTest Joint, TermTest[] Signals, double[] Combination)
{
    public static JointTest Run(SignalStudies studies, IReadOnlyList<string> names, int term, int resamples, Work work)
    {
        TestChoice choice = JointQuestion.ChoiceFor(studies, term);
        JointQuestion question = JointQuestion.OfTerm(term, choice.Resampling);
        JointResamples joint = JointResamples.Of(
            studies,
            question,
            new ResampleBudget(resamples),
            TermTest.Stream,
            work
        );
        return Of(studies, names, term, choice, joint, SignalScore.Judge(joint), work);
    }

    /// <summary>Says which signals show a term, and where, once its joint result is known.</summary>
    public static JointTest Of(
        SignalStudies studies,
        IReadOnlyList<string> names,
        int term,
        TestChoice choice,
        JointResamples joint,
        PermutationResult result,
        Work work
    )
    {
        JointQuestion question = JointQuestion.OfTerm(term, choice.Resampling);
        PermutationResult[] adjusted = ForEachSignal(studies, joint, result.PValue);
        var bar = new Lazy<double[]>(() => SignificantWindows.Bar([.. joint.Own.Select(own => own.Resamples)]));
        TermTest TestOf(int signal)
        {
            double pValue = adjusted[signal].PValue;
            if (pValue > TermTest.Level)
            {
                return new TermTest(choice, adjusted[signal], Stretches: []);
            }

            TestedStudy study = studies.Own[signal];
            Resamples own = joint.Own[PlaceOf(studies, signal)].Resamples;
            Stretch[] found = StretchFinder.Find(
                study,
                term,
                question.Prepare(study, work.Inner),
                own,
                pValue,
                bar.Value
            );
            return new TermTest(
                choice,
                adjusted[signal],
                [.. found.Select(stretch => stretch with { Signal = names[signal] })]
            );
        }

        TermTest[] signals = work.Map(Vectors.Range(0, names.Count), TestOf);
        if (result.PValue > TermTest.Level || signals.Any(signal => signal.Stretches.Length > 0))
        {
            return new JointTest(new TermTest(choice, result, Stretches: []), signals, Combination: []);
        }

        Carrier carrier = Carrier.Of(studies, term, question, joint, result.PValue, work);
        string name = Combinations.Name(
            carrier.Weights,
            joint.Sizes,
            [.. studies.Distinct.Select(signal => names[signal])]
        );
        double[] combination = new double[names.Count];
        foreach ((int signal, double weight) in studies.Distinct.Zip(carrier.Weights))
        {
            combination[signal] = weight;
        }

        Stretch[] stretches = [.. carrier.Stretches.Select(stretch => stretch with { Signal = name })];
        return new JointTest(new TermTest(choice, result, stretches), signals, combination);
    }

    /// <summary>The adjusted result of every signal. A copy has its original's.</summary>
    public static PermutationResult[] ForEachSignal(SignalStudies studies, JointResamples joint, double jointPValue)
    {
        PermutationResult[] tested = SignalScore.Adjusted(joint.Own, jointPValue);
        PermutationResult ResultOf(int? standIn, int signal) =>
            standIn is null ? SignalScore.OfConstant(joint.Own[0].Resamples) : tested[PlaceOf(studies, signal)];
        return [.. studies.StandIns.Select(ResultOf)];
    }

    private static int PlaceOf(SignalStudies studies, int signal) =>
        Array.IndexOf(studies.Distinct, studies.StandIns[signal]!.Value);
}
