namespace MarkovGrove;

/// <summary>The analysis of candidates that share their region's work. Those that could matter are refitted.</summary>
internal static class SharedAnalysis
{
    // A candidate with this much evidence under the region's prior gets its own, whatever its p-value.
    private const double NotableLogBayesFactor = 3;

    public static (RegionFit Fit, RegionTests Tests) Run(
        string name,
        SharedRegion region,
        RegionFitter fitter,
        RegionTester tester,
        Work work
    )
    {
        Dictionary<int, CandidateOutcome> outcomes = ByPlace(
            region,
            region.Settings.Permutations > 0 ? SharedTest.Run(region, work) : []
        );
        Dictionary<int, ScanRow> weak = RegionPrior.Suits(region.Settings)
            ? WeakRows(name, region, outcomes, work)
            : [];
        CandidatesFit fit = fitter.FitCandidates(known: weak, region.Coefficients);

        var tests = new RegionTests([.. fit.Rows], [.. region.DesignWarnings], Stretches: []);
        foreach ((int place, CandidateOutcome outcome) in outcomes.Where(pair => IsOk(fit.Rows[pair.Key])))
        {
            ScanRow row = fit.Rows[place];
            tests.Rows[place] = row with { PValue = outcome.PValue, IsExtrapolated = outcome.IsExtrapolated };
            string? assumption = TestWarnings.Assumption(outcome.Choice, units: "curves");
            tests.Warnings.AddRange(
                RegionTester.WarningsOf(RegionTester.AnyCandidate, assumption, outcome.Spread, row)
            );
        }

        foreach (FittedCandidate candidate in fit.Fitted.Where(candidate => outcomes.ContainsKey(candidate.Row)))
        {
            tests.Stretches.AddRange(tester.Locate(fit, candidate, outcomes[candidate.Row].PValue));
        }

        return (fit, tests);
    }

    private static bool IsOk(ScanRow row) => row.Status == ScanStatus.Ok;

    /// <summary>The rows of the candidates that neither the test nor the region's prior finds notable.</summary>
    private static Dictionary<int, ScanRow> WeakRows(
        string name,
        SharedRegion region,
        Dictionary<int, CandidateOutcome> outcomes,
        Work work
    )
    {
        var rows = new Dictionary<int, ScanRow>();
        foreach ((int place, var evidence) in ByPlace(region, RegionPrior.Weigh(region, work)))
        {
            bool isFinding = outcomes.GetValueOrDefault(place)?.PValue <= TermTest.Level;
            if (!isFinding && evidence.LogBayesFactor < NotableLogBayesFactor)
            {
                rows[place] = new ScanRow
                {
                    Region = name,
                    Term = region.Data.Candidates![place].Name,
                    LogBayesFactor = evidence.LogBayesFactor,
                    Pjap = evidence.Pjap,
                    HasRegionPrior = true,
                };
            }
        }

        return rows;
    }

    private static Dictionary<int, T> ByPlace<T>(SharedRegion region, T[] ofCandidates) =>
        region
            .Candidates.Zip(ofCandidates)
            .SelectMany(pair => pair.First.Places.Select(place => KeyValuePair.Create(place, pair.Second)))
            .ToDictionary();
}
