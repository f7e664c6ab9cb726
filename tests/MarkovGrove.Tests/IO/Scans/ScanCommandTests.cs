using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

public sealed class ScanCommandTests : ScanSandbox
{
    [Fact]
    public void ThreadsAndShardsGiveTheSameTable()
    {
        Results one = Succeed("one", [.. Scan, "--threads", "1"]);
        Succeed("two", [.. Scan, "--threads", "2"]).AssertSameFilesAs(one);
        string[] shards =
        [
            .. Enumerable
                .Range(1, 4)
                .Select(shard => Succeed($"shard{shard}", [.. Scan, "--shard", $"{shard}/4"]).Folder),
        ];
        Succeed("merged", ["merge", .. shards.Reverse(), "--no-report"]).AssertSameFilesAs(one);

        List<Dictionary<string, string>> rows = one.Rows("scan.csv");
        Assert.Equal(
            "region,term,status,log_bayes_factor,pjap,p_value,q_value,p_method,prior,bayes_factor",
            string.Join(',', rows[0].Keys)
        );
        Check.Mentions(rows[7]["status"], "failed: r7.txt", "line 2", "'three'");
        Assert.All(rows.Where((_, r) => r % 3 == 0), row => Assert.True(NaturalOrder.Number(row["q_value"]) <= 0.05));
        using var parquet = IO.Table.Open(At("one/scan.parquet"), new ReadOptions(), wanted: []);
        Assert.Equal(
            rows.Select(row => $"{row["region"]} {row["p_value"]}"),
            parquet.Sample.Select(row => $"{row.Cells[0]} {row.Cells[5].Replace("NaN", "", StringComparison.Ordinal)}")
        );
    }

    [Fact]
    public void AScanSpoiltByAMistypedColumnSaysSoAndCanBeRunAgain()
    {
        Check.Mentions(
            Refuse(["scan", At("regions"), "--formula", "gruop", .. Flags, "--no-report", "--out", At("out")]),
            "24 of 24 regions failed",
            "no column 'gruop'"
        );
        Assert.Equal(1, Succeed("out", [.. Scan, "--permutations", "0"]).Summary.Number("failed"));
    }

    [Fact]
    public void MergeRefusesMissingRepeatedAndMismatchedShards()
    {
        string Shard(string folder, string part, params string[] more) =>
            Succeed(folder, [.. Scan, "--permutations", "9", "--shard", part, .. more]).Folder;
        string first = Shard("a", "1/2");
        string second = Shard("b", "2/2");
        Check.Mentions(Refuse("merge", first), "missing: 2/2");
        Check.Mentions(Refuse("merge", first, second, second), "2/2 is given more than once");
        Check.Mentions(Refuse("merge", first, Shard("c", "2/2", "--seed", "5")), "other options");
        Check.Mentions(Refuse("merge", first, Shard("d", "2/3")), "another number of shards");
        Write("regions/r0.txt", Sample.Lines(People, i => Counts(1, i, ' ')));
        Check.Mentions(Refuse("merge", first, Shard("e", "2/2")), "other inputs");
        Check.Mentions(Refuse([.. Scan, "--shard", "0/2"]), "I from 1 to N");
    }

