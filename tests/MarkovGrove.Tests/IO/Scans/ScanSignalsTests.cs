using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

public sealed class ScanSignalsTests : Sandbox
{
    private const int People = 20;
    private const int Length = 16;

    private static readonly string[] Joints = ["hip", "knee", "ankle"];

    [Fact]
    public void ShardsMergeAndReportKeepTheSignals()
    {
        string[] scan = [.. Scan(Angles()), "--formula", "group"];
        Results whole = Succeed("whole", scan);
        Succeed("one", [.. scan, "--shard", "1/2"]);
        Succeed("two", [.. scan, "--shard", "2/2"]);
        Succeed("merged", "merge", At("one"), At("two"));
        Succeed("again", "report", At("merged"));

        ScanRecord record = ScanStore.Read(At("again"));
        ScanRow hit = record.Ranked.First();
        Assert.True(hit is { Region: "knee", Signal: "y", QValue: <= 0.05 });
        string[] fit = HitCommand.Arguments(record, Provenance.From(whole.Summary), hit);
        Results opened = Succeed("hit", [.. fit, "--no-report"]);
        Assert.Equal(2, opened.Term("group").GetProperty("signals").GetArrayLength());
        Assert.EndsWith(
            "q_value,signal,p_method,prior,bayes_factor",
            File.ReadLines(At("whole/scan.csv")).First(),
            StringComparison.Ordinal
        );
        Check.Mentions(File.ReadAllText(At("whole/stretches.csv")), "p_value,region,signal", ",knee,y");
        foreach (string file in ScanStore.Files)
        {
            Assert.Equal(File.ReadAllBytes(At($"whole/{file}")), File.ReadAllBytes(At($"again/{file}")));
        }

        Succeed("pooled", [.. scan.Except(["--signals", "axis"]), "--shard", "2/2"]);
        Check.Mentions(Refuse("merge", At("one"), At("pooled")), "other options");
    }

    [Fact]
    public void CandidatesGoByIdsByCurvesOrByObservations()
    {
        string[] scan = [.. Scan(Angles()), "--formula", "candidate", "--no-report", "--candidates"];
        string Bimbam(int count, Func<int, int> dosage) =>
            Write("snps.txt", $"rs1 A G {string.Join(' ', Enumerable.Range(0, count).Select(dosage))}\n");
        string TableOf(string folder, string candidates)
        {
            Succeed(folder, [.. scan, candidates]);
            return File.ReadAllText(At($"{folder}/scan.csv"));
        }

        string byIds = TableOf(
            "ids",
            Write("snps.csv", "id,rs1\n" + Sample.Lines(People, i => $"p{19 - i},{(19 - i) % 2}"))
        );

        Assert.True(ScanStore.Read(At("ids")).Ranked.First() is { Region: "knee", Signal: "y", PValue: <= 0.01 });
        Assert.Equal(byIds, TableOf("curves", Bimbam(2 * People, curve => curve / 2 % 2)));
        Assert.Equal(byIds, TableOf("observations", Bimbam(People, person => person % 2)));
        Check.Mentions(Refuse([.. scan, Bimbam(2 * People, curve => curve % 2)]), "are one observation");
        Check.Mentions(Refuse([.. scan, Bimbam(People + 1, curve => curve % 2)]), "40 curves in 20 observations");
    }

    [Fact]
    public void AMissingSignalFailsItsRegionUnlessItsObservationIsDropped()
    {
        string[] scan = [.. Scan(Angles(without: "hip,p3,g1,y,")), "--formula", "group", "--no-report"];
        Succeed("strict", scan);
        Succeed("lenient", [.. scan, "--drop-incomplete"]);

        Check.Mentions(ScanStore.Read(At("strict")).Rows.Single(row => row.Status == ScanStatus.Failed).Reason!, "p3");
        Assert.Equal(0, ScanStore.Read(At("lenient")).Failed);
        Check.Mentions(string.Join('\n', ScanStore.Read(At("lenient")).Warnings()), "1 observation left out");
    }

    [Fact]
    public void SubjectsAreTheUnits()
    {
        string[] scan = [.. Scan(Angles()), "--subject", "id", "--formula", "candidate", "--no-report"];
        string snps = Write("snps.csv", "id,rs1,rs2\n" + Sample.Lines(People, i => $"p{i},{i % 2},{i % 3}"));
        Succeed("scan", [.. scan, "--candidates", snps, "--variances", "equal"]);

        Assert.True(ScanStore.Read(At("scan")).Ranked.First() is { Region: "knee", Term: "rs1", Signal: "y" });
    }

    [Fact]
    public void AReadersSignalsAreOneRegion()
    {
        string epochs = Places.Fixture("cases/channels-in-columns/epochs.csv");
        string[] scan = ["scan", epochs, "--time", "time", "--value", "Fz,Cz,Pz", "--formula", "condition"];
        Succeed("scan", [.. scan, "--signals", "signal", "--permutations", "199", "--no-report"]);

        Assert.True(Assert.Single(ScanStore.Read(At("scan")).Rows) is { Region: "epochs", Signal: "Cz" });
        Check.Mentions(Refuse([.. scan, "--signals", "signal", "--by", "signal"]), "--by and --signals");
    }

    private static string[] Scan(string file) =>
        ["scan", file, "--by", "joint", "--signals", "axis", "--permutations", "199"];

    /// <summary>Two axes of three joints. The groups differ in the knee's y.</summary>
    private string Angles(string without = "nothing")
    {
        var random = new RandomStream(1, "angles");
        string Row(string joint, int person, string axis)
        {
            double height = (joint, axis) == ("knee", "y") ? 6 * (person % 2) : 0;
            double[] curve = Synthetic.White(Length, random).Plus(Synthetic.Bump(Length, height, width: 0.1));
            string values = string.Join(',', curve.Select(value => ForeignFormat.Text(value)));
            return $"{joint},p{person},g{person % 2},{axis},{values}\n";
        }

        IEnumerable<string> rows =
            from joint in Joints
            from person in Enumerable.Range(0, People)
            from axis in "xy"
            select Row(joint, person, $"{axis}");
        string kept = string.Concat(rows.Where(row => !row.StartsWith(without, StringComparison.Ordinal)));
        return Write("angles.csv", $"joint,id,group,axis,{string.Join(',', Enumerable.Range(1, Length))}\n{kept}");
    }
}
