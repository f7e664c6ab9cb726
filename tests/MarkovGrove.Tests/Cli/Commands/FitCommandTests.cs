namespace MarkovGrove.Tests;

public sealed class FitCommandTests : Sandbox
{
    private const string Tiny = "a,b,c,1,2,3,4\nx,p,k,1,2,3,5\nx,p,k,2,1,4,4\ny,q,k,3,3,1,2\ny,q,k,5,2,2,1\n";

    private static string Example => Path.Combine(Places.Root, "examples", "gait.csv");

    [Fact]
    public void OrthosisGivesThePapersAnalysis()
    {
        string[] input = [Places.Study("orthosis.txt"), "--time", "Time", "--value", "Moment"];
        string[] model = ["--formula", "Condition + Subject", "--preset", "paper", "--draws", "400"];
        string[] prior = ["--eta-kappa", "0.3", "--gamma-kappa", "0.4"];
        string[] contrasts =
        [
            "--contrast",
            "orthosis: Condition[2] - Condition[1]",
            "--contrast",
            "which spring: Condition[3] - Condition[4]",
            "--contrast",
            "springs: (Condition[3] + Condition[4] - Condition[1] - Condition[2]) / 2",
        ];
        Results results = Succeed("out", ["fit", .. input, .. model, .. prior, .. contrasts, "--no-report"]);

        Assert.True(results.Summary.Number("logMarginalLikelihood") >= -190548.4);
        Assert.Equal(-291, results.Term("Condition").Number("logPjnp"), tolerance: 1.0);
        Assert.Equal(-1242, results.Term("Subject").Number("logPjnp"), tolerance: 1.0);
        Assert.Equal(18, results.Numbers("nodes.csv", "Condition", "pmap").Count(pmap => pmap > 0.5));
        Assert.Equal(24, results.Numbers("nodes.csv", "Subject", "pmap").Count(pmap => pmap > 0.5));

        double[] Mean(string contrast) => results.Numbers("effects.csv", contrast, "mean");
        IEnumerable<double> twiceSprings = Mean("Condition[3] - Condition[1]")
            .Plus(Mean("Condition[4] - Condition[1]"))
            .Plus(Mean("orthosis"), -1);
        Check.Close(twiceSprings.Select(value => value / 2), Mean("springs"), tolerance: 1e-9);
        Assert.NotEmpty(results.Numbers("regions.csv", "springs", "peak"));
    }

    [Theory]
    [InlineData("--out")]
    [InlineData("--x-label")]
    public void AMistypedFlagIsNotTakenForAValue(string flag)
    {
        string file = Write("tiny.csv", Tiny);
        Check.Mentions(Refuse("fit", file, "--formula", "a", flag, "--no-reprot"), "'--no-reprot' is not expected");
        Results joined = Succeed("out", "fit", file, "--formula", "a", "--no-report", "--x-label=--odd");
        Assert.Contains("--odd", joined.Summary.Strings("command"));
    }

    [Theory]
    [InlineData("d", "", "no column 'd'", "Use one of 'a', 'b', 'c'")]
    [InlineData("a", "y,q,k,1,2\n", "line 6", "Complete the row")]
    [InlineData("a", "y,q,k,1,2,3,4,5\n", "line 6", "8 cells")]
    [InlineData("a", "y,q,k,1,two,3,4\n", "line 6, column '2' holds 'two'", "Correct it")]
    [InlineData("a + c", "", "single level 'k'", "Remove it")]
    [InlineData("a + b", "", "'b' is confounded with 'a'", "Remove one")]
    [InlineData("num(a)", "", "not a number", "leave out num()")]
    [InlineData("a +", "", "character 4", "Write columns")]
    public void BadInputGetsOneLineWithTheRemedy(string formula, string moreRows, string cause, string remedy)
    {
        string file = Write("tiny.csv", Tiny + moreRows);
        Check.Mentions(Refuse("fit", file, "--formula", formula), cause, remedy);
    }

    [Theory]
    [InlineData("--wavelet", "db11")]
    [InlineData("--level", "95")]
    [InlineData("--level", "0,9")]
    [InlineData("--draws", "-1")]
    [InlineData("--draws", "5")]
    [InlineData("--threads", "0")]
    [InlineData("--prior-null", "1")]
    [InlineData("--eta-kappa", "NaN")]
    [InlineData("--permutations", "99999999999")]
    public void BadFlagsAreNamed(string flag, string value) =>
        Check.Mentions(Refuse("fit", Example, "--formula", "group", flag, value), flag);

    [Fact]
    public void UsageErrorsPointToTheHelp()
    {
        Check.Mentions(Refuse("fit", Example), "--formula", "mgrove fit --help");
        Check.Mentions(Refuse("fit", At("absent.csv"), "--formula", "a"), "absent.csv", "no such file");
    }

    [Theory]
    [InlineData("default")]
    [InlineData("paper")]
    public void ThreadsDoNotChangeTheFiles(string preset)
    {
        string[] model = ["--formula", "group * sex", "--preset", preset, "--boundary", "interval"];
        string[] fit = ["fit", Example, .. model, "--permutations", "199", "--no-report"];
        Results one = Succeed("one", [.. fit, "--threads", "1"]);
        Results three = Succeed("three", [.. fit, "--threads", "3"]);
        one.AssertSameFilesAs(three);
    }

    [Fact]
    public void ASummaryServesAsHyperparameters()
    {
        string[] quick = ["--no-report", "--permutations", "0", "--draws", "0"];
        string[] fit = ["fit", Example, "--formula", "group + sex", .. quick];
        string summary = At("first/summary.json");
        Results first = Succeed("first", fit);
        Results second = Succeed("second", [.. fit, "--hyper", summary]);
        Assert.Equal(first.Numbers("nodes.csv", "group", "pmap"), second.Numbers("nodes.csv", "group", "pmap"));

        string withNewTerm = Refuse("fit", Example, "--formula", "group * sex", "--hyper", summary);
        Check.Mentions(withNewTerm, "no upsilon for 'group:sex'");

        string incomplete = Write("bad.json", "{\"tau\": 1}");
        Check.Mentions(Refuse([.. fit, "--hyper", incomplete]), "bad.json", "alpha");
    }

    [Fact]
    public void JsonIsAllThatIsPrinted()
    {
        Results results = Succeed("out", "fit", Example, "--formula", "group", "--json", "--no-report");
        Assert.Equal(File.ReadAllText(At("out/summary.json")), results.Outcome!.Output);
        Check.Mentions(results.Outcome.Error, "40 curves of 101 points", "control (n = 20)");
    }
}