    [Fact]
    public void AKilledScanResumesUnlessSomethingChanged()
    {
        string[] scan = [.. Scan, "--permutations", "99999"];
        string journal = At($"killed/{ScanJournal.FileName}");
        string design = File.ReadAllText(At("people.csv"));
        KillAfterARegion(scan, "killed");

        File.AppendAllText(journal, "{\"region\":\"r2");
        Assert.False(File.Exists(At("killed/scan.csv")));
        Check.Mentions(Refuse("merge", At("killed")), "not finished");
        Check.Mentions(Refuse([.. scan, "--seed", "2", "--out", At("killed")]), "other options", "--restart");
        Write("people.csv", design.With("p0,g0", "p0,g1"));
        Check.Mentions(Refuse([.. scan, "--out", At("killed")]), "other inputs");
        Write("people.csv", design);

        Results resumed = Succeed("killed", scan);
        Assert.Matches(@"Resuming: [1-9]\d? of 24", resumed.Outcome!.Error);
        resumed.AssertSameFilesAs(Succeed("whole", scan));
        Assert.False(File.Exists(journal));
        Assert.DoesNotContain(
            "Resuming",
            Succeed("killed", [.. Scan, "--permutations", "9", "--restart"]).Outcome!.Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ATableInAnyRowOrderEqualsTheFolderAndItsHitsOpenAsFits()
    {
        File.Delete(At("regions/r7.txt"));
        string RowInReverse(int at)
        {
            int person = at / Regions;
            int region = Regions - 1 - (at % Regions);
            return region == DamagedRegion ? "" : $"p{person},r{region},{Counts(region, person, ',')}";
        }

        string header = $"id,channel,{string.Join(',', Enumerable.Range(1, Length))}\n";
        string table = header + Sample.Lines(People * Regions, RowInReverse);
        Results split = Succeed(
            "split",
            ["scan", Write("all.csv", table), "--by", "channel", "--formula", "group", .. Flags]
        );
        Succeed("files", Scan);
        Assert.Equal(Table("files"), Table("split"));

        ScanRecord record = ScanStore.Read(split.Folder);
        ScanRow hit = record.Ranked.First();
        string[] fit = HitCommand.Arguments(record, Provenance.From(split.Summary), hit);
        Assert.Equal(
            hit.LogBayesFactor,
            Succeed("hit", [.. fit, "--no-report"]).Term("group").Number("logBayesFactor")
        );
        Check.Mentions(
            System.Net.WebUtility.HtmlDecode(File.ReadAllText(At("split/report.html"))),
            Shell.Line(fit),
            "P-values against chance"
        );
    }

    [Fact]
    public void CandidatesComeInThreeLayoutsAndBelongToTheirRegions()
    {
        string Dosage(int snp, int person) =>
            (snp, person) switch
            {
                (0, 3) => "NA",
                (0, _) => $"{person % 2}",
                (1, _) => $"{person % 3}.5",
                _ => "1",
            };
        IEnumerable<int> people = Enumerable.Range(0, People);
        string OfSnp(int snp) => string.Join(' ', people.Select(person => Dosage(snp, person)));
        string OfPerson(int person) => $"p{person},{Dosage(0, person)},{Dosage(1, person)},{Dosage(2, person)}";
        string ByRow(string alleles) => Sample.Lines(3, snp => $"rs{snp} {alleles}{OfSnp(snp)}");
        string map = Write("map.csv", "region,candidate\nr0,rs0\nr0,rs1\nr0,rs2\nr1,rs1\n");
        Results With(string name, string text)
        {
            string[] candidates = ["--candidates", Write($"{name}.txt", text), "--region-candidates", map];
            return Succeed(
                name,
                ["scan", At("regions"), "--formula", "candidate", .. Flags, .. candidates, "--no-report"]
            );
        }

        Results bimbam = With("bimbam", ByRow("A G "));
        With("rows", $"snp {string.Join(' ', people.Select(person => $"p{person}"))}\n{ByRow("")}");
        With("columns", "id,rs0,rs1,rs2\n" + Sample.Lines(People, i => OfPerson(People - 1 - i)));
        Assert.Equal(Table("bimbam"), Table("rows"));
        Assert.Equal(Table("bimbam"), Table("columns"));
        Assert.Equal(
            ["r0 rs0 ok", "r0 rs1 ok", "r0 rs2 skipped: constant", "r1 rs1 ok", "r2  skipped: no candidates"],
            bimbam.Rows("scan.csv").Take(5).Select(row => string.Join(' ', row.Values.Take(3)))
        );

        ScanRecord record = ScanStore.Read(bimbam.Folder);
        Results fit = Succeed(
            "hit",
            [.. HitCommand.Arguments(record, Provenance.From(bimbam.Summary), record.Ranked.First()), "--no-report"]
        );
        Assert.Equal(record.Rows.First().LogBayesFactor, fit.Term("num(candidate)").Number("logBayesFactor"));
    }

    [Fact]
    public void TheKnownDsQtlLeadsItsRegion()
    {
        string[] inputs = [Places.Study("dsqtl-counts.dat"), "--candidates", Places.Study("dsqtl-genotypes.txt")];
        Succeed("out", ["scan", .. inputs, "--formula", "candidate", "--permutations", "999", "--no-report"]);
        ScanRow[] ranked = [.. ScanStore.Read(At("out")).Ranked];
        Assert.Equal(
            ["chr17.10161485", "chr17.10162386", "chr17.10162786"],
            ranked.Take(3).Select(row => row.Term).Order()
        );
        Assert.True(ranked[0].PValue <= 0.005);
        Assert.True(ranked[2].LogBayesFactor > ranked.Skip(3).Max(row => row.LogBayesFactor) + 10);
    }
}
