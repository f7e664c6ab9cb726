using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

/// <summary><c>--alternative</c>. Group b has a bump, which a lacks, and the dose is 0 in a and 1 or 2 in b.</summary>
public sealed class AlternativeTests : Sandbox
{
    private const int Curves = 24;
    private const int Length = 32;

    public AlternativeTests()
    {
        var random = new RandomStream(1, "alternative");
        string Row(int curve)
        {
            bool isRaised = curve % 2 == 1;
            double[] bump = Synthetic.Bump(Length, height: isRaised ? 4 : 0, width: 0.1);
            double[] own = Synthetic.White(Length, random).Plus(bump);
            string values = string.Join(',', own.Select(value => ForeignFormat.Text(value)));
            return $"c{curve},{(isRaised ? "b" : "a")},p{curve / 2},{Dose(curve)},s{curve % 3},{values}";
        }

        string header = $"id,group,pair,dose,site,{string.Join(',', Enumerable.Range(1, Length).Select(t => $"t{t}"))}";
        Write("regions/curves.csv", $"{header}\n{Sample.Lines(Curves, Row)}");
    }

    private string Study => At("regions/curves.csv");

    private string[] Fit => ["fit", Study, "--no-report", "--draws", "0", "--formula"];

    private string[] Power => ["power", Study, "--sizes", "10", "--runs", "40", "--formula"];

    [Theory]
    [InlineData("group", "group")]
    [InlineData("group", "group", "--subject", "pair")]
    [InlineData("group", "group", "--variances", "equal")]
    [InlineData("group", "group", "--coding", "treatment")]
    [InlineData("num(dose)", "num(dose)")]
    [InlineData("mean", "1", "--against", "0", "--where", "group=b")]
    public void OnlyGreaterFindsWhatIsRaised(string term, params string[] question)
    {
        Results greater = Succeed("greater", [.. Fit, .. question, "--alternative", "greater"]);
        Results less = Succeed("less", [.. Fit, .. question, "--alternative", "less"]);

        Assert.InRange(greater.Term(term).Number("pValue"), 0, 0.01);
        Assert.NotEmpty(greater.Term(term).Items("stretches"));
        Assert.All(greater.Term(term).Items("stretches"), stretch => Assert.True(stretch.Number("size") > 0));
        Assert.InRange(less.Term(term).Number("pValue"), TermTest.Level, 1);
        Assert.Empty(less.Term(term).Items("stretches"));
    }

    [Fact]
    public void TwoSidedIsTheDefaultAndIsNotRecorded()
    {
        Results plain = Succeed("plain", [.. Fit, "group"]);
        Results named = Succeed("named", [.. Fit, "group", "--alternative", "two-sided"]);

        Assert.Null(named.Summary.Field("options").Optional("alternative"));
        Assert.Equal(plain.Rows("stretches.csv"), named.Rows("stretches.csv"));
        Check.Mentions(Refuse([.. Fit, "group", "--alternative", "up"]), "--alternative", "two-sided", "greater");
    }

    [Fact]
    public void AContrastAddedLaterKeepsTheDirection()
    {
        Results fit = Succeed("fit", [.. Fit, "group", "--alternative", "less"]);
        string[] contrasts = ["--contrast", "up: 2 * (group[b] - group[a])", "--contrast", "down: group[a] - group[b]"];
        Results added = Succeed("added", ["report", fit.Folder, .. contrasts]);
        double PValue(string name) =>
            added.Summary.Items("contrasts").Single(contrast => contrast.Text("name") == name).Number("pValue");

        Assert.Equal("less", added.Summary.Field("options").Text("alternative"));
        Assert.InRange(PValue("down"), 0, 0.01);
        Assert.InRange(PValue("up"), TermTest.Level, 1);
    }

    [Fact]
    public void ThreeLevelsAreRefusedAloneAndWarnedOfBesideTwo()
    {
        Check.Mentions(Refuse([.. Fit, "site", "--alternative", "greater"]), "--alternative", "site", "--contrast");
        Check.Mentions(Refuse([.. Power, "site", "--alternative", "greater"]), "--alternative", "site");

        foreach (string[] command in (string[][])[Fit, Power])
        {
            Results both = Succeed(command[0], [.. command, "group + site", "--alternative", "greater"]);
            Check.Mentions(string.Concat(both.Summary.Strings("warnings")), "site: more than two levels");
        }
    }

