namespace MarkovGrove.Tests;

public sealed class RegionScanTests
{
    private static readonly DesignTable Groups = Synthetic.Table(20, ("group", i => i % 2));

    [Fact]
    public void NullPValuesAreValidAtEveryStageAndRealEffectsAreFound()
    {
        static ScanRegion Region(int r) => new($"{r}", () => new RegionData(Curves(r, effect: r < 30 ? 4 : 0), Groups));
        IEnumerable<RegionResult> results = RegionScan.Run(Enumerable.Range(0, 1200).Select(Region), "group");
        IReadOnlyList<ScanRow> rows = RegionScan.WithQValues(results);
        double[] nulls = [.. rows.Skip(30).Select(row => row.PValue!.Value)];
        double[] levels = [0.005, 0.02, 0.1, 0.5];
        foreach (double level in levels)
        {
            double expected = level * nulls.Length;
            Assert.InRange(nulls.Count(p => p <= level), (0.8 * expected) - 6, expected + (3 * Math.Sqrt(expected)));
        }

        Assert.All(rows.Take(30), row => Assert.True(row is { PValue: < 0.001, QValue: <= 0.05 }));
        Assert.InRange(rows.Skip(30).Count(row => row.QValue <= 0.05), 0, 6);
    }

    [Fact]
    public void QValuesAreBenjaminiAndHochbergs()
    {
        static RegionResult Region(params double[] pValues)
        {
            ScanRow[] rows = [.. pValues.Select(p => new ScanRow { Region = "r", PValue = p })];
            return new RegionResult("r", hasCandidates: true, rows, warnings: [], stretches: []);
        }

        Check.Close(
            [0.04, 0.0533333333, 0.0533333333, 0.0533333333, 0.5, 0.9],
            RegionScan
                .WithQValues([Region(0.01, 0.02), Region(0.04), Region(0.03), Region(0.5, 0.9)])
                .Select(row => row.QValue!.Value),
            1e-9
        );
    }

    [Fact]
    public void PickingTheBestOfManyCandidatesDoesNotInflateTheErrorRate()
    {
        static RegionData Load(int r)
        {
            var random = new RandomStream(r, "dosages");
            double Dosage(int curve) => (double)random.Below(2) + (random.Below(2) * (curve % 2));
            Candidate Snp(int c) => new($"s{c}", [.. Enumerable.Range(0, 20).Select(Dosage)]);
            return new RegionData(Curves(r, effect: 3), Groups, [.. Enumerable.Range(0, 8).Select(Snp)]);
        }

        IEnumerable<ScanRegion> regions = Enumerable.Range(0, 300).Select(r => new ScanRegion($"{r}", () => Load(r)));
        var options = new AnovaOptions { Permutations = 99 };
        IEnumerable<RegionResult> results = RegionScan.Run(regions, "group + candidate", options);
        Assert.InRange(results.Count(region => region.Rows.Min(row => row.PValue) <= 0.05), 3, 26);
    }

    [Fact]
    public void MissingDosagesTakeTheMeanAndUselessCandidatesAreSkipped()
    {
        double[] others = [.. Enumerable.Range(1, 19).Select(i => i % 3.0)];
        Candidate[] candidates =
        [
            new Candidate("gapped", [double.NaN, .. others]),
            new Candidate("filled", [others.Average(), .. others]),
            new Candidate("flat", new double[20]),
            new Candidate("twin", [.. Enumerable.Range(0, 20).Select(i => i % 2.0)]),
        ];
        var region = new ScanRegion("r", () => new RegionData(Curves(1, effect: 0), Groups, candidates));
        IReadOnlyList<ScanRow> rows = RegionScan.Run([region], "candidate + group").Single().Rows;
        Assert.Equal(rows[1] with { Term = "gapped" }, rows[0]);
        Assert.Equal(
            [ScanStatus.Ok, ScanStatus.Ok, ScanStatus.Skipped, ScanStatus.Skipped],
            rows.Select(row => row.Status)
        );
        Check.Mentions(rows[2].Reason + rows[3].Reason, "constant", "confounded");
    }

    [Fact]
    public void RegionsAreLoadedOnlyAsTheScanReachesThem()
    {
        static RegionData Readable() => new(Curves(0, effect: 0), Groups);
        static RegionData Unreadable() => throw new InputException("Unreadable.");
        static IEnumerable<ScanRegion> Endless()
        {
            for (int r = 0; ; r++)
            {
                yield return new ScanRegion($"{r}", r == 1 ? Unreadable : Readable);
            }
        }

        RegionResult[] first = [.. RegionScan.Run(Endless(), "group").Take(3)];
        Assert.Equal(
            ["0 Ok ", "1 Failed Unreadable.", "2 Ok "],
            first.Select(region => $"{region.Name} {region.Rows[0].Status} {region.Rows[0].Reason}")
        );
    }

    private static CurveSet Curves(int region, double effect)
    {
        var random = new RandomStream(region, "region");
        return Synthetic.Curves(20, i =>
            Synthetic.White(16, random).Plus(Synthetic.Bump(16, effect * (i % 2), 0.5, 0.1))
        );
    }
}
