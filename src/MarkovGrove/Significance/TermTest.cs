namespace MarkovGrove;

/// <summary>What one signal shows of a term, adjusted for the other signals.</summary>
internal sealed record SignalTest(PermutationResult Result, Stretch[] Stretches, SkewAllowance Skew);

/// <summary>A term's test: whether it has an effect, in which signals, and where.</summary>
/// <param name="Choice">Its resampling.</param>
/// <param name="Result">The test of all signals together.</param>
/// <param name="Signals">That of each.</param>
/// <param name="Carrier">Where no single signal shows a finding, the combination that does.</param>
internal sealed record TermTest(TestChoice Choice, PermutationResult Result, SignalTest[] Signals, Carrier? Carrier)
{
    /// <summary>A p-value of at most this is a finding.</summary>
    public const double Level = 0.05;

    public Stretch[] Stretches => [.. Signals.SelectMany(signal => signal.Stretches), .. Carrier?.Stretches ?? []];

    /// <summary>Tests a term.</summary>
    /// <param name="study">The study.</param>
    /// <param name="term">The term.</param>
    /// <param name="names">The name of each signal; null for an only one that has none.</param>
    /// <param name="work">Threads and cancellation.</param>
    /// <param name="report">Is told the share that is done.</param>
    public static TermTest Run(
        TestedStudy study,
        int term,
        IReadOnlyList<string>? names,
        Work work,
        Action<double>? report = null
    )
    {
        var budget = new ResampleBudget(study.Settings.Resamples);
        PermutationResult[]? released = PermutationTest.Judges(study, term)
            ? RankScore.Judge([.. PermutationTest.OfSignals(study, term, work).Select(own => own.Run(budget, work))])
            : null;
        return Of(study, term, names, budget, new Verdicts(released, PValue: null), work, report);
    }

    /// <summary>
    /// The signals and stretches of a term whose p-value is already known, from resamples of their own.
    /// </summary>
    public static TermTest Locate(
        TestedStudy study,
        int term,
        IReadOnlyList<string>? names,
        double pValue,
        int resamples,
        Work work
    ) =>
        Of(
            study,
            term,
            names,
            new ResampleBudget(resamples),
            new Verdicts(OfSignals: null, pValue),
            work,
            report: null
        );

    /// <summary>Just a term's p-value.</summary>
    public static double PValue(TestedStudy study, int term, int resamples, Work work)
    {
        var budget = new ResampleBudget(resamples);
        if (PermutationTest.Judges(study, term))
        {
            RankedResamples[] ranked =
            [
                .. PermutationTest.OfSignals(study, term, work).Select(own => own.Run(budget, work)),
            ];
            return RankScore.Judge(ranked).Min(signal => signal.PValue);
        }

        FamilyTest test = FamilyTest.Of(study, QuestionOf(study, term), work);
        double[] scores = test.Score(test.Resampler.Plan(budget), from: 0, work).Joint;
        return Counter.OfDoubles.PValue(scores, scores[0]);
    }

    public static TestQuestion QuestionOf(TestedStudy study, int term) =>
        TestQuestion.OfTerm(study.Layout, term, study.Settings.Options.Alternative);

    private static TermTest Of(
        TestedStudy study,
        int term,
        IReadOnlyList<string>? names,
        ResampleBudget budget,
        Verdicts known,
        Work work,
        Action<double>? report
    )
    {
        FamilyTest test = FamilyTest.Of(study, QuestionOf(study, term), work);
        ResamplingPlan plan = test.Resampler.Plan(budget);
        FamilyScores run = test.Score(plan, from: 0, work, report);
        double pValue = known.PValue ?? Counter.OfDoubles.PValue(run.Joint, run.Joint[0]);
        PermutationResult joint = known.OfSignals?.MinBy(own => own.PValue)
            ?? test.Result(pValue, run.Joint, plan, run);
        PermutationResult[] tested = known.OfSignals ?? Adjusted(test, plan, run, joint);
        var constant = new PermutationResult(
            1,
            joint.SmallestPValue,
            joint.IsExhaustive,
            new double[joint.Scores.Count],
            joint.Resampling
        );
        PermutationResult[] results = study.ForEachSignal(tested, constant);

        // The windows of all signals are held to one bar.
        double[] bar = SignificantWindows.Bar(run.Signals);
        Member[] members = study.ForEachSignal(test.Signals, test.Signals[0]);
        SignalTest TestOf(int signal)
        {
            PermutationResult result = results[signal];
            Statistics statistics = members[signal].Statistics;
            if (result.PValue > Level)
            {
                return new SignalTest(result, Stretches: [], statistics.Allowance.Skew);
            }

            var finder = new StretchFinder(study, study.Signals[signal], term, names?[signal]);
            return new SignalTest(result, finder.Find(statistics, bar, result.PValue), statistics.Allowance.Skew);
        }

        SignalTest[] signals = work.Map(Vectors.Range(0, results.Length), TestOf);
        bool needsCarrier = joint.PValue <= Level && signals.All(signal => signal.Stretches.Length == 0);
        Carrier? carrier = needsCarrier ? Carrier.Of(study, term, names!, test, run, joint.PValue, work) : null;
        TestChoice choice = test.Choice with { Resampling = joint.Resampling };
        return new TermTest(choice, joint, signals, carrier);
    }

    /// <summary>The result of each tested signal. An only one has the joint result.</summary>
    private static PermutationResult[] Adjusted(
        FamilyTest test,
        ResamplingPlan plan,
        FamilyScores run,
        PermutationResult joint
    )
    {
        if (run.Signals.Length == 1)
        {
            return [joint];
        }

        var adjusted = Counter.OfDoubles.StepDown([.. run.Signals.Select(own => own.Scores)], joint.PValue);
        return Array.ConvertAll(adjusted, own => test.Result(own.PValue, own.Rivals, plan, run));
    }

    /// <summary>
    /// What is known of a term before it is placed: each tested signal's result, or the joint p-value.
    /// </summary>
    private sealed record Verdicts(PermutationResult[]? OfSignals, double? PValue);
}
