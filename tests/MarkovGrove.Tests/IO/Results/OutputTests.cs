using System.Globalization;

namespace MarkovGrove.Tests;

public sealed class OutputTests : Sandbox
{
    private string[] Fit => ["fit", Write("curves.csv", Sample.Wide()), "--formula", "group", "--no-report"];

    [Fact]
    public void ARunReplacesOnlyItsOwnFiles()
    {
        Succeed("out", Fit);
        Write("out/notes.txt", "mine");
        Succeed("out", "denoise", At("curves.csv"), "--no-report");
        Assert.Equal(
            ["denoised.csv", "notes.txt", "state.npz", "summary.json"],
            Directory.GetFileSystemEntries(At("out")).Select(Path.GetFileName).Order()
        );
        Write("out/effects.csv", "also mine");
        Check.Mentions(Refuse([.. Fit, "--out", At("out")]), "effects.csv", "did not write");
        Assert.Equal("also mine", File.ReadAllText(At("out/effects.csv")));
    }

    [Fact]
    public void InputsAndForeignSummariesAreNeverReplaced()
    {
        Succeed("out", "denoise", Fit[1], "--no-report");
        string[] layout = ["--time", "location", "--value", "mean", "--id", "curve"];
        Check.Mentions(Refuse(["denoise", At("out/denoised.csv"), .. layout, "--out", At("out")]), "holds the input");
        Write("other/summary.json", "{\"theirs\": 1}");
        Check.Mentions(Refuse([.. Fit, "--out", At("other")]), "summary.json", "did not write");
        Check.Mentions(Refuse([.. Fit, "--out", At("curves.csv")]), "is a file");
    }

    [Fact]
    public void AFailedRunLeavesEarlierResultsAsTheyWere()
    {
        Results earlier = Succeed("out", Fit);
        Results copy = Succeed("copy", Fit);
        Refuse([.. Fit, "--contrast", "x: group[none]", "--out", At("out")]);
        using (OutputFolder abandoned = OutputFolder.Open(At("out"), expected: [], inputFiles: []))
        {
            abandoned.AddTable("effects.csv", "half", _ => { });
        }

        earlier.AssertSameFilesAs(copy);
        Assert.Equal(
            Directory.GetFileSystemEntries(At("copy")).Length,
            Directory.GetFileSystemEntries(At("out")).Length
        );
    }

    [Fact]
    public void LabelsStayTextInASpreadsheet()
    {
        string file = Write("curves.csv", Sample.Wide().With("treated", "=1+1").With("contrôle", "\"+a, \"\"b\"\"\""));
        string[] fit = ["fit", file, "--formula", "group", "--no-report", "--contrast", "@sum: group[=1+1]"];
        Results results = Succeed("out", fit);
        Assert.Equal(
            ["'=1+1 - +a, \"b\"", "'@sum"],
            results.Rows("effects.csv").Select(row => row["contrast"]).Distinct()
        );
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void FilesDoNotDependOnTheCulture(string name)
    {
        Results invariant = Succeed("invariant", Fit);
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(name);
        try
        {
            Succeed("local", Fit).AssertSameFilesAs(invariant);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
