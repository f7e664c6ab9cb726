namespace MarkovGrove.Tests;

public sealed class RegionScanTests
{
    private static readonly DesignTable Groups = Synthetic.Table(20, ("group", i => i % 2));

    [Fact]
    public void NullPValuesAreValidAtEveryStageAndRealEffectsAreFound()
    {
        IReadOnlyList<ScanRow> rows = RegionScan.WithQValues(
            RegionScan.Run(
                Enumerable
                    .Range(0, 1200)
                    .Select(r => new ScanRegion($"{r}", () => new(Curves(r, r < 30 ? 4 : 0), Groups))),
                "group"
            )
        );
        double[] nulls = [.. rows.Skip(30).Select(row => row.PValue!.Value)];
        Assert.All(new[] { 0.005, 0.02, 0.1, 0.5 }, level =>
            Assert.InRange(
                nulls.Count(p => p <= level),
                (0.8 * level * 1170) - 6,
                (level * 1170) + (3 * Math.Sqrt(level * 1170))
            )
        );
        Assert.All(rows.Take(30), row => Assert.True(row is { PValue: < 0.001, QValue: <= 0.05 }));
        Assert.InRange(rows.Skip(30).Count(row => row.QValue <= 0.05), 0, 6);
    }

    [Fact]
    public void QValuesAreBenjaminiAndHochbergs()
    {
        static RegionResult Region(params double[] p) =>
            new("r", true, [.. p.Select(value => new ScanRow { Region = "r", PValue = value })], [], []);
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
        ScanRegion Region(int r)
        {
            var random = new RandomStream(r, "dosages");
            return new($"{r}", () =>
                new(
                    Curves(r, 3),
                    Groups,
                    [
                        .. Enumerable
                            .Range(0, 8)
                            .Select(c => new Candidate(
                                $"s{c}",
                                [
                                    .. Enumerable
                                        .Range(0, 20)
                                        .Select(i => (double)random.Below(2) + (random.Below(2) * (i % 2))),
                                ]
                            )),
                    ]
                )
            );
        }

        Assert.InRange(
            RegionScan
                .Run(Enumerable.Range(0, 300).Select(Region), "group + candidate", new() { Permutations = 99 })
                .Count(region => region.Rows.Min(row => row.PValue) <= 0.05),
            3,
            26
        );
    }

    [Fact]
    public void MissingDosagesTakeTheMeanAndUselessCandidatesAreSkipped()
    {
        double[] dosages = [.. Enumerable.Range(0, 20).Select(i => i % 3.0)],
            gapped = [.. dosages],
            filled = [.. dosages];
        (gapped[0], filled[0]) = (double.NaN, dosages.Skip(1).Average());
        Candidate[] candidates =
        [
            new("gapped", gapped),
            new("filled", filled),
            new("flat", new double[20]),
            new("twin", [.. Enumerable.Range(0, 20).Select(i => i % 2.0)]),
        ];
        IReadOnlyList<ScanRow> rows = RegionScan
            .Run([new("r", () => new(Curves(1, 0), Groups, candidates))], "candidate + group")
            .Single()
            .Rows;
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
        static IEnumerable<ScanRegion> Endless()
        {
            for (int r = 0; ; r++)
                yield return new(
                    $"{r}",
                    r == 1 ? () => throw new InputException("Unreadable.") : () => new(Curves(0, 0), Groups)
                );
        }

        RegionResult[] first = [.. RegionScan.Run(Endless(), "group").Take(3)];
        Assert.Equal(
            ["0 Ok ", "1 Failed Unreadable.", "2 Ok "],
            first.Select(region => $"{region.Name} {region.Rows[0].Status} {region.Rows[0].Reason}")
        );
    }

    [Fact]
    public void CountsAreScaledAndTransformed()
    {
        CurveSet counts =
                new([
                    [0, 1, 4, 9],
                    [0, 3, 12, 27],
                ]),
            scaled = counts.ScaleByLibrarySize([1e6, 3e6]);
        Check.Close([0, 2, 8, 18, 0, 2, 8, 18], scaled.Values.Data, 1e-12);
        Check.Close(
            [3, Math.Log(10), 2 * Math.Sqrt(9.375)],
            Enum.GetValues<CountTransform>().Select(transform => counts.Transform(transform)[0][3]),
            1e-12
        );
        Check.Mentions(
            Check.Refused(() =>
                new CurveSet([
                    [0, -1, 4, 9],
                ]).Transform(CountTransform.Sqrt)
            ),
            "point 2",
            "negative"
        );
        Check.Mentions(Check.Refused(() => counts.ScaleByLibrarySize([1, 0])), "curve '2'");
    }

    private static CurveSet Curves(int region, double effect)
    {
        var random = new RandomStream(region, "region");
        return Synthetic.Curves(20, i =>
            Synthetic.White(16, random).Plus(Synthetic.Bump(16, effect * (i % 2), 0.5, 0.1))
        );
    }
}
