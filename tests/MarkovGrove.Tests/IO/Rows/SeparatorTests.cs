namespace MarkovGrove.Tests;

public sealed class SeparatorTests : Sandbox
{
    [Theory]
    [InlineData(",", "0|1")]
    [InlineData(",", "a;x")]
    [InlineData(",", "a;x|y")]
    [InlineData("|", "a;x")]
    [InlineData(";", "a,x")]
    [InlineData("\t", "1,2,3")]
    [InlineData(" ", "0|1")]
    [InlineData(" ", "a,x")]
    public void ALabelMayHoldAnotherSeparator(string separator, string label)
    {
        string rows = Sample.Lines(6, i => $"@,{Sample.Row(i)}");
        foreach (string header in (string[])["group,1,2,3,4,5,6,7,8\n", ""])
        {
            Study study = Study.Read(Write("curves", (header + rows).With(",", separator).With("@", label)));
            Assert.Equal(Sample.Values, study.Curves.Values.Data);
            Assert.Equal(label, study.Table[study.Table.Names[0]][5]);
        }
    }

    [Fact]
    public void SoMayALabelOfTheDesign()
    {
        string design = Write("design", "n,group\n" + Sample.Lines(6, i => $"{i + 1},{i % 2}|1"));
        Study study = Study.Read(Write("bare", Sample.Bare), "group", new ReadOptions { DesignFile = design });
        Assert.Equal("1|1", study.Table["group"][5]);
    }

    [Theory]
    [InlineData(":", ":")]
    [InlineData("tab", "\t")]
    [InlineData("space", "  ")]
    public void TheFlagNamesTheSeparatorOfTheCurvesAlone(string flag, string separator)
    {
        string curves = Write("curves", Sample.Bare.With(",", separator));
        string design = Write("design", "group,site\n" + Sample.Lines(6, i => $"{Sample.Groups[i]},a"));
        Outcome outcome = Run("denoise", curves, "--separator", flag, "--design", design, "--out", At("out"));
        Check.Mentions(outcome.Output + outcome.Error, "6 curves", "8 points");
    }

    [Theory]
    [InlineData("ab")]
    [InlineData("\"")]
    [InlineData("é")]
    public void AnImpossibleSeparatorIsRefused(string flag) =>
        Check.Mentions(Refuse("denoise", Write("curves", Sample.Wide()), "--separator", flag), "--separator");

    [Theory]
    [InlineData("12.7504 13.1760 11.2680 12.2783", "1", true)]
    [InlineData("12.7504 13.1760 11.2680 12.2783", "13.772", true)]
    [InlineData("12.7504 13.176 11.268 12.2783", "13", true)]
    [InlineData("1275 1317 1126 1227", "137", true)]
    [InlineData("1.2e-05 1.3e-05 1.1e-05 1.4e-05", "1.3", true)]
    [InlineData("control treated control treated", "tre", true)]
    [InlineData("12.7504 13.1760 11.2680 12.2783", "13.7722", false)]
    [InlineData("12.7504 13.1761 11.2683 12.2783", "13.772", false)]
    [InlineData("12 0 7 31", "0", false)]
    [InlineData("p10 p11 p12 p13", "p1", false)]
    public void ALastCellWithNoLineEndIsDoubtedOnlyIfUnlikeTheRest(string above, string last, bool isDoubted)
    {
        string[] cells = [.. above.Split(' '), last];
        string text = "1,2,3,4,5,6,7,8,note\n" + Sample.Lines(5, i => $"{Sample.Row(i)},{cells[i]}");
        var options = new ReadOptions { Curve = "1:8" };
        Assert.Empty(Study.Read(Write("whole", text), options: options).Warnings);
        Assert.Equal(isDoubted ? 1 : 0, Study.Read(Write("cut", text.TrimEnd()), options: options).Warnings.Count);
    }
}
