namespace MarkovGrove;

/// <summary>Post hoc tests: a p-value for every contrast, adjusted within its term.</summary>
/// <remarks>
/// Each contrast has a null model of its own, in which every other difference is free. Its p-value therefore holds when
/// only some levels differ, and Holm's method needs nothing more.
/// </remarks>
internal static class ContrastTests
{
    // Contrasts of a study with fewer values than this are tested side by side, and otherwise their resamples are.
    private const long SmallStudy = 1 << 21;

    /// <summary>Tests the contrasts, and leaves them unadjusted.</summary>
    public static ContrastTest[] Run(
        TestedStudy study,
        IReadOnlyList<Estimand> contrasts,
        IReadOnlyList<TermResult> terms,
        Work work
    )
    {
        var tests = new ContrastTest[contrasts.Count];
        bool sideBySide = (long)study.Curves.Count * study.Curves.Length < SmallStudy;
        int done = 0;
        void Test(int c)
        {
            Estimand contrast = contrasts[c];
            double? pValue = PValue(study, contrast, terms, sideBySide ? work.Inner : work);
            tests[c] = new ContrastTest(contrast.Name, contrast.Family, pValue, pValue);
            work.Report("Testing contrasts", Interlocked.Increment(ref done) / (double)tests.Length);
        }

        (sideBySide ? work : work.Inner).For(tests.Length, Test);
        return tests;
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
                // Rounded, so that 50 times 0.001 is at most 0.05.
                largest = Math.Max(largest, Math.Min(1, Math.Round(remaining * tests[c].PValue!.Value, 14)));
                adjusted[c] = tests[c] with { AdjustedPValue = Math.Max(largest, tests[c].PValue!.Value) };
                remaining--;
            }
        }

        return adjusted;
    }

    /// <summary>
    /// The term whose only direction a contrast is, if there is one. Its test is then the contrast's.
    /// </summary>
    public static int? TermAlong(Estimand contrast, Layout layout)
    {
        int[] columns = [.. Enumerable.Range(0, contrast.Weights.Length).Where(j => contrast.Weights[j] != 0)];
        for (int term = 0; term < layout.Design.Terms.Count; term++)
        {
            if (layout.Model.ColumnsOf(term) is [int only] && columns.SequenceEqual([only]))
            {
                return term;
            }
        }

        return null;
    }

    /// <summary>Sign flips; or rotations for few units, unless the values of any of the signals tie.</summary>
    public static Resampling ResamplingFor(Hypothesis hypothesis, params TestedStudy[] signals)
    {
        bool IsTied(TestedStudy study) => Ties.MayFitExactly(study.Curves, hypothesis.Freedom - 1);
        bool rotates = hypothesis.UnitCount < TestChoice.EnoughUnits && !signals.Any(IsTied);
        return rotates ? Resampling.Rotations : Resampling.SignFlips;
    }

    private static double? PValue(TestedStudy study, Estimand contrast, IReadOnlyList<TermResult> terms, Work work)
    {
        if (TermAlong(contrast, study.Layout) is { } term)
        {
            return terms[term].PValue;
        }

        Hypothesis hypothesis = Hypothesis.OfContrast(study, contrast);
        PreparedTest test = PreparedTest.OfHypothesis(study, hypothesis, ResamplingFor(hypothesis, study), work);
        Resamples resamples = test.Resample(new ResampleBudget(study.Settings.Resamples), TermTest.Stream, work);
        return JointScore.Judge([resamples])[0].PValue;
    }
}
