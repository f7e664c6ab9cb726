namespace MarkovGrove.Tests;

public sealed class SharedAnalysisTests
{
    private static readonly AnovaOptions RefitAll = new() { RefitAll = true };

    [Theory]
    [InlineData("candidate", false)]
    [InlineData(MadeRegions.WithCovariates, true)]
    public void FindingsAreRefittedAndTheRestComeCloseUnderTheRegionsPrior(string formula, bool isSparse)
    {
        RegionData data = MadeRegions.Of(seed: 1, isSparse: isSparse, effect: 3);
        RegionResult shared = MadeRegions.Scan(data, formula);
        RegionResult own = MadeRegions.Scan(data, formula, RefitAll);

        Assert.True(shared.Rows[0] is { PValue: < 1e-4, IsExtrapolated: true, HasRegionPrior: false });
        Assert.True(own.Rows[0].IsExtrapolated);
        Assert.Equal(1, own.Rows[0].PValue!.Value / shared.Rows[0].PValue!.Value, 0.01);
        Assert.Equal(own.Rows[0].LogBayesFactor, shared.Rows[0].LogBayesFactor);
        Assert.Equal(
            own.Stretches.Select(found => (found.From, found.To)),
            shared.Stretches.Select(found => (found.From, found.To))
        );
        Assert.Equal(own.Warnings.Order(), shared.Warnings.Order());
        Assert.DoesNotContain(own.Rows, row => row.HasRegionPrior);
        Assert.All(shared.Rows.Zip(own.Rows).Skip(1), pair =>
        {
            Assert.True(pair.First is { HasRegionPrior: true, IsExtrapolated: false, PValue: > 0.05 });
            Assert.Equal(pair.Second.PValue!.Value, pair.First.PValue!.Value, 0.02);
            Assert.Equal(pair.Second.LogBayesFactor!.Value, pair.First.LogBayesFactor!.Value, 0.5);
        });
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    public void NullPValuesAreValidAtEveryStage(bool isSparse, double spread)
    {
        ScanRegion Region(int seed) => new($"{seed}", () => MadeRegions.Of(seed, length: 32, isSparse, spread: spread));
        IEnumerable<RegionResult> results = RegionScan.Run(Enumerable.Range(0, 1500).Select(Region), "candidate");
        double[] best = [.. results.Select(result => result.Rows.Min(row => row.PValue!.Value))];
        foreach (double level in new[] { 0.01, 0.05, 0.15, 0.5 })
        {
            double expected = level * best.Length;
            double error = Math.Sqrt(expected);
            Assert.InRange(best.Count(p => p <= level), (0.7 * expected) - (3 * error), expected + (3 * error));
        }
    }

    [Fact]
    public void NeitherTheOrderOfCurvesNorTheirUnitsNorTheRegionsNameMatter()
    {
        RegionData data = MadeRegions.Of(seed: 4, isSparse: true, effect: 0.05);
        data.Curves.Values.Row(5).Clear();
        data.Curves.Values.Row(6).Clear();
        data.Curves.Values.Row(13).Clear();
        int[] order = [.. Enumerable.Range(0, MadeRegions.People).Select(i => ((i * 7) + 3) % MadeRegions.People)];
        var changed = new RegionData(
            new CurveSet(order.Select(i => data.Curves[i].ToArray().Select(value => 1e-30 * (value + 50)).ToArray())),
            data.Table.Select(order),
            [.. data.Candidates!.Select(snp => snp with { Values = [.. order.Select(i => snp.Values[i])] })]
        );

        RegionResult other = RegionScan
            .Run([new ScanRegion("other", () => changed)], MadeRegions.WithCovariates)
            .Single();
        IEnumerable<double> PValues(RegionResult result) => result.Rows.Select(row => row.PValue!.Value);
        Check.Close(PValues(MadeRegions.Scan(data, MadeRegions.WithCovariates)), PValues(other), 1e-9);
    }

    [Fact]
    public void ConstantConfoundedAndRepeatedCandidatesGetTheRowsOfTheirOwnFits()
    {
        RegionData plain = MadeRegions.Of(seed: 5);
        double[] sex = [.. Enumerable.Range(0, MadeRegions.People).Select(i => i % 2.0)];
        Candidate first = plain.Candidates![0];
        Candidate[] candidates =
        [
            new("flat", new double[sex.Length]),
            first,
            new("sex", sex),
            first with
            {
                Name = "twin",
            },
        ];
        RegionData data = plain with { Candidates = candidates };

        IReadOnlyList<ScanRow> rows = MadeRegions.Scan(data, MadeRegions.WithCovariates).Rows;
        IReadOnlyList<ScanRow> own = MadeRegions.Scan(data, MadeRegions.WithCovariates, RefitAll).Rows;
        Assert.Equal([own[0], own[2]], [rows[0], rows[2]]);
        Check.Mentions(rows[2].Reason!, "confounded");
        Assert.Equal(rows[1] with { Term = "twin" }, rows[3]);
        Assert.NotNull(rows[1].PValue);
    }

    [Fact]
    public void APValueIsNotExtrapolatedBeyondTheArrangementsThatThereAre()
    {
        RegionData data = MadeRegions.Of(seed: 6);
        double[] carriers = [.. Enumerable.Range(0, MadeRegions.People).Select(i => i < 2 ? 1.0 : 0)];
        var curves = Synthetic.Curves(MadeRegions.People, i =>
            data.Curves[i].ToArray().Plus(Synthetic.Bump(64, 50 * carriers[i]))
        );

        ScanRow row = MadeRegions.Scan(new RegionData(curves, data.Table, [new Candidate("two", carriers)])).Rows[0];
        Assert.False(row.IsExtrapolated);
        Assert.InRange(row.PValue!.Value, 0.3 / (40 * 39 / 2), 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AStrongEffectStandsOutFromManyCandidatesInFewResamples(bool refitsAll)
    {
        Candidate Unrelated(int seed) => MadeRegions.Of(seed, length: 4).Candidates![0] with { Name = $"{seed}" };
        Candidate[] others = [.. Enumerable.Range(100, 30).Select(Unrelated)];
        var options = new AnovaOptions { Permutations = 99, RefitAll = refitsAll };
        for (int seed = 1; seed <= 6; seed++)
        {
            RegionData data = MadeRegions.Of(seed, effect: 1.5);
            RegionData crowded = data with { Candidates = [data.Candidates![0], .. others] };
            ScanRow row = MadeRegions.Scan(crowded, options: options).Rows[0];
            Assert.InRange(row.PValue!.Value, 0.01, 0.05);
            Assert.False(row.IsExtrapolated);
        }
    }

    [Fact]
    public void CurvesThatACandidateFitsExactlyOrThatHoldOneCountGiveFiniteRows()
    {
        RegionData data = MadeRegions.Of(seed: 8);
        CurveSet exact = Synthetic.Curves(MadeRegions.People, i => Synthetic.Bump(64, data.Candidates![0].Values[i]));
        CurveSet single = Synthetic.Curves(MadeRegions.People, i =>
            [.. Enumerable.Range(0, 64).Select(t => i == 3 && t == 9 ? 1.0 : 0)]
        );
        foreach (CurveSet curves in new[] { exact, single })
        {
            Assert.All(MadeRegions.Scan(data with { Curves = curves }).Rows, row =>
            {
                Assert.InRange(row.PValue!.Value, FittedTail.Floor, 1);
                Assert.True(double.IsFinite(row.LogBayesFactor!.Value));
            });
        }

        Assert.All(MadeRegions.Scan(data with { Curves = single }).Rows, row => Assert.True(row.PValue > 0.05));
        Assert.True(MadeRegions.Scan(data with { Curves = exact }).Rows[0].PValue <= 1e-4);
    }
}
