using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

/// <summary>The tool on a genome's own files.</summary>
public sealed class GenomeScanTests : WorkflowSandbox
{
    public GenomeScanTests() => CopyExamples();

    private string[] Flags =>
        ["--regions", Example("peaks.bed"), "--candidates", Example("variants.vcf.gz"), "--window", "500"];

    private string[] Scan => ["scan", Example("tracks"), "--formula", "candidate", .. Flags, "--no-report"];

    [Fact]
    public void TheDsQtlStudyGivesTheSameRowsAsItsTextFiles()
    {
        string counts = Places.Study("dsqtl-counts.dat");
        string genotypes = Places.Study("dsqtl-genotypes.txt");
        string[] writing = [Places.Fixture("genome/write_dsqtl.py"), counts, genotypes, At("dsqtl")];
        Assert.Equal(0, Finish(StartProgram(Places.PythonWith("pyBigWig"), writing)).Status);

        string[] question = ["--formula", "candidate", "--permutations", "999", "--no-report"];
        string[] variants = ["--candidates", At("dsqtl/variants.vcf"), "--window", "3000"];
        Succeed("text", ["scan", counts, "--candidates", genotypes, .. question]);
        Succeed("genome", ["scan", At("dsqtl/tracks"), "--regions", At("dsqtl/regions.bed"), .. variants, .. question]);

        ScanRow[] text = [.. ScanStore.Read(At("text")).Ranked];
        ScanRow[] genome = [.. ScanStore.Read(At("genome")).Ranked];
        Assert.Equal(text.Select(row => (row.Term, row.PValue)), genome.Select(row => (row.Term, row.PValue)));
        Check.Close(
            text.Select(row => row.LogBayesFactor!.Value),
            genome.Select(row => row.LogBayesFactor!.Value),
            1e-4
        );
        Assert.Equal([10161485, 10162386, 10162786], genome.Take(3).Select(row => row.Position).Order());
    }

    [Fact]
    public void ThreadsShardsAndAnIndexGiveTheSameFiles()
    {
        Results one = Succeed("one", [.. Scan, "--threads", "1"]);
        string Shard(int shard) => Succeed($"shard{shard}", [.. Scan, "--shard", $"{shard}/3"]).Folder;
        Succeed("merged", "merge", Shard(3), Shard(1), Shard(2), "--no-report").AssertSameFilesAs(one);

        File.Delete(Example("variants.vcf.gz.tbi"));
        Succeed("two", [.. Scan, "--threads", "2"]).AssertSameFilesAs(one);
    }

    [Fact]
    public void TheHitLiesWhereItWasSimulatedAndOpensAsAFit()
    {
        Results scan = Succeed("scan", Scan);
        ScanRecord record = ScanStore.Read(At("scan"));
        ScanRow best = record.Ranked.First();
        Assert.True(best is { Region: "peak2", Term: "rs6", Position: 7030, QValue: <= 0.05 });

        string[] command = [.. HitCommand.Arguments(record, Provenance.From(scan.Summary), best), "--no-report"];
        Results fit = Succeed("fit", command);
        Check.Relative(best.LogBayesFactor!.Value, fit.Term("num(candidate)").Number("logBayesFactor"), 1e-9);
    }

    [Fact]
    public void ADamagedTrackStopsOnlyTheShardThatReadsIt()
    {
        string track = Example("tracks/s05.bw");
        byte[] damaged = File.ReadAllBytes(track);
        damaged[LastBlockOf(track) + 10] ^= 0xFF;
        File.WriteAllBytes(track, damaged);

        Succeed("first", [.. Scan, "--shard", "1/2"]);
        Outcome stopped = Run([.. Scan, "--shard", "2/2", "--out", At("second")]);
        Assert.Equal(2, stopped.Status);
        Check.Mentions(stopped.Error, "s05.bw", "damaged at byte");
        Assert.False(File.Exists(At("second/scan.csv")));
    }

    [Fact]
    public void AKilledScanResumesUnlessAFileOrTheWindowChanged()
    {
        string[] scan = [.. Scan, "--permutations", "99999"];
        KillAfterARegion(scan, "killed");
        string[] wider = [.. scan.Select(argument => argument == "500" ? "600" : argument)];
        Check.Mentions(Refuse([.. wider, "--out", At("killed")]), "other options");

        string track = Example("tracks/s01.bw");
        byte[] own = File.ReadAllBytes(track);
        File.Copy(Example("tracks/s02.bw"), track, overwrite: true);
        Check.Mentions(Refuse([.. scan, "--out", At("killed")]), "other inputs");
        File.WriteAllBytes(track, own);

        Results resumed = Succeed("killed", scan);
        Assert.Matches("Resuming: [1-4] of 4", resumed.Outcome!.Error);
        resumed.AssertSameFilesAs(Succeed("whole", scan));
    }

    [Fact]
    public void TheWorkflowGivesTheSameTable()
    {
        Assert.Equal(0, Snakemake(Example("tracks"), "candidate", Flags).Status);
        Succeed("direct", Scan);
        Assert.Equal(Table("direct"), Table("results"));
    }

    private static long LastBlockOf(string track)
    {
        using var file = new BigWigBytes(FileStamp.Of(track));
        return new BlockIndex(BigWigHeader.Read(file)).Blocks(file, start: 0, end: ulong.MaxValue).Last().Offset;
    }

    private string Example(string name) => At($"examples/genome/{name}");
}
