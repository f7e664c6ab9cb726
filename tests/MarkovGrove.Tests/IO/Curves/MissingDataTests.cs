namespace MarkovGrove.Tests;

public sealed class MissingDataTests : Sandbox
{
    private static readonly ReadOptions LongFile = new() { Time = "when", Value = "y" };

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("nan")]
    [InlineData("#N/A")]
    [InlineData("#DIV/0!")]
    public void AShortGapIsInterpolatedAndListed(string missing)
    {
        Study study = Read(Sample.Wide() + $"p6,treated,1,2,{missing},{missing},8,9,9,9\n");
        Assert.Equal([1, 2, 4, 6, 8, 9, 9, 9], study.Curves[6].ToArray().Select(value => Math.Round(value, 9)));
        Check.Mentions(Assert.Single(study.Warnings), "line 8", "'p6'", "3 to 4");
    }

    [Fact]
    public void AnAbsentRowOfALongFileIsAGap()
    {
        Study study = Read(Sample.Long().With($"p0,contrôle,3,{Sample.Cell(0, 2)}\n", ""), LongFile);
        Assert.Equal((Sample.Values[1] + Sample.Values[3]) / 2, study.Curves[0][2]);
        Assert.Single(study.Warnings);
    }

    [Theory]
    [InlineData("p6,treated,1,NA,NA,NA,NA,6,7,8", "lacks 4 values")]
    [InlineData("p6,NA,1,2,3,4,5,6,7,8", "has no 'group'")]
    public void AnIncompleteCurveIsRefusedOrOnRequestLeftOut(string row, string reason)
    {
        Check.Mentions(Check.Refused(() => Read(Sample.Wide() + row)), "'p6'", reason, "DropIncomplete");
        string[] fit = ["fit", At("curves.csv"), "--formula", "group", "--drop-incomplete", "--no-report"];
        Results results = Succeed("out", fit);
        Assert.Equal(6, results.Summary.Number("curves"));
        Check.Mentions(Assert.Single(results.Summary.Strings("droppedCurves")), "'p6'", reason);
    }

    [Theory]
    [InlineData(true, new[] { 10, 11, 12 })]
    [InlineData(false, new[] { 10, 11, 12, 13 })]
    [InlineData(true, new[] { 5, 6, 20, 21, 40, 41 })]
    [InlineData(false, new[] { 5, 6, 20, 21, 40, 41, 50 })]
    public void GapsAreFilledUpToThreePointsEachAndATenthInAll(bool isFilled, int[] missing)
    {
        double[] curve = [.. Enumerable.Range(0, 60).Select(t => missing.Contains(t) ? double.NaN : t)];
        Assert.Equal(isFilled, Gaps.CanBeFilled(Gaps.In(curve), curve.Length));
    }

    [Fact]
    public void CurvesOfDifferentLengthsNeedResampling()
    {
        string longFile =
            "id,group,when,y\n" + Sample.Lines(5, t => $"a,x,{t},{2 * t}") + Sample.Lines(9, t => $"b,y,{10 + t},{t}");
        const string Ragged = "0.5,2.5,4.5,6.5,9.5\n0.5,1.5,2.5,3.5,4.5,5.5,6.5,7.5,9.5\n0.5,2.5,4.5,6.5,9.5\n";
        Check.Mentions(Check.Refused(() => Read(longFile, LongFile)), "different lengths or grids", "Resample = N");
        Check.Mentions(Check.Refused(() => Study.Read(Write("ragged", Ragged))), "Resample = N");
        CurveSet curves = Read(longFile, LongFile with { Resample = 5 }).Curves;
        Assert.Equal([0, 2, 4, 6, 8, 0, 2, 4, 6, 8], curves.Values.Data);
        Assert.Equal([0, 25, 50, 75, 100], curves.Locations);
        Assert.Equal(
            [0.5, 2.5, 4.5, 6.5, 9.5],
            Study.Read(At("ragged"), options: new ReadOptions { Resample = 5 }).Curves[1].ToArray()
        );
    }

    private Study Read(string text, ReadOptions? options = null) =>
        Study.Read(Write("curves.csv", text), "group", options);
}
