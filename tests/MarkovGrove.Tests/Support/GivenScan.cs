using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

/// <summary>A scan into a folder of regions that a test gives: with their data, or with their results.</summary>
internal sealed record GivenScan(IReadOnlyList<ScanRegion> Regions, string Formula) : IScanInput
{
    public AnovaOptions Options { get; init; } = new();

    public ScanShard Shard { get; init; } = ScanShard.Whole;

    public bool WithReport { get; init; }

    /// <summary>Further flags of the recorded command.</summary>
    public string[] Flags { get; init; } = [];

    public bool Restart { get; init; }

    public IEnumerable<string> Names =>
        Regions.Where((_, place) => place % Shard.Count == Shard.Index - 1).Select(region => region.Name);

    public IReadOnlyList<string> Warnings => [];

    private Dictionary<string, RegionResult> GivenResults { get; init; } = [];

    public static GivenScan Of(IReadOnlyList<RegionResult> results)
    {
        static ScanRegion WithoutData(RegionResult result) =>
            new(result.Name, () => throw new InputException("Its result is given.")) { Range = result.Range };
        return new GivenScan([.. results.Select(WithoutData)], results[0].HasCandidates ? "candidate" : "group")
        {
            GivenResults = results.ToDictionary(result => result.Name),
        };
    }

    /// <summary>A region with one candidate, "v" and its name, whose stretch and effect cover all its points.</summary>
    public static RegionResult Result(string name, GenomicRange range, double pValue, double effect = 1)
    {
        var row = new ScanRow
        {
            Region = name,
            Term = $"v{name}",
            LogBayesFactor = -Math.Log(pValue),
            Pjap = 0.5,
            PValue = pValue,
            IsExtrapolated = pValue < 1e-4,
            HasRegionPrior = pValue > 0.05,
            Position = range.Start + 7,
            Allele = "G",
        };
        int points = (int)Math.Ceiling((range.End - range.Start) / (double)range.Bin);
        double first = range.Start + 1;
        double last = first + ((points - 1) * range.Bin);
        string contrast = $"num({row.Term})";
        var stretch = new Stretch(row.Term, contrast, first, last, StretchKind.Level, effect, 1, pValue, false);
        bool isFinding = pValue <= 0.05;
        return new RegionResult(name, hasCandidates: true, [row], warnings: [], isFinding ? [stretch] : [])
        {
            Range = range,
            Effects = isFinding ? [new ScanEffect(row.Term, contrast, [.. Enumerable.Repeat(effect, points)])] : [],
        };
    }

    public Results Into(string path)
    {
        var identity = new ScanIdentity("options", "inputs", Shard.Index, Shard.Count);
        var question = new ScanQuestion(Formula, Subject: null, RegionScan.Resolve(Options, Formula));
        Provenance provenance = Provenance.Of(["scan", "tracks", "--formula", Formula, .. Flags]);
        using OutputFolder folder = OutputFolder.Open(path, ScanStore.Files, inputFiles: []);
        void Save(ScanRecord scan) => Report.Commit(folder, scan, provenance, WithReport, Work.Serial);

        var run = new ScanRun(identity, question, Signals: null, Restart);
        run.Run(this, folder, Save, note: _ => { }, Work.Serial, CancellationToken.None);
        return new Results(path);
    }

    public IEnumerable<ScanRegion> Deferred(IEnumerable<string> names) =>
        Regions.IntersectBy(names, region => region.Name);

    public RegionRecord Recorded(RegionResult result) =>
        new RegionRecord(GivenResults.GetValueOrDefault(result.Name, result), File: "", Digest: "");

    public bool HasChanged(RegionRecord done) => false;
}
