using System.Diagnostics;
using System.Text;

namespace MarkovGrove.Tests;

public sealed class ScanFailureTests : ScanSandbox
{
    private string[] Quick => [.. Scan, "--permutations", "9"];

    private string[] Mistyped => ["scan", At("regions"), "--formula", "gruop", .. Flags, "--no-report"];

    [Fact]
    public void ShardsWithNoSuccessWarnAndTheirMergeIsRefused()
    {
        string[] parts = ["1/2", "2/2"];
        foreach (string part in parts)
        {
            Results shard = Succeed($"shard{part[0]}", [.. Mistyped, "--shard", part]);
            Check.Mentions(shard.Outcome!.Error, "warning: No region succeeded", "no column 'gruop'");
        }

        Check.Mentions(Refuse("merge", At("shard1"), At("shard2")), "No region succeeded", "no column 'gruop'");
        Assert.All(parts, part => Succeed($"shard{part[0]}", [.. Quick, "--shard", part]));
        Assert.Equal(1, Succeed("all", "merge", At("shard1"), At("shard2"), "--no-report").Summary.Number("failed"));
    }

    [Fact]
    public void AShardWithNoRegionsWarns() =>
        Check.Mentions(Succeed("out", [.. Quick, "--shard", "30/30"]).Outcome!.Error, "has no regions");

    [Fact]
    public void AScanInWhichAllIsSkippedIsRefused()
    {
        string constant = Write("snps.csv", "id,rs1,rs2\n" + Sample.Lines(People, i => $"p{i},1,2"));
        string[] scan = ["scan", At("regions/r0.txt"), "--formula", "candidate", .. Flags, "--candidates", constant];
        Check.Mentions(Refuse(scan), "No region succeeded", "constant");
    }

    [Fact]
    public void ATableWithNoRegionsIsRefused()
    {
        string table = Write("empty.csv", "id,region,1,2,3,4,5,6,7,8\n");
        string[] snps = ["--candidates", Write("snps.txt", "rs1 A G 0 1 2 1\nrs2 A G 0 1 2 2\n")];
        string[] map = ["--region-candidates", Write("map.csv", "region,candidate\nr0,rs1\n")];
        Check.Mentions(
            Refuse(["scan", table, "--by", "region", "--formula", "candidate", .. snps, .. map]),
            "empty.csv"
        );
    }

    [Fact]
    public void AStoppedScanOfFailuresDoesNotHinderTheCorrectedOne()
    {
        StopAfter(regions: 3, Mistyped);
        Assert.Equal(1, Succeed("out", Quick).Summary.Number("failed"));
    }

    [Fact]
    public void ADamagedLineOfTheJournalIsDoneAgain()
    {
        string journal = StopAfter(regions: 4, Quick);
        string[] lines = File.ReadAllLines(journal);
        lines[3] = lines[3].With("\"pValue\":", "\"pValue\":1e-9,\"was\":");
        File.WriteAllText(journal, string.Join('\n', lines) + "\n");

        Results resumed = Succeed("out", Quick);
        Check.Mentions(resumed.Outcome!.Error, "Resuming: 2 of 24");
        resumed.AssertSameFilesAs(Succeed("whole", Quick));
    }

    [Fact]
    public void AJournalCutInItsFirstLineIsBegunAgain()
    {
        Write($"out/{ScanJournal.FileName}", "{\"optionsDig");
        Assert.Equal(Regions, Succeed("out", Quick).Summary.Number("regions"));
        Write($"other/{ScanJournal.FileName}", "{\"mine\":1}\n");
        Check.Mentions(Refuse([.. Quick, "--out", At("other")]), "did not write");
    }

    [Theory]
    [InlineData("scan-regions.jsonl")]
    [InlineData("scan.csv")]
    public void AChangedFileIsRefusedByReportMergeAndResuming(string name)
    {
        Succeed("out", Quick);
        Write($"out/{name}", File.ReadAllText(At($"out/{name}")).With("r11", "r99"));
        Check.Mentions(Refuse("report", At("out")), name, "checksum");
        Check.Mentions(Refuse("merge", At("out")), name, "checksum");
        Check.Mentions(Refuse([.. Quick, "--out", At("out")]), name, "checksum");
        Succeed("out", [.. Quick, "--restart"]).AssertSameFilesAs(Succeed("whole", Quick));
    }

