namespace MarkovGrove;

/// <summary>What one run of a <see cref="FamilyTest"/> gave.</summary>
/// <param name="Joint">The score of each arrangement, over all members.</param>
/// <param name="Signals">The scores of each tested signal.</param>
/// <param name="Combinations">The scores of each combination.</param>
internal sealed record FamilyScores(double[] Joint, MemberScores[] Signals, MemberScores[] Combinations)
{
    /// <summary>The place of the signal whose first score is the largest.</summary>
    public int Leader => Enumerable.Range(0, Signals.Length).MaxBy(signal => Signals[signal].Scores[0]);
}

/// <summary>The test of one question over all of a study's signals, which get the same arrangements.</summary>
/// <remarks>A term, a contrast, the mean and a candidate are all tested so. One signal is a family of one.</remarks>
/// <param name="Resampler">The arrangements.</param>
/// <param name="Signals">A member for each tested signal.</param>
/// <param name="Combinations">A member for each of <paramref name="Weights"/>.</param>
/// <param name="Weights">The weighted sums of signals that are tested too; null if there are none.</param>
/// <param name="Constants">The constants.</param>
internal sealed record FamilyTest(
    Resampler Resampler,
    Member[] Signals,
    Member[] Combinations,
    Combinations? Weights,
    TestConstants Constants
)
{
    public TestChoice Choice => Resampler.Choice;

    public static FamilyTest Of(TestedStudy study, TestQuestion question, Work work)
    {
        Directions design = Hypothesis.Of(question, study.BareStrata, study.UnitOrder).Directions;
        CellKey[] groups = TestChoice.GroupsOf(study, question, design);
        TestChoice choice = TestChoice.For(design, groups, question.FamilySize, study.AreSparseCounts, study.Settings);
        if (study.Layout.Design.HasCrossedItems)
        {
            choice = choice with { Resampling = Resampling.Rotations, Shuffles = null };
        }

        Resampler resampler = Resampler.Of(choice, design, question.IsOneSided, study.Settings.Options.Seed);
        Member MemberOf(ErrorModel errors, Work inner) => Member.Of(study, errors, question, resampler, inner);

        // A combination has no direction that means anything.
        bool combines =
            study.Distinct.Length > 1 && !question.IsOneSided && study.Settings.Constants.CombinationWeight > 0;
        Combinations? weights = combines ? MarkovGrove.Combinations.Of(study, question, work) : null;
        return new FamilyTest(
            resampler,
            work.Nest(study.Distinct, (signal, inner) => MemberOf(study.Signals[signal], inner)),
            work.Nest(weights?.All ?? [], (sum, inner) => MemberOf(study.Combined(sum, inner), inner)),
            weights,
            study.Settings.Constants
        );
    }

    /// <summary>Scores a run's arrangements from one on, which must begin a batch.</summary>
    public FamilyScores Score(ResamplingPlan plan, int from, Work work, Action<double>? report = null)
    {
        Member[] members = [.. Signals, .. Combinations];
        int done = 0;
        MemberScores ScoreOne(Member member, Work inner)
        {
            MemberScores own = member.Score(Resampler, plan, from, inner, members.Length == 1 ? report : null);
            report?.Invoke(Interlocked.Increment(ref done) / (double)members.Length);
            return own;
        }

        MemberScores[] scores = work.Nest(members, ScoreOne);
        double[] joint = BayesFactor.Combined([.. scores.Select((own, member) => (own.Scores, WeightOf(member)))]);
        return new FamilyScores(joint, scores[..Signals.Length], scores[Signals.Length..]);
    }

    /// <summary>The result of some scores of a whole run.</summary>
    public PermutationResult Result(double pValue, double[] scores, ResamplingPlan plan, FamilyScores run) =>
        new(pValue, (1.0 + run.Signals[0].Ties) / plan.Count, plan.IsExhaustive, scores, Choice.Resampling);

    /// <summary>
    /// The signals share one weight, what they have in common has one, and the other combinations share one.
    /// </summary>
    private double WeightOf(int member) =>
        member < Signals.Length ? 1.0 / Signals.Length
        : member == Signals.Length ? Constants.CombinationWeight
        : Constants.CombinationWeight / (Combinations.Length - 1);
}
