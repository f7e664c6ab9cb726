namespace MarkovGrove;

/// <summary>The analysis of candidates that share their region's work. Those that could matter are refitted.</summary>
internal static class SharedAnalysis
{
    // A candidate with this much evidence under the region's prior gets its own, whatever its p-value.
    private const double NotableLogBayesFactor = 3;

    /// <summary>The candidates' rows, and the test of each by its row.</summary>
    public static (RegionFit Fit, Dictionary<int, RowTest> Tests) Run(
        string name,
        SharedRegion region,
        RegionFitter fitter,
        Work work
    )
    {
        Dictionary<int, RowTest> tests = ByPlace(region, region.Settings.Permutations > 0 ? Test(region, work) : []);
        Dictionary<int, ScanRow> weak = RegionPrior.Suits(region.Settings) ? WeakRows(name, region, tests, work) : [];
        CandidatesFit fit = fitter.FitCandidates(known: weak, region.Coefficients);
        return (
            fit with
            {
                Warnings = [.. fit.Warnings, .. region.DesignWarnings],
            },
            tests.Where(test => fit.Rows[test.Key].Status == ScanStatus.Ok).ToDictionary()
        );
    }

    private static RowTest[] Test(SharedRegion region, Work work)
    {
        TestSettings settings = TestSettings.Of(region.Options, region.Data.Curves.Length);
        SharedTest shared = SharedTest.Of(region, settings);
        var staged = new StagedTest(settings, Counter.OfSingles, Extrapolates: true);
        RowTest TestOf(RowOutcome outcome) =>
            new(outcome, Signal: 0, TestWarnings.Assumption(outcome.Choice, units: "curves", settings.Constants));
        return Array.ConvertAll(
            staged.Run(region.Candidates.Length, shared.Prepare, shared.ValuesOfEach, work),
            TestOf
        );
    }

    /// <summary>The rows of the candidates that neither the test nor the region's prior finds notable.</summary>
    private static Dictionary<int, ScanRow> WeakRows(
        string name,
        SharedRegion region,
        Dictionary<int, RowTest> tests,
        Work work
    )
    {
        var rows = new Dictionary<int, ScanRow>();
        foreach ((int place, var evidence) in ByPlace(region, RegionPrior.Weigh(region, work)))
        {
            bool isFinding = tests.GetValueOrDefault(place)?.Outcome.PValue <= TermTest.Level;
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
