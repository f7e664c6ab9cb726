using System.Net;

namespace MarkovGrove.Tests;

public sealed class ScanPageTests : Sandbox
{
    [Fact]
    public void ThePageAndTheTerminalGiveBasesAndMarkWhatWasNotCounted()
    {
        RegionResult[] regions =
        [
            GivenScan.Result("<i>", new GenomicRange("chr7", 1000, 1095) { Bin = 10 }, pValue: 2e-9),
            GivenScan.Result("null", new GenomicRange("chr<8>", 0, 160) { Bin = 10 }, pValue: 0.5),
        ];
        (GivenScan.Of(regions) with { Flags = ["--bin", "10", "--window", "500"] }).Into(At("scan"));
        string printed = Succeed("out", "report", At("scan")).Outcome!.Output;
        string page = File.ReadAllText(At("out/report.html"));

        string[] shown = ["2e-9*", "4e-9*", "chr7:1007 G", "chr7:1001-1095: level +1", "0.693†", "* The p-value is"];
        Check.Mentions(printed, shown);
        Check.Mentions(WebUtility.HtmlDecode(page), shown);
        Check.Mentions(
            page,
            "id=\"manhattan\"",
            "bins of 10 bases",
            "within 500 bases",
            "For 1 test that no resample",
            "Of 2 candidates, 1 showed"
        );
        Check.Mentions(File.ReadAllText(At("out/figures/manhattan.svg")), "v&lt;i&gt;", "extrapolated p-value");
        Assert.DoesNotMatch("<i>|<8>", page);
    }

    [Fact]
    public void ALimitedBayesFactorIsStoredAndMarked()
    {
        RegionResult plain = GivenScan.Result("a", new GenomicRange("chr1", 0, 16), pValue: 0.5);
        ScanRow row = plain.Rows[0] with { Region = "b", HasRegionPrior = false, IsLimited = true };
        var limited = new RegionResult("b", hasCandidates: true, [row], warnings: [], []) { Range = plain.Range };
        GivenScan.Of([plain, limited]).Into(At("scan"));
        Results redrawn = Succeed("out", "report", At("scan"));
        string page = WebUtility.HtmlDecode(File.ReadAllText(At("out/report.html")));

        Assert.Equal(2, redrawn.Summary.Number("testVersion"));
        Assert.Equal(["model", "limited"], redrawn.Rows("scan.csv").Select(cells => cells["bayes_factor"]));
        Check.Mentions(redrawn.Outcome!.Output, "0.693‡", "‡ Lowered");
        Check.Mentions(page, "0.693‡", "‡ Lowered", "For 1 test whose high PJAP", "a mean of Bayes factors");
    }

    [Fact]
    public void AOneSidedScanSaysSo()
    {
        RegionResult region = GivenScan.Result("a", new GenomicRange("chr1", 0, 16), pValue: 0.5);
        var options = new AnovaOptions { Alternative = Alternative.Less };
        (GivenScan.Of([region]) with { Options = options, WithReport = true }).Into(At("out"));

        string page = WebUtility.HtmlDecode(File.ReadAllText(At("out/report.html")));
        Check.Mentions(page, "one-sided, for a candidate's slope below zero", "only the points and the levels");
    }

    [Fact]
    public void AScanOffAGenomeHasNoneOfThat()
    {
        Results old = Succeed("out", "report", Places.Fixture("format-2/scan"));
        Assert.DoesNotMatch(
            "manhattan|extrapolated|genome|prior fitted|‡|mean of Bayes",
            File.ReadAllText(At("out/report.html"))
        );
        Assert.DoesNotContain("hits.bed", old.Summary.Strings("files"));
        Assert.All(old.Rows("scan.csv"), row => Assert.Equal(["counted", "own", "model"], row.Values.Skip(7)));
    }
}
