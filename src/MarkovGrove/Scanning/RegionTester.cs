namespace MarkovGrove;

/// <summary>The test of one row of a region.</summary>
/// <param name="Outcome">Its outcome.</param>
/// <param name="Signal">The signal that shows most by itself.</param>
/// <param name="Assumption">What it had to assume, if anything.</param>
internal sealed record RowTest(RowOutcome Outcome, int Signal, string? Assumption);

/// <summary>Tests the fitted rows of one region one by one, over all its signals, and places their findings.</summary>
internal sealed class RegionTester(string name, RegionData data, SignalSet signals, AnovaOptions options, Work work)
{
    // A stretch needs only to be told from 0.05.
    private const int MostForStretches = 999;

    // The terms of a formula share a study, so the last one is kept.
    private TestedStudy? lastStudy;

    /// <summary>For each signal, the one that was tested for it; null if there has been no test.</summary>
    public int?[]? StandIns => lastStudy?.StandIns;

    /// <summary>The test of each row that has one.</summary>
    public Dictionary<int, RowTest> Test(RegionFit fit, ModelSettings settings)
    {
        FittedRow[] rows = [.. fit.Fitted];
        if (rows.Length == 0 || !settings.CanTest(rows[0].Layout))
        {
            return [];
        }

        // Each term is judged alone, and each candidate against the best of them.
        IEnumerable<RowOutcome> outcomes = fit is CandidatesFit ? Judge(rows) : rows.SelectMany(row => Judge([row]));
        RowTest TestOf(FittedRow row, RowOutcome outcome) =>
            new(
                outcome,
                lastStudy!.Distinct[outcome.Leader],
                TestWarnings.Assumption(lastStudy, row.Term, outcome.Choice)
            );
        return rows.Zip(outcomes, (row, outcome) => KeyValuePair.Create(row.Row, TestOf(row, outcome))).ToDictionary();
    }

    /// <summary>Where a row with this p-value makes a difference.</summary>
    public Stretch[] Locate(FittedRow row, double pValue)
    {
        int resamples = Math.Min(MostForStretches, options.ChosenPermutations);
        return TermTest.Locate(StudyOf(row), row.Term, signals.NamesIfAny, pValue, resamples, work).Stretches;
    }

    /// <summary>Whether unequal spread makes the grove too sure of a row.</summary>
    public bool IsInflated(FittedRow row, int signal) =>
        StudyOf(row).Signals[signal].VarianceRatios[row.Term] > VarianceRatio.Notable;

    private RowOutcome[] Judge(FittedRow[] rivals)
    {
        TestedStudy first = StudyOf(rivals[0]);
        if (PermutationTest.Judges(first, rivals[0].Term))
        {
            Matrix? candidates = data.Candidates is null ? null : FittedRow.ValuesByUnit(rivals);
            return StagedPermutations.Run(first, rivals[0].Term, candidates, name, work);
        }

        FamilyTest Prepare(int rival)
        {
            TestedStudy study = StudyOf(rivals[rival]);
            return FamilyTest.Of(study, TermTest.QuestionOf(study, rivals[rival].Term), work);
        }

        // A member holds its curves' points and nodes, and there can be two members for each signal.
        long valuesOfEach = 4L * signals.Curves.Sum(curves => (long)curves.Values.Data.Length);
        var staged = new StagedTest(first.Settings, Counter.OfDoubles, Extrapolates: data.Candidates is not null);
        return staged.Run(rivals.Length, Prepare, valuesOfEach, work);
    }

    private TestedStudy StudyOf(FittedRow row)
    {
        if (!ReferenceEquals(lastStudy?.Layout, row.Layout))
        {
            CellKey LabelsOf(int curve) => CandidateDesign.LabelsOf(data, row.Layout.Design, curve);
            lastStudy = TestedStudy.Of(signals.Curves, row.Layout, options, work, LabelsOf);
        }

        return lastStudy!;
    }
}
