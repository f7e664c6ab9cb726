namespace MarkovGrove;

/// <summary>The test of a contrast, not yet adjusted for the other contrasts.</summary>
/// <param name="Joint">Its p-value over all signals.</param>
/// <param name="OfSignals">That in each signal, adjusted for the other signals.</param>
/// <param name="SmallestPValue">The smallest that its arrangements allow.</param>
/// <param name="IsExhaustive">Whether they were all tried.</param>
/// <param name="Resampling">How they were made; null if the contrast is its term's only direction.</param>
/// <param name="FewestUnits">The units of its smallest group; null likewise.</param>
internal sealed record ContrastOutcome(
    double Joint,
    double[] OfSignals,
    double SmallestPValue,
    bool IsExhaustive,
    Resampling? Resampling,
    int? FewestUnits = null
);

/// <summary>Post hoc tests: a p-value for every contrast, adjusted within its term.</summary>
/// <remarks>
/// Each contrast has a null model of its own, in which every other difference is free. Its p-value therefore holds when
/// only some levels differ, and Holm's method needs nothing more.
/// </remarks>
internal static class ContrastTests
{
    // Contrasts of a study with fewer values than this are tested side by side, and otherwise their resamples are.
    private const long SmallStudy = 1 << 21;

    // Products are rounded to this many digits, so that 50 times 0.001 is at most 0.05.
    private const int Digits = 14;

    /// <summary>Tests the contrasts. One that is its term's only direction takes over the term's result.</summary>
    public static ContrastOutcome[] Run(
        TestedStudy study,
        IReadOnlyList<Estimand> contrasts,
        IReadOnlyList<JointTermResult> terms,
        Work work
    )
    {
        Layout layout = study.Layout;
        AnovaOptions options = study.Settings.Options;
        TestQuestion[] ofTerms = [.. layout.Design.Terms.Select((_, term) => TermTest.QuestionOf(study, term))];
        ILookup<string?, Estimand> standard = StandardContrasts
            .All(layout, [], options.IsPaper)
            .ToLookup(own => own.Term);

        long values = study.Signals.Sum(signal => (long)signal.Curves.Values.Data.Length);
        bool sideBySide = values < SmallStudy && contrasts.Count > 1;
        int done = 0;
        ContrastOutcome Test(Estimand contrast)
        {
            int familySize = Math.Max(1, standard[contrast.Family].Count());
            TestQuestion question = TestQuestion.OfContrast(layout, contrast, options.Alternative, familySize);
            int term = Array.FindIndex(ofTerms, question.IsSameAs);
            ContrastOutcome outcome =
                term >= 0 ? OfTerm(terms[term]) : Run(study, question, sideBySide ? work.Inner : work);
            work.Report("Testing contrasts", Interlocked.Increment(ref done) / (double)contrasts.Count);
            return outcome;
        }

        return (sideBySide ? work : work.Inner).Map(contrasts, Test);
    }

    /// <summary>Holm's step-down adjustment within each term.</summary>
    public static ContrastTest[] Adjusted(IReadOnlyList<ContrastTest> tests)
    {
        ContrastTest[] adjusted = [.. tests];
        IEnumerable<int> tested = Enumerable.Range(0, tests.Count).Where(c => tests[c].PValue is not null);
        foreach (IGrouping<string?, int> family in tested.GroupBy(c => tests[c].Term))
        {
            int remaining = family.Count();
            double largest = 0;
            foreach (int c in family.OrderBy(c => tests[c].PValue))
            {
                largest = Math.Max(largest, Math.Min(1, Math.Round(remaining * tests[c].PValue!.Value, Digits)));
                adjusted[c] = tests[c] with { AdjustedPValue = Math.Max(largest, tests[c].PValue!.Value) };
                remaining--;
            }
        }

        return adjusted;
    }

    /// <summary>
    /// The tests in one of some signals. Holm's method would not hold over several, so those get Bonferroni's.
    /// </summary>
    public static ContrastTest[] AdjustedInSignal(IReadOnlyList<ContrastTest> tests, int signals)
    {
        ContrastTest ByBonferroni(ContrastTest test)
        {
            double? product = test.PValue * tests.Count(other => other.Term == test.Term);
            return test with { AdjustedPValue = product is { } p ? Math.Min(1, Math.Round(p, Digits)) : null };
        }

        return signals == 1 ? Adjusted(tests) : [.. tests.Select(ByBonferroni)];
    }

    private static ContrastOutcome OfTerm(JointTermResult term)
    {
        PermutationResult test = term.Permutation!;
        double[] ofSignals = [.. term.Signals.Select(signal => signal.AdjustedPValue!.Value)];
        return new ContrastOutcome(test.PValue, ofSignals, test.SmallestPValue, test.IsExhaustive, Resampling: null);
    }

    private static ContrastOutcome Run(TestedStudy study, TestQuestion question, Work work)
    {
        FamilyTest test = FamilyTest.Of(study, question, work);
        ResamplingPlan plan = test.Resampler.Plan(new ResampleBudget(study.Settings.Resamples));
        FamilyScores run = test.Score(plan, from: 0, work);
        PermutationResult joint = test.Result(Counter.OfDoubles.PValue(run.Joint, run.Joint[0]), run.Joint, plan, run);
        var adjusted = Counter.OfDoubles.StepDown([.. run.Signals.Select(own => own.Scores)], joint.PValue);
        double[] ofSignals = study.ForEachSignal(Array.ConvertAll(adjusted, own => own.PValue), ofConstant: 1);
        return new ContrastOutcome(
            joint.PValue,
            ofSignals,
            joint.SmallestPValue,
            joint.IsExhaustive,
            joint.Resampling,
            test.Choice.FewestUnits
        );
    }
}
