namespace MarkovGrove;

/// <summary>
/// A <see cref="StagedTest"/> under <see cref="Variances.Equal"/>, with 99, 999, 9,999 shuffles and so on.
/// </summary>
/// <remarks>
/// Its scores are ranks among one stage's shuffles, so each stage starts afresh. Its numbers are frozen.
/// </remarks>
internal static class StagedPermutations
{
    private const int FirstSize = 100;
    private const int Growth = 10;
    private const double MostReaching = 10;

    // A hundred shuffles give rivals only rough scales, so their first stage is lenient.
    private const double MostReachingAmongRivalsAtFirst = 30;

    /// <summary>Judges a term, or each of its candidates against the best of them.</summary>
    /// <param name="study">The study.</param>
    /// <param name="term">The term.</param>
    /// <param name="candidates">A column for each candidate, if there are any.</param>
    /// <param name="region">The region's name, which chooses the shuffles.</param>
    /// <param name="work">Cancellation.</param>
    public static RowOutcome[] Run(TestedStudy study, int term, Matrix? candidates, string region, Work work)
    {
        PermutationTest[] tests = PermutationTest.OfSignals(study, term, work, candidates);
        int most = study.Settings.Resamples;
        double[]? pValues = null;
        double settledAbove = 1;
        for (long size = FirstSize; ; size *= Growth)
        {
            var budget = new ResampleBudget((int)Math.Min(size - 1, most));
            PermutationResult[] stage = RankScore.Judge([
                .. tests.Select(test => test.Run(budget, work, $"{region} {size}")),
            ]);
            pValues = StagedTest.Refine(pValues, [.. stage.Select(result => result.PValue)], settledAbove);

            bool isLenient = size == FirstSize && tests.Length > 1;
            settledAbove = (isLenient ? MostReachingAmongRivalsAtFirst : MostReaching) / size;
            if (stage[0].IsExhaustive || size > most || pValues.Min() > settledAbove)
            {
                return Outcomes(pValues, study.Distinct.Length, study.UnitOrder.Length);
            }
        }
    }

    /// <summary>Each row has the p-value of its best signal. Rows change fastest among the p-values.</summary>
    private static RowOutcome[] Outcomes(double[] pValues, int signals, int units)
    {
        int rows = pValues.Length / signals;
        var choice = new TestChoice(Resampling.Permutations, units, units, units, Shuffles: null);
        RowOutcome OutcomeOf(int row)
        {
            int leader = Enumerable.Range(0, signals).MinBy(signal => pValues[(signal * rows) + row]);
            return new RowOutcome(pValues[(leader * rows) + row], leader, choice);
        }

        return [.. Enumerable.Range(0, rows).Select(OutcomeOf)];
    }
}
