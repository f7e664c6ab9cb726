namespace MarkovGrove.Tests;

public sealed class CandidateFileTests : Sandbox
{
    private static readonly double[] Dosages = [1, 0, 0.5, 2, 0, 2];

    [Theory]
    [InlineData("region.csv", "snps-subject.csv")]
    [InlineData("region.csv", "snps-IID.csv")]
    [InlineData("region.csv", "snps.csv")]
    [InlineData("region-text.csv", "snps-text.csv")]
    public void NumericIdsMatchAsWordsDo(string region, string snps)
    {
        Succeed("out", Scan(region, snps));
        ScanRow[] rows = [.. ScanStore.Read(At("out")).Rows];
        Assert.Equal(["rs1", "rs2"], rows.Select(row => row.Term).Order());
        Assert.Equal(62.4, rows.Single(row => row.Term == "rs1").LogBayesFactor!.Value, 0.1);
    }

    [Fact]
    public void IdsThatDoNotMatchAreShown()
    {
        Study study = Study.Read(Case("region-text.csv"));
        CandidateFile file = CandidateFile.Read(Case("snps-other-ids.csv"), mapPath: null, new ReadOptions());
        Check.Mentions(Check.Refused(() => file.For("r", study.Content)), "'p1001'", "'NA1022'");
    }

    [Theory]
    [InlineData("rs1, A, T, 1, 0, 0.5, 2, 0, 2", "rs1")]
    [InlineData("rs1, A, T, 1 0 0.5 2 0 2", "rs1")]
    [InlineData("rs1 A T 1,0,0.5,2,0,2\nrs2\tC\tG\t1, 0, 0.5 2 0 2", "rs1 rs2")]
    [InlineData("rs1;A;T;1;0;0,5;2;0;2", "rs1")]
    [InlineData("rs1 1 2 1 0 0.5 2 0 2", "rs1")]
    [InlineData("rs1 A T 1 0 0.5 2 0 2\n77 A T 1 0 0.5 2 0 2\n78 C T 1 0 0.5 2 0 2", "rs1 77 78")]
    [InlineData("rs1 1 3 1 0 0.5 2 0 2\n77 4 2 1 0 0.5 2 0 2", "rs1 77")]
    [InlineData("snp,a1,a2,16,15,14,13,12,11\nrs1,A,T,2,0,2,0.5,0,1", "rs1")]
    [InlineData("16 15 14 13 12 11\nrs1 2 0 2 0.5 0 1\nrs2 2 0 2 0.5 0 1", "rs1 rs2")]
    [InlineData("15 16 14 13 12 11\nrs1 0 2 2 0.5 0 1\nrs2 0 2 2 0.5 0 1", "rs1 rs2")]
    [InlineData(",15,16,14,13,12,11\nrs1,0,2,2,0.5,0,1", "rs1")]
    [InlineData("rs1,code\n2,16\n0,15\n2,14\n0.5,13\n0,12\n1,11", "rs1")]
    [InlineData(",IID,rs1\n1,16,2\n2,15,0\n3,14,2\n4,13,0.5\n5,12,0\n6,11,1", "rs1")]
    [InlineData("FID IID rs1\nf 16 2\nf 15 0\nf 14 2\ng 13 0.5\ng 12 0\ng 11 1", "rs1")]
    [InlineData("snp\n1\n0\n0.5\n2\n0\n2", "snp")]
    public void EveryFormGivesTheSameDosages(string text, string names)
    {
        Candidate[] candidates = Read(text, new ReadOptions());
        Assert.Equal(names.Split(' '), candidates.Select(candidate => candidate.Name));
        Assert.All(candidates, candidate => Assert.Equal(Dosages, candidate.Values));
    }

    [Fact]
    public void UnmatchedSerialNumbersAreNoCandidateButAgesAre()
    {
        string serials = "code,rs1\n" + Sample.Lines(6, i => $"{2001 + i},{i % 3}");
        Check.Mentions(Check.Refused(() => Read(serials, new ReadOptions())), "'code'", "'2001'");
        Assert.Equal("age", Assert.Single(Read("age\n23\n61\n35\n47\n52\n29", new ReadOptions())).Name);
    }

    [Fact]
    public void AnIdThatCannotBeUsedIsRefused() =>
        Check.Mentions(
            Check.Refused(() => Read("rs1 A T 1 0 0.5 2 0 2", new ReadOptions { Id = ["id"] })),
            "Id matches nothing"
        );

    [Fact]
    public void AFitSaysWhenCandidatesGoByRowOrder()
    {
        string snp = Write("snp.txt", "rs1, A, T, 1, 0, 0.5, 2, 0, 2\n");
        string[] flags = ["--formula", "candidate", "--candidates", snp, "--candidate", "rs1", "--no-report"];
        Outcome outcome = Run(["fit", Curves(), .. flags, "--out", At("out")]);
        Check.Mentions(outcome.Output, "snp.txt, matched by row order.");
    }

    [Fact]
    public void AScanSaysWhatGoesByRowOrder()
    {
        string snp = Write("snp.txt", "rs1, A, T, 1, 0, 0.5, 2, 0, 2\n");
        string design = Write("design.csv", Sample.Design);
        string[] flags = ["--formula", "candidate", "--candidates", snp, "--design", design, "--no-report"];
        Outcome outcome = Run(["scan", Write("bare.csv", Sample.Bare), .. flags, "--out", At("out")]);
        Check.Mentions(outcome.Error, "snp.txt, matched by row order.", "design.csv, matched by row order.");
    }

    private static string Case(string file) => Places.Fixture($"cases/candidate-numeric-ids/{file}");

    private static string[] Scan(string region, string snps) =>
        ["scan", Case(region), "--formula", "candidate", "--candidates", Case(snps), "--no-report"];

    private string Curves() =>
        Write("curves.csv", "id,t1,t2,t3,t4,t5,t6,t7,t8\n" + Sample.Lines(6, i => $"{11 + i},{Sample.Row(i)}"));

    private Candidate[] Read(string text, ReadOptions options)
    {
        Study study = Study.Read(Curves(), options: options);
        return CandidateFile.Read(Write("snps.txt", text + "\n"), mapPath: null, options).For("r", study.Content);
    }
}
