using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

public sealed class ScanByLabelTests : Sandbox
{
    private static readonly string Epochs = Places.Fixture("cases/channels-in-columns/epochs.csv");

    private static string[] Channels =>
        ["scan", Epochs, "--time", "time", "--value", "Fz,Cz,Pz", "--formula", "condition", "--permutations", "199"];

    [Theory]
    [InlineData]
    [InlineData("--by", "signal", "--id", "epoch")]
    public void SignalsAreRegionsAndTheHitOpens(params string[] flags)
    {
        Results scan = Succeed("scan", [.. Channels, .. flags, "--no-report"]);

        ScanRecord record = ScanStore.Read(At("scan"));
        ScanRow hit = record.Ranked.First();
        string[] fit = HitCommand.Arguments(record, Provenance.From(scan.Summary), hit);

        Assert.Equal(["Cz", "Fz", "Pz"], RegionsOf(scan));
        Assert.Equal("Cz", hit.Region);
        Assert.True(Succeed("hit", [.. fit, "--no-report"]).Term("condition").GetProperty("pValue").GetDouble() < 0.01);
    }

    [Fact]
    public void ConditionsChooseRegionsAndCurves()
    {
        Results scan = Succeed("scan", [.. Channels, "--where", "signal!=Fz", "--where", "epoch!=0", "--no-report"]);

        Assert.Equal(["Cz", "Pz"], RegionsOf(scan));
        Assert.Contains("'Cz', 'Fz', 'Pz'", Refuse([.. Channels, "--where", "signal!=Oz"]), StringComparison.Ordinal);
    }

    [Fact]
    public void AValueNeedsToBeInOnlyOneRegionOfATable()
    {
        string rows = Sample.Lines(17, i => $"r{i / 8 % 2},p{i},g{i % 2},{Sample.Row(i % 6)}");
        string table = Write("table.csv", $"region,id,group,1,2,3,4,5,6,7,8\n{rows}");
        string[] scan = ["scan", table, "--by", "region", "--formula", "group", "--no-report"];

        Assert.Equal(["r0", "r1"], RegionsOf(Succeed("one", [.. scan, "--where", "id!=p16"])));
        Assert.Equal(["r1"], RegionsOf(Succeed("two", [.. scan, "--where", "region=r1"])));
        Assert.Contains("No curve has 'p61'", Refuse([.. scan, "--where", "id!=p61"]), StringComparison.Ordinal);
    }

    [Fact]
    public void ARegionDoesNotPoolSignals()
    {
        string[] scan = [.. Channels[..6], "--by", "condition", "--formula", "num(epoch)", "--no-report"];
        Assert.Equal(["a", "b"], RegionsOf(Succeed("scan", [.. scan, .. Advice.Conditions(Refuse(scan))])));
    }

    [Fact]
    public void ColumnsAreSplitByALabelOfTheDesign()
    {
        string rows = Sample.Lines(8, t =>
            $"{t},{string.Join(',', Enumerable.Range(0, 12).Select(i => Sample.Cell(i % 6, t)))}"
        );
        string file = Write(
            "columns.csv",
            $"t,{string.Join(',', Enumerable.Range(0, 12).Select(i => $"c{i}"))}\n{rows}"
        );
        string design = Write("design.csv", "id,side,group\n" + Sample.Lines(12, i => $"c{i},s{i / 6},g{i % 2}"));
        string[] flags = ["--transpose", "--time", "t", "--design", design, "--formula", "group", "--no-report"];

        Assert.Equal(["s0", "s1"], RegionsOf(Succeed("scan", ["scan", file, "--by", "side", .. flags])));
    }

    [Fact]
    public void TheSignalsOfAFolderAreRegions()
    {
        for (int trial = 0; trial < 6; trial++)
        {
            string rows = Sample.Lines(8, t => $"{t},{Sample.Cell(trial, t)},{Sample.Cell(5 - trial, 7 - t)}");
            Write($"trials/t{trial}.csv", $"t,hip,knee\n{rows}");
        }

        string design = Write("design.csv", "file,group\n" + Sample.Lines(6, i => $"t{i}.csv,g{i % 2}"));
        string[] flags = [At("trials"), "--time", "t", "--design", design, "--formula", "group", "--no-report"];

        Results scan = Succeed("scan", ["scan", .. flags, "--value", "hip,knee"]);
        Results region = Succeed("region", ["fit", .. flags, "--value", "hip,knee", "--region", "knee"]);
        Results alone = Succeed("alone", ["fit", .. flags, "--value", "knee"]);

        Assert.Equal(["hip", "knee"], RegionsOf(scan));
        Assert.Equal(alone.Term("group").Number("logBayesFactor"), region.Term("group").Number("logBayesFactor"));
    }

    private static string[] RegionsOf(Results scan) =>
        [.. scan.Rows("scan.csv").Where(row => row["p_value"] != "").Select(row => row["region"]).Order()];
}
