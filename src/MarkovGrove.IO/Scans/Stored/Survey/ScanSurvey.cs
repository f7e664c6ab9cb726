namespace MarkovGrove.IO;

/// <summary>What one pass over a scan's regions learns: counts, a few numbers for each, and the best rows.</summary>
internal sealed class ScanSurvey
{
    private readonly HashSet<string> chromosomes = [];

    private ScanSurvey() { }

    /// <summary>The rows that were tested.</summary>
    public long Tested { get; private set; }

    /// <summary>The rows that were skipped.</summary>
    public long Skipped { get; private set; }

    /// <summary>The rows that failed: one for each such region.</summary>
    public int Failed { get; private set; }

    /// <summary>The rows whose p-value comes from a fitted tail.</summary>
    public long Extrapolated { get; private set; }

    /// <summary>The rows that were weighed under their region's prior.</summary>
    public long UnderRegionPrior { get; private set; }

    /// <summary>The rows whose Bayes factor was lowered to what their p-value allows.</summary>
    public long Limited { get; private set; }

    public bool HasCandidates { get; private set; }

    /// <summary>Whether any candidate has a position.</summary>
    public bool HasVariants { get; private set; }

    /// <summary>Whether every significant row says where. Those of a scan in format 1 do not.</summary>
    public bool HasStretches { get; private set; } = true;

    public bool IsOnGenome => chromosomes.Count > 0;

    public List<int> FailedRegions { get; } = [];

    public List<int> RegionsWithStretches { get; } = [];

    public TextCounts Warnings { get; } = new();

    public OrderedDictionary<string, List<BestTest>> TestsByFamily { get; } = [];

    public StrongestRows Strongest { get; } = new();

    /// <summary>The same with no more than one row of a region.</summary>
    public StrongestRows StrongestOfRegions { get; } = new();

    public static ScanSurvey Of(StoredRegions regions)
    {
        var survey = new ScanSurvey();
        foreach ((int number, RegionRecord region) in regions.ReadAll("Ranking").Index())
        {
            survey.CountRows(region.Result);
            survey.Describe(region.Result, number);
            survey.AddBestTests(region.Result, number);
            survey.Rank(region);
        }

        return survey;
    }

    private void CountRows(RegionResult region)
    {
        foreach (ScanRow row in region.Rows)
        {
            Tested += row.Status == ScanStatus.Ok ? 1 : 0;
            Skipped += row.Status == ScanStatus.Skipped ? 1 : 0;
            Failed += row.Status == ScanStatus.Failed ? 1 : 0;
            Extrapolated += row.IsExtrapolated ? 1 : 0;
            UnderRegionPrior += row.HasRegionPrior ? 1 : 0;
            Limited += row.IsLimited ? 1 : 0;
            HasVariants |= row.Position is not null;
        }
    }

    private void Describe(RegionResult region, int number)
    {
        HasCandidates |= region.HasCandidates;
        if (region.Range is { } range)
        {
            chromosomes.Add(range.Chromosome);
        }

        if (region.Rows.Any(row => row.Status == ScanStatus.Failed))
        {
            FailedRegions.Add(number);
        }

        if (region.Stretches.Count > 0)
        {
            RegionsWithStretches.Add(number);
        }
        else if (region.Rows.Any(row => row.PValue <= TermTest.Level))
        {
            HasStretches = false;
        }

        foreach (string warning in region.Warnings)
        {
            Warnings.Add(warning, number);
        }
    }

    private void AddBestTests(RegionResult region, int number)
    {
        foreach ((string family, ScanRow best) in QValues.BestRows(region))
        {
            var test = new BestTest(number, best.PValue!.Value, best.LogBayesFactor ?? double.NegativeInfinity)
            {
                IsExtrapolated = best.IsExtrapolated,
                SharesWork = region.Rows.Any(row => row.HasRegionPrior || row.IsExtrapolated),
                Chromosome = SharedName(region.Range?.Chromosome),
                Start = region.Range?.Start ?? 0,
                End = region.Range?.End ?? 0,
            };
            TestsByFamily.TryAdd(family, []);
            TestsByFamily[family].Add(test);
        }
    }

    private void Rank(RegionRecord region)
    {
        ScanRow[] tested = [.. region.Result.Rows.Where(row => row.Status == ScanStatus.Ok)];
        foreach (ScanRow row in tested)
        {
            Strongest.Add(row, region);
        }

        if (tested.Min(ScanRow.Strength) is { } best)
        {
            StrongestOfRegions.Add(best, region);
        }
    }

    /// <summary>The one copy of a chromosome's name.</summary>
    private string? SharedName(string? chromosome) =>
        chromosome is not null && chromosomes.TryGetValue(chromosome, out string? shared) ? shared : null;
}
