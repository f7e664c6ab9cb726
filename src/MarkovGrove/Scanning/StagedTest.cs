namespace MarkovGrove;

/// <summary>What a scan's test says of one row.</summary>
/// <param name="PValue">Its p-value, against the best of its rivals in every arrangement.</param>
/// <param name="Leader">The place, among the tested signals, of that which shows most by itself.</param>
/// <param name="Choice">Its resampling.</param>
/// <param name="IsExtrapolated">Whether the p-value comes from a <see cref="FittedTail"/>.</param>
internal sealed record RowOutcome(double PValue, int Leader, TestChoice Choice, bool IsExtrapolated = false);

/// <summary>Resamples a region in growing stages, while few arrangements are as extreme as the data.</summary>
/// <remarks>
/// A stage of N arrangements settles every p-value above some number over N, and a later stage may report none above
/// that. Each significance level is therefore decided by just one stage, a valid test, so the p-values are valid as
/// they stand. That needs no independence, so a stage can go on from the arrangements of the one before.
/// </remarks>
/// <param name="Settings">The settings, with the most resamples.</param>
/// <param name="Counter">The counter for the back end's precision.</param>
/// <param name="Extrapolates">Whether a p-value that no resample reaches is taken from their tail.</param>
internal sealed record StagedTest(TestSettings Settings, Counter Counter, bool Extrapolates)
{
    // Rivals are kept from stage to stage while they have no more values than this, and are otherwise made anew.
    private const long MostKeptValues = 1 << 23;

    /// <summary>Keeps the p-values that earlier stages settled, and takes the rest from the new stage.</summary>
    public static double[] Refine(double[]? earlier, double[] stage, double settledAbove)
    {
        double[] pValues = new double[stage.Length];
        for (int i = 0; i < pValues.Length; i++)
        {
            bool isSettled = earlier?[i] > settledAbove;
            pValues[i] = isSettled ? earlier![i] : Math.Min(stage[i], settledAbove);
        }

        return pValues;
    }

    /// <summary>Judges a term, or each of some candidates against the best of them.</summary>
    /// <param name="rivals">How many there are.</param>
    /// <param name="prepare">Makes the test of one.</param>
    /// <param name="valuesOfEach">About how many values a test holds.</param>
    /// <param name="work">Cancellation.</param>
    public RowOutcome[] Run(int rivals, Func<int, FamilyTest> prepare, long valuesOfEach, Work work)
    {
        var kept = new FamilyTest?[Math.Clamp(MostKeptValues / valuesOfEach, 1, rivals)];
        FamilyTest TestOf(int rival) => rival < kept.Length ? kept[rival] ??= prepare(rival) : prepare(rival);

        var observed = new Observed[rivals];
        int most = Settings.Resamples + 1;
        double[] best = [];
        double[]? pValues = null;
        double settledAbove = 1;
        for (int size = Math.Min(Resampler.Batch, most); ; size = 3L * size >= most ? most : 2 * size)
        {
            // Rivals differ in their arrangements, which can therefore be enumerated only for one alone.
            ResamplingPlan plan = TestOf(0).Resampler.Plan(new ResampleBudget(size - 1, MayEnumerate: rivals == 1));
            int from = plan.IsExhaustive ? 0 : best.Length;
            double[] added = new double[plan.Count - from];
            Array.Fill(added, double.NegativeInfinity);
            for (int rival = 0; rival < rivals; rival++)
            {
                FamilyTest test = TestOf(rival);
                FamilyScores run = test.Score(plan, from, work);
                Vectors.RaiseTo(added, run.Joint);
                observed[rival] = from == 0 ? new Observed(run.Joint[0], run.Leader, test.Resampler) : observed[rival];
            }

            best = [.. best.AsSpan(0, from), .. added];
            pValues = Refine(pValues, [.. observed.Select(own => Counter.PValue(best, own.Score))], settledAbove);
            settledAbove = Settings.Constants.MostReaching / size;
            if (plan.IsExhaustive || size == most || pValues.Min() > settledAbove)
            {
                return Outcomes(observed, pValues, best);
            }
        }
    }

    private RowOutcome[] Outcomes(Observed[] observed, double[] pValues, double[] best)
    {
        double smallestCounted = 1.0 / best.Length;
        bool isBeyondAll = Extrapolates && pValues.Min() <= smallestCounted;
        FittedTail? tail = isBeyondAll ? FittedTail.Of(best.AsSpan(1), Settings.Constants.ScoresInTail) : null;
        RowOutcome OutcomeOf(Observed own, double counted)
        {
            // No test can say more than that its arrangement is the most extreme of all.
            double fitted = Math.Max(tail?.PValue(own.Score) ?? 1, 1 / own.Resampler.ArrangementCount);
            bool isExtrapolated = counted <= smallestCounted && fitted < smallestCounted;
            return new RowOutcome(isExtrapolated ? fitted : counted, own.Leader, own.Resampler.Choice, isExtrapolated);
        }

        return [.. observed.Zip(pValues, OutcomeOf)];
    }

    private sealed record Observed(double Score, int Leader, Resampler Resampler);
}
