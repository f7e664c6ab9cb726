namespace MarkovGrove.Tests;

public sealed class StoredScanTests : Sandbox
{
    private const long BeyondIntegers = 3_000_000_000;

    private static readonly RegionResult[] Regions =
    [
        GivenScan.Result("r10", new GenomicRange("chr1", BeyondIntegers, BeyondIntegers + 95) { Bin = 10 }, 1e-9, 0.25),
        GivenScan.Result("r9", new GenomicRange("chrX", 0, 16), pValue: 0.5),
        new(
            "r2",
            hasCandidates: false,
            [
                new ScanRow
                {
                    Region = "r2",
                    Status = ScanStatus.Failed,
                    Reason = "Empty.",
                },
            ],
            [],
            []
        )
        {
            Range = new GenomicRange("chr2", 5, 21),
        },
    ];

    [Fact]
    public void AllThatWasStoredComesBack()
    {
        (GivenScan.Of(Regions) with { Options = new AnovaOptions { RefitAll = true } }).Into(At("first"));
        StoredScan scan = ResultFolder.OpenScan(Succeed("again", "report", At("first")).Folder);

        Assert.True(scan.Options.RefitAll);
        Assert.Equal(1, scan.Hits);
        Assert.Equal(RegionScan.WithQValues(Regions.Reverse()), scan.Rows);
        Assert.Equal(Regions.Reverse().Select(region => region.Range), scan.Regions.Select(region => region.Range));
        Assert.Equal(Regions[0].Stretches, scan.Regions.Last().Stretches);
        Assert.Equal(Regions[0].Effects[0].Mean, Assert.Single(scan.Regions.Last().Effects).Mean);
        Assert.Equal(["hits.bed", "effects.bedGraph"], scan.Tracks.Select(track => track.File));
    }

    [Fact]
    public void TheTablesSayHowAndWhere()
    {
        Results scan = GivenScan.Of(Regions).Into(At("out"));
        List<Dictionary<string, string>> rows = scan.Rows("scan.csv");
        string[] expected =
        [
            ",,chr2,5,21,,,",
            "counted,region,chrX,0,16,7,G,model",
            "tail,own,chr1,3000000000,3000000095,3000000007,G,model",
        ];
        Assert.Equal(
            "p_method,prior,chromosome,start,end,position,allele,bayes_factor",
            string.Join(',', rows[0].Keys.Skip(7))
        );
        Assert.Equal(expected, rows.Select(row => string.Join(',', row.Values.Skip(7))));

        using var parquet = Table.Open(At("out/scan.parquet"), new ReadOptions(), wanted: []);
        Assert.Equal(expected, parquet.Sample.Select(row => string.Join(',', row.Cells.Skip(7)).Replace("NaN", "")));

        Dictionary<string, string> stretch = Assert.Single(scan.Rows("stretches.csv"));
        Assert.Equal(["region", "chromosome", "last_base"], stretch.Keys.TakeLast(3));
        Assert.Equal(
            ("3000000001", "3000000091", "3000000095"),
            (stretch["from"], stretch["to"], stretch["last_base"])
        );
    }

    [Fact]
    public void MoreShardsThanOpenFilesMergeToTheWholeScan()
    {
        const int Shards = 105;
        RegionResult Region(int r) =>
            GivenScan.Result($"r{r}", new GenomicRange($"{r % 3}", r, r + 16), 1.0 / (1 + (r * r)));
        GivenScan scan = GivenScan.Of([.. Enumerable.Range(0, 2 * Shards).Select(Region)]);
        string Shard(int index) => (scan with { Shard = new ScanShard(index, Shards) }).Into(At($"{index}")).Folder;

        Results merged = Succeed("merged", ["merge", .. Enumerable.Range(1, Shards).Select(Shard)]);
        Assert.Contains("effects.bedGraph", merged.Summary.Strings("files"));
        merged.AssertSameFilesAs((scan with { WithReport = true }).Into(At("whole")));
    }

    [Fact]
    public void ARegionLongerThanABufferIsResumed()
    {
        GivenScan scan = GivenScan.Of([.. Regions, GivenScan.Result("r3", new GenomicRange("1", 0, 40_000), 0.01)]);
        Results first = scan.Into(At("first"));
        scan.Into(At("twice"));
        scan.Into(At("twice")).AssertSameFilesAs(first);
    }

    [Fact]
    public void AFolderThatChangesOnceOpenedIsRefused()
    {
        GivenScan.Of(Regions).Into(At("out"));
        StoredScan scan = ResultFolder.OpenScan(At("out"));
        string state = $"out/{ScanStore.State}";
        Write(state, File.ReadAllText(At(state)).With("\"pValue\":0.5", "\"pValue\":0.1"));
        Check.Mentions(Check.Refused(() => scan.Rows.ToList()), ScanStore.State, "changed while it was read");
    }

    [Fact]
    public void WarningsAreCountedAndNameTheirFirstRegions()
    {
        RegionResult Region(int r) =>
            new($"r{r}", hasCandidates: false, [new ScanRow { Region = $"r{r}" }], [$"Own {r}.", $"Kind {r % 2}."], []);
        GivenScan.Of([.. Enumerable.Range(4, 7).Reverse().Select(Region)]).Into(At("out"));
        Assert.Equal(
            [
                "In 'r4', 'r6', 'r8' and 1 more: Kind 0.",
                "In 'r5', 'r7', 'r9': Kind 1.",
                "In 'r4': Own 4.",
                "In 'r5': Own 5.",
                "In 'r6': Own 6.",
                "4 more warnings about single regions stand in scan-regions.jsonl.",
            ],
            ResultFolder.OpenScan(At("out")).Warnings
        );
    }

    [Theory]
    [InlineData(0.01, false, true)]
    [InlineData(0.005, true, false)]
    public void OnlyACountedPValueAsksForMorePermutations(double pValue, bool isExtrapolated, bool warns)
    {
        RegionResult Region(int r)
        {
            var row = new ScanRow
            {
                Region = $"r{r}",
                PValue = r == 0 ? pValue : 0.5,
                IsExtrapolated = r == 0 && isExtrapolated,
            };
            return new RegionResult(row.Region, hasCandidates: true, [row], warnings: [], stretches: []);
        }

        GivenScan scan = GivenScan.Of([.. Enumerable.Range(0, 20).Select(Region)]);
        (scan with { Options = new AnovaOptions { Permutations = 99 } }).Into(At("out"));
        Assert.Equal(warns, ResultFolder.OpenScan(At("out")).Warnings.Any(text => text.Contains("smallest p-value")));
    }
}
