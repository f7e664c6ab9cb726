namespace MarkovGrove.Tests;

public sealed class AdjustedScanTests
{
    [Theory]
    [InlineData("candidate + adjust(sex + num(age))")]
    [InlineData("sex + candidate + adjust(num(a*))")]
    public void SharedWorkGivesWhatRefittingDoes(string formula)
    {
        RegionData data = MadeRegions.Of(seed: 1, effect: 3);
        IReadOnlyList<ScanRow> shared = MadeRegions.Scan(data, formula).Rows;
        IReadOnlyList<ScanRow> own = MadeRegions.Scan(data, formula, new AnovaOptions { RefitAll = true }).Rows;

        Assert.Equal([false, true, true], shared.Select(row => row.HasRegionPrior));
        Assert.InRange(shared[0].PValue!.Value, 0, 1e-3);
        Check.Close(own.Select(row => row.PValue!.Value), shared.Select(row => row.PValue!.Value), 0.02);
        Check.Close(own.Select(row => row.LogBayesFactor!.Value), shared.Select(row => row.LogBayesFactor!.Value), 0.5);
    }

    [Fact]
    public void WhatIsAdjustedForLeavesNoTrace()
    {
        const string Formula = "candidate + adjust(sex)";
        RegionData data = MadeRegions.Of(seed: 2);
        CurveSet bySex = Synthetic.Curves(MadeRegions.People, i =>
            data.Curves[i].ToArray().Plus(Synthetic.Bump(64, i % 2 == 0 ? -10 : 10))
        );
        IEnumerable<double> Evidence(RegionData region) =>
            MadeRegions.Scan(region, Formula).Rows.Select(row => row.LogBayesFactor!.Value);
        Check.Close(Evidence(data), Evidence(data with { Curves = bySex }), 1e-3);
    }
}
