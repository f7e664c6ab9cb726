using System.Globalization;

namespace MarkovGrove.Tests;

public sealed class CompareCommandTests : Sandbox
{
    private static readonly string[] BySubject = ["--subject", "subject", "--signals", "joint"];

    [Fact]
    public void ItNamesTheSignalAndTheStretch()
    {
        Outcome outcome = Compare(Patient(trials: 4), BySubject);

        Check.Mentions(outcome.Output, "'p0' is outside the norm (p = 0.04)", "Higher in knee from 10 to 13");
        Assert.Matches("^p0,0.04,4,.*,knee$", File.ReadAllLines(At("out/compared.csv"))[1]);
        Assert.Contains("p0,10,13,1,level,", File.ReadAllText(At("out/stretches.csv")));
        Assert.DoesNotContain("trials", outcome.Error);
    }

    [Fact]
    public void ReportReopensTheFolderAsItWas()
    {
        Compare(Patient(trials: 4), BySubject);

        Assert.Equal(0, Run("report", At("out"), "--out", At("again")).Status);

        string[] files = ["summary.json", "compared.csv", "stretches.csv", "norm.csv"];
        Assert.All(files, file =>
            Assert.Equal(File.ReadAllText(At($"out/{file}")), File.ReadAllText(At($"again/{file}")))
        );
    }

    [Fact]
    public void FewTrialsAndUndeclaredSubjectsAreWarnedOf()
    {
        Check.Mentions(Compare(Patient(trials: 1), BySubject).Error, "about 4 trials");
        Check.Mentions(Compare(Patient(trials: 1), "--where", "joint=knee").Error, "--subject subject");
        Check.Mentions(Compare(Patient(trials: 4), "--subject", "subject").Error, "'joint' changes within subjects");
    }

    [Fact]
    public void AConditionAppliesToTheFilesThatHaveItsLabel()
    {
        string bare = Flat("bare.csv", points: 32);

        Outcome outcome = Compare(bare, "--where", "joint=knee", "--norm-where", "trial=t0");

        Check.Mentions(outcome.Output, "The norm has 24 individuals");
        Check.Mentions(Compare(bare, "--where", "side=left").Error, "Neither file has a label 'side'");
        Check.Mentions(Compare(Patient(trials: 1), "--where", "subject=p0").Error, "--new-where");
    }

    [Fact]
    public void OtherGridsNeedResampling()
    {
        string finer = Flat("finer.csv", points: 40);

        Check.Mentions(Compare(finer).Error, "finer.csv", "different grids", "--resample N");
        Assert.Equal(0, Compare(finer, "--resample", "32").Status);
    }

    private static string Points(int count) => string.Join(',', Enumerable.Range(0, count));

    private Outcome Compare(string file, params string[] flags)
    {
        string norm = People("norm.csv", prefix: "c", people: 24, trials: 4, bump: 0);
        return Run(["compare", file, "--norm", norm, "--out", At("out"), .. flags]);
    }

    private string Flat(string name, int points) =>
        Write(name, $"name,{Points(points)}\nx,{string.Join(',', Enumerable.Repeat("0.5", points))}\n");

    private string Patient(int trials) => People("patient.csv", prefix: "p", people: 1, trials, bump: 10);

    private string People(string name, string prefix, int people, int trials, double bump)
    {
        var random = new RandomStream(seed: 1, name);
        string Value(string joint, int point) =>
            (random.Normal() + (joint == "knee" && point is >= 10 and <= 13 ? bump : 0)).ToString(
                CultureInfo.InvariantCulture
            );
        string[] joints = ["hip", "knee"];
        IEnumerable<string> rows =
            from person in Enumerable.Range(0, people)
            from trial in Enumerable.Range(0, trials)
            from joint in joints
            let values = string.Join(',', Enumerable.Range(0, 32).Select(point => Value(joint, point)))
            select $"{prefix}{person},t{trial},{joint},{values}\n";
        return Write(name, $"subject,trial,joint,{Points(32)}\n{string.Concat(rows)}");
    }
}
