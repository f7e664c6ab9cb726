namespace MarkovGrove.IO;

/// <summary>A finished scan, or one shard of it.</summary>
/// <remarks>
/// Only its <see cref="Survey"/> is in memory. Whatever enumerates regions or rows reads them from the journal or the
/// stored files, and so must be done before those are replaced.
/// </remarks>
internal sealed class ScanRecord
{
    public const double HitRate = TestFamily.HitRate;

    private readonly OrderedDictionary<string, TestFamily> families = [];
    private string[]? warnings;

    private ScanRecord(ScanSetup setup, StoredRegions regions, ScanSurvey survey)
    {
        Setup = setup;
        Regions = regions;
        Survey = survey;
    }

    public ScanSetup Setup { get; }

    public StoredRegions Regions { get; }

    public ScanSurvey Survey { get; }

    public ScanIdentity Identity => Setup.Identity;

    public string Formula => Setup.Question.Formula;

    public string? Subject => Setup.Question.Subject;

    public AnovaOptions Options => Setup.Question.Options;

    /// <inheritdoc cref="ScanSetup.Signals"/>
    public string? Signals => Setup.Signals;

    /// <summary>Whether it has all regions. A shard has no q-values, and so no hits.</summary>
    public bool IsWhole => Identity.Shards == 1;

    public IReadOnlyList<TestFamily> Families => families.Values;

    public bool HasQValues => IsWhole && families.Count > 0;

    public int Failed => Survey.Failed;

    /// <summary>How many regions have a q-value of at most <see cref="HitRate"/>.</summary>
    public int Hits => Families.SelectMany(family => family.Hits).DistinctBy(hit => hit.Region).Count();

    /// <summary>Every row, read from the disk.</summary>
    public IEnumerable<ScanRow> Rows => Regions.SelectMany(region => RowsOf(region.Result));

    /// <summary>The rows that failed, read from the disk.</summary>
    public IEnumerable<ScanRow> Failures =>
        Regions
            .Read(Survey.FailedRegions)
            .SelectMany(region => region.Result.Rows)
            .Where(row => row.Status == ScanStatus.Failed);

    /// <summary>The strongest tests, up to <see cref="StrongestRows.Most"/>, the strongest first.</summary>
    public IEnumerable<ScanRow> Ranked => RowsOf(Survey.Strongest);

    /// <summary>The same with only the best of each region.</summary>
    public IEnumerable<ScanRow> RankedByRegion => RowsOf(Survey.StrongestOfRegions);

    /// <summary>Reads the regions once, and computes the q-values.</summary>
    public static ScanRecord Of(ScanSetup setup, StoredRegions regions)
    {
        var scan = new ScanRecord(setup, regions, ScanSurvey.Of(regions));
        foreach ((string name, List<BestTest> tests) in scan.Survey.TestsByFamily)
        {
            QValues? rates = scan.IsWhole ? QValues.Of(tests.Select(test => test.PValue)) : null;
            scan.families.Add(name, new TestFamily(name, tests, rates));
        }

        return scan;
    }

    /// <summary>A region's rows with their q-values.</summary>
    public IEnumerable<ScanRow> RowsOf(RegionResult region) => region.Rows.Select(row => WithQValue(row, region));

    /// <summary>The region of a row. That of a ranked row is in memory.</summary>
    public RegionRecord RegionOf(ScanRow row)
    {
        IEnumerable<RegionRecord> ranked = Survey
            .Strongest.Kept.Concat(Survey.StrongestOfRegions.Kept)
            .Select(kept => kept.Region);
        return ranked.Concat(Regions).First(region => region.Result.Name == row.Region);
    }

    /// <summary>They are kept, so that they can be printed once the files have been replaced.</summary>
    public IEnumerable<string> Warnings() => warnings ??= [.. ScanWarnings.Of(this)];

    /// <summary>Refuses a whole scan that tested nothing. A shard may, as its few regions can be empty.</summary>
    public void RequireSuccess()
    {
        if (IsWhole && ScanWarnings.OfNoSuccess(this) is { } cause)
        {
            throw new InputException(cause);
        }
    }

    private IEnumerable<ScanRow> RowsOf(StrongestRows strongest) =>
        strongest.Kept.Select(kept => WithQValue(kept.Row, kept.Region.Result));

    private ScanRow WithQValue(ScanRow row, RegionResult region) =>
        row.PValue is { } p ? row with { QValue = families[QValues.FamilyName(region, row.Term)].Rates?.At(p) } : row;
}