    [Theory]
    [InlineData("greater", "raises", "lowers")]
    [InlineData("less", "lowers", "raises")]
    public void AScanFindsTheCandidateOnItsSideAndSoDoesItsFit(string side, string found, string missed)
    {
        string candidates = Sample.Lines(Curves, curve => $"c{curve},{Dose(curve)},{2 - Dose(curve)}");
        string[] scan =
        [
            .. (string[])["scan", At("regions"), "--formula", "num(candidate)", "--alternative", side],
            .. (string[])["--candidates", Write("snps.csv", $"id,raises,lowers\n{candidates}"), "--no-report"],
        ];

        foreach (
            string[] work in (string[][])
                [
                    [],
                    ["--refit-all"],
                ]
        )
        {
            Results results = Succeed($"scan {work.Length}", [.. scan, .. work, "--permutations", "999"]);
            ScanRecord record = ScanStore.Read(results.Folder);
            ScanRow Row(string name) => record.Rows.Single(row => row.Term == name);
            Assert.InRange(Row(found).PValue!.Value, 0, 0.01);
            Assert.InRange(Row(missed).PValue!.Value, 0.1, 1);

            string[] fit = HitCommand.Arguments(record, Provenance.From(results.Summary), Row(missed));
            Results inFull = Succeed($"fit {work.Length}", [.. fit, "--no-report"]);
            Assert.InRange(Assert.Single(inFull.Summary.Items("terms")).Number("pValue"), 0.1, 1);
        }
    }

    [Fact]
    public void ShardsMergeOnlyWithTheSameDirection()
    {
        File.Copy(Study, At("regions/again.csv"));
        string[] scan = ["scan", At("regions"), "--formula", "group", "--permutations", "99", "--no-report"];
        string Shard(int part, string side) =>
            Succeed($"{side} {part}", [.. scan, "--shard", $"{part}/2", "--alternative", side]).Folder;

        string first = Shard(1, "less");
        Results merged = Succeed("merged", "merge", first, Shard(2, "less"), "--no-report");

        merged.AssertSameFilesAs(Succeed("whole", [.. scan, "--alternative", "less"]));
        Assert.Equal("less", merged.Summary.Field("options").Text("alternative"));
        Check.Mentions(Refuse("merge", first, Shard(2, "greater")), "other options");
    }

    [Theory]
    [InlineData("1", "greater", "2")]
    [InlineData("1", "less", "-2")]
    [InlineData("sex", "greater", "2")]
    public void APlanGainsPowerOnTheSideOfItsEffect(string formula, string side, string effect)
    {
        string pilot = Path.Combine(Places.Root, "examples", "gait.csv");
        string[] plan = ["power", pilot, "--where", "group=control", "--formula", formula];
        double PowerOf(string alternative)
        {
            string[] flags = ["--sizes", "10", "--runs", "100", $"--effect={effect}", "--alternative", alternative];
            Results results = Succeed(alternative, [.. plan, .. flags, "--no-report"]);
            return Assert.Single(results.Summary.Items("terms")).Items("power").Single().Number("power");
        }

        Assert.InRange(PowerOf(side) - PowerOf("two-sided"), 0.05, 1);
    }

    [Fact]
    public void APlanKeepsItsDirectionAndRefusesAnEffectAgainstIt()
    {
        Results plan = Succeed("plan", [.. Power, "group", "--effect", "1", "--alternative", "greater"]);

        Succeed("redrawn", "report", plan.Folder).AssertSameFilesAs(plan);
        Check.Mentions(File.ReadAllText(At("redrawn/report.html")), "one-sided", "above zero");
        Check.Mentions(Refuse([.. Power, "group", "--effect", "1", "--alternative", "less"]), "nowhere below zero");
    }

    private static int Dose(int curve) => curve % 2 == 0 ? 0 : 1 + (curve / 2 % 2);
}
