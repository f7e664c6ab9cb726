namespace MarkovGrove.Tests;

/// <summary>
/// Every command, with every kind of figure, writes the same bytes when it runs again. Under .ci/native one of the two
/// runs is the native executable's.
/// </summary>
public sealed class SameResultsTests : ScanSandbox
{
    private static string Gait => Example("gait.csv");

    [Fact]
    public void FitAndReport()
    {
        Results fit = AssertSame("fit", ["fit", Gait, "--formula", "group * sex", "--equivalence", "3"]);
        AssertDrawn(fit, "curves", "contrast-1", "pmap-1", "residuals", "outliers", "permutations", "stretches");
        AssertDrawn(fit, "spread-1", "standardised");
        AssertDrawn(
            AssertSame("report", ["report", fit.Folder, "--contrast", "men: sex[male] - sex[female]"]),
            "contrast-1"
        );
    }

    [Fact]
    public void FitOfOneSample() =>
        AssertDrawn(AssertSame("fit", ["fit", Example("asymmetry.csv"), "--formula", "1", "--against", "0"]), "mean");

    [Fact]
    public void FitOfSignals()
    {
        string[] fit = ["fit", Example("joints.csv"), "--formula", "group", "--signals", "joint"];
        AssertDrawn(AssertSame("fit", fit), "map-1", "signal-1");
    }

    [Fact]
    public void Compare()
    {
        string[] chosen = ["--new-where", "curve=c21", "--norm-where", "group=control"];
        AssertDrawn(AssertSame("compare", ["compare", Gait, "--norm", Gait, .. chosen]), "compared-1");
    }

    [Fact]
    public void Power()
    {
        string[] plan = ["--formula", "1", "--effect", "2", "--sizes", "10,20", "--runs", "20"];
        AssertDrawn(AssertSame("power", ["power", Gait, "--where", "group=control", .. plan]), "power");
    }

    [Fact]
    public void SimulateAndDenoise()
    {
        Results made = AssertSame("simulate", ["simulate", "doppler", "--length", "128"]);
        AssertDrawn(AssertSame("denoise", ["denoise", Path.Combine(made.Folder, "curves.csv")]), "denoised-1");
    }

    [Fact]
    public void ScanAndMerge()
    {
        string first = AssertSame("first", [.. Scan, "--permutations", "99", "--shard", "1/2"]).Folder;
        string second = AssertSame("second", [.. Scan, "--permutations", "99", "--shard", "2/2"]).Folder;
        Results merged = AssertSame("merged", ["merge", first, second]);
        AssertDrawn(merged, "qq");
        Assert.Contains("scan.parquet", merged.Summary.Strings("files"));
    }

    private static string Example(string name) => Path.Combine(Places.Root, "examples", name);

    private static void AssertDrawn(Results results, params string[] figures)
    {
        string[] files = [.. results.Summary.Strings("files")];
        Assert.All(figures, figure => Assert.Contains($"figures/{figure}.png", files));
        Assert.All(figures, figure => Assert.Contains($"figures/{figure}.svg", files));
    }

    private Results AssertSame(string folder, string[] arguments)
    {
        Results tested = Succeed(folder, arguments);
        string again = At($"{folder}-again");
        Outcome outcome = RunInProcess([.. arguments, "--out", again]);
        Assert.True(outcome.Status == 0, outcome.Error);
        tested.AssertSameFilesAs(new Results(again));
        return tested;
    }
}