    [Fact]
    public void ReportRepeatsAScansWarningsAndRefusesAxisLabels()
    {
        Succeed("out", Quick);
        Check.Mentions(Refuse("report", At("out"), "--y-label", "reads"), "Leave out --y-label");
        Check.Mentions(Succeed("out", "report", At("out")).Outcome!.Error, "warning: 1 of 24 regions failed");
    }

    [Theory]
    [InlineData("people.csv", "p0,g0", "p0,g1")]
    [InlineData("snps.csv", "p0,0,", "p0,2,")]
    [InlineData("map.csv", "rs1", "rs2")]
    [InlineData("table.csv", "p0,r0,", "p0,r0,1")]
    [InlineData("regions/r0.txt", "0 ", "1 ")]
    public void APipeCountsByTheBytesThatCameThroughIt(string input, string old, string replacement)
    {
        string[] scan = ScanOfEveryInput(byColumn: input == "table.csv");
        string text = File.ReadAllText(At(input));
        Results fromFile = Succeed("file", scan);

        File.Delete(At(input));
        using Process mkfifo = StartProgram(Places.Program("mkfifo"), [At(input)]);
        Assert.Equal(0, Finish(mkfifo).Status);
        void Send(string content) => _ = Task.Run(() => WriteToPipe(At(input), content));

        Send(text);
        Succeed("pipe", scan).AssertSameFilesAs(fromFile);
        Send(text);
        Check.Mentions(Succeed("pipe", scan).Outcome!.Error, "Resuming");
        Send(text.With(old, replacement));
        Check.Mentions(Refuse([.. scan, "--out", At("pipe")]), "other inputs");
    }

    [Fact]
    public void StandardInputCountsByItsBytes()
    {
        string design = File.ReadAllText(At("people.csv"));
        string[] scan =
        [
            "scan",
            "regions/r0.txt",
            "--formula",
            "group",
            "--design",
            "-",
            "--no-report",
            "--out",
            "out",
        ];
        Assert.Equal(0, Finish(Start(scan), design).Status);
        Check.Mentions(Finish(Start(scan), design.With("p0,g0", "p0,g1")).Error, "other inputs");
    }

    private static void WriteToPipe(string path, string text)
    {
        using var pipe = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        pipe.Write(Encoding.UTF8.GetBytes(text));
    }

    private string[] ScanOfEveryInput(bool byColumn)
    {
        string header = $"id,region,{string.Join(',', Enumerable.Range(1, Length))}\n";
        string table = Write("table.csv", header + Sample.Lines(People, i => $"p{i},r0,{Counts(0, i, ',')}"));
        string[] curves = byColumn ? [table, "--by", "region"] : [At("regions/r0.txt")];
        string snps = Write("snps.csv", "id,rs1,rs2\n" + Sample.Lines(People, i => $"p{i},{i % 3},{i / 12}"));
        string[] candidates =
        [
            "--candidates",
            snps,
            "--region-candidates",
            Write("map.csv", "region,candidate\nr0,rs1\n"),
        ];
        return
        [
            "scan",
            .. curves,
            "--formula",
            "candidate",
            .. Flags,
            .. candidates,
            "--permutations",
            "9",
            "--no-report",
        ];
    }

    /// <summary>Stops a scan into "out" once its journal has some regions, and returns the journal.</summary>
    private string StopAfter(int regions, string[] scan)
    {
        string journal = At($"out/{ScanJournal.FileName}");
        Disk.BeforeChange.Value = () =>
        {
            using TextReader lines = File.Exists(journal)
                ? new StreamReader(File.Open(journal, FileMode.Open, FileAccess.Read, FileShare.ReadWrite))
                : TextReader.Null;
            if (lines.ReadToEnd().Count(c => c == '\n') > regions)
            {
                throw new OperationCanceledException();
            }
        };
        Assert.Equal(1, Run([.. scan, "--out", At("out")]).Status);
        Disk.BeforeChange.Value = null;
        return journal;
    }
}
