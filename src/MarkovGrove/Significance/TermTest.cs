namespace MarkovGrove;

/// <summary>A term's test: whether it has an effect, and if so, where.</summary>
internal sealed record TermTest(TestChoice Choice, PermutationResult Result, Stretch[] Stretches)
{
    /// <summary>A p-value of at most this is a finding.</summary>
    public const double Level = 0.05;

    /// <summary>The random stream of a fit's resamples.</summary>
    public const string Stream = "permutation";

    public static TermTest Run(TestedStudy study, int term, Work work, Action<double>? report = null)
    {
        TestChoice choice = TestChoice.For(study, term);
        PreparedTest test = PreparedTest.OfTerm(study, term, choice.Resampling, work);
        Resamples resamples = test.Resample(new ResampleBudget(study.Settings.Resamples), Stream, work, report);
        Variances assumed = choice.Resampling == Resampling.Permutations ? study.Settings.Variances : Variances.Unequal;
        PermutationResult result = Judge([resamples], assumed)[0];
        Stretch[] stretches =
            result.PValue <= Level ? StretchFinder.Find(study, term, test, resamples, result.PValue) : [];
        return new TermTest(choice, result, stretches);
    }

    /// <summary>The stretches of a term whose p-value is already known, from resamples of their own.</summary>
    public static Stretch[] Locate(TestedStudy study, int term, double pValue, int resamples, Work work)
    {
        if (pValue > Level)
        {
            return [];
        }

        PreparedTest test = PreparedTest.OfTerm(study, term, TestChoice.For(study, term).Resampling, work);
        return StretchFinder.Find(
            study,
            term,
            test,
            test.Resample(new ResampleBudget(resamples), Stream, work),
            pValue
        );
    }

    /// <summary>
    /// The result of each candidate for a term, judged against the best of them in every arrangement.
    /// </summary>
    public static PermutationResult[] Judge(IEnumerable<Resamples> candidates, Variances variances) =>
        variances == Variances.Equal ? RankScore.Judge([.. candidates]) : JointScore.Judge(candidates);
}
