using System.Text.Json.Nodes;

namespace MarkovGrove.Tests;

public sealed class DamagedFolderTests : Sandbox
{
    private string[] Fit => ["fit", Write("curves.csv", Sample.Wide()), "--formula", "group", "--no-report"];

    [Theory]
    [InlineData("fit")]
    [InlineData("denoise")]
    public void AFlippedBitInAFormat1StateIsRefused(string kind)
    {
        CopyFormat1(kind);
        FlipBit("out/state.npz");
        Check.Mentions(Refuse("report", At("out")), "state.npz", "checksum");
    }

    [Theory]
    [InlineData("pValue", 0.77)]
    [InlineData("calledNodes", 777)]
    public void AFormat1SummaryThatItsStateDoesNotGiveIsRefused(string field, double value)
    {
        CopyFormat1("fit");
        JsonNode summary = JsonNode.Parse(File.ReadAllText(At("out/summary.json")))!;
        summary["terms"]![0]![field] = value;
        Write("out/summary.json", summary.ToJsonString());
        Check.Mentions(Check.Refused(() => ResultFolder.OpenAnova(At("out"))), "state.npz", "another run");
    }

    [Fact]
    public void AFlippedBitInAnyFileIsRefused()
    {
        foreach (string name in Succeed("out", Fit).Summary.Strings("files"))
        {
            FlipBit($"out/{name}");
            Check.Mentions(Check.Refused(() => ResultFolder.OpenAnova(At("out"))), name, "checksum");
            FlipBit($"out/{name}");
        }

        Assert.Equal(Sample.Values, ResultFolder.OpenAnova(At("out")).Curves.Values.Data);
    }

    [Fact]
    public void TheStateOfAnotherRunIsRefused()
    {
        Succeed("out", Fit);
        Succeed("other", [.. Fit, "--seed", "2"]);
        File.Copy(At("other/state.npz"), At("out/state.npz"), overwrite: true);
        Check.Mentions(Refuse("report", At("out")), "state.npz", "another run");
    }

    [Fact]
    public void AResavedTableIsKeptAndTheMessagesRemedyWorks()
    {
        Succeed("out", Fit);
        string table = File.ReadAllText(At("out/effects.csv"));
        string resaved = table.ReplaceLineEndings("\r\n");
        Write("out/effects.csv", resaved);
        Check.Mentions(Refuse("report", At("out"), "--out", At("out")), "effects.csv", "spreadsheet", "Rename");

        File.Move(At("out/effects.csv"), At("out/my effects.csv"));
        Succeed("out", "report", At("out"));
        Assert.Equal(table, File.ReadAllText(At("out/effects.csv")));
        Assert.Equal(resaved, File.ReadAllText(At("out/my effects.csv")));
    }

    [Fact]
    public void ReportRepeatsTheWarningsOfDenoising()
    {
        string gap = Sample.Wide().With(Sample.Row(0), $"{Sample.Cell(0, 0)},,{Sample.Row(0).Split(',', 3)[2]}");
        string[] warnings = Succeed("out", "denoise", Write("gap.csv", gap), "--no-report").Summary.Strings("warnings");
        Assert.NotEmpty(warnings);
        Check.Mentions(Succeed("out", "report", At("out")).Outcome!.Error, warnings);
    }

    [Fact]
    public void AFullDiskNamesTheFileAndLeavesTheEarlierResult()
    {
        Places.Need(File.Exists("/dev/full"), "/dev/full");
        Results earlier = Succeed("earlier", Fit);
        Results kept = Succeed("out", Fit);
        using (OutputFolder folder = OutputFolder.Open(At("out"), expected: [], inputFiles: []))
        {
            void Fill() => folder.Add("effects.csv", _ => File.WriteAllText("/dev/full", "row"));
            Check.Mentions(Assert.Throws<InputException>(Fill).Message, "effects.csv", "disk is full", "Free some");
        }

        kept.AssertSameFilesAs(earlier);
    }

    private void CopyFormat1(string kind)
    {
        foreach (string path in Directory.GetFiles(Places.Fixture($"format-1/{kind}")))
        {
            Write($"out/{Path.GetFileName(path)}", File.ReadAllBytes(path));
        }
    }

    private void FlipBit(string name)
    {
        byte[] bytes = File.ReadAllBytes(At(name));
        bytes[bytes.Length / 2] ^= 1;
        Write(name, bytes);
    }
}
