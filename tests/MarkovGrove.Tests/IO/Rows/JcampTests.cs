using System.Text;

namespace MarkovGrove.Tests;

public sealed class JcampTests : Sandbox
{
    private const string Even = "##XYDATA=(X++(Y..Y))\n";
    private const string Plain = Even + "200 10 12 14 16\n204 16 16 -5 53\n";
    private const string Differences = Even + "200A0KU\n203A6%Tk1N8\n207E3\n";

    private static readonly double[] Locations = [400, 402, 404, 406, 408, 410, 412, 414];
    private static readonly double[] Values = [5, 6, 7, 8, 8, 8, -2.5, 26.5];

    [Theory]
    [InlineData(Plain)]
    [InlineData(Even + "200 1.0E+01, 1.2e1 14.0 16 $$ a comment\n\n2.04E+02 16 160E-01 -5 53\n")]
    [InlineData(Even + "200+10+12+14+16+16\n205+16-5+53\n")]
    [InlineData(Even + "200A0A2A4A6A6A6e\n207E3\n")]
    [InlineData(Even + "200A0A2A4A6UeE3\n")]
    [InlineData(Even + "200A0KKK%\n204A6%k1N8\n207E3\n")]
    [InlineData(Even + "200A0KU\n203A6Uk1N8\n")]
    [InlineData(Differences)]
    [InlineData("##XY_Points= (XY..XY)\n200,10; 201,12;202,14\n203,16 204,16 205,16\n206, -5\n207, 53\n")]
    public void EveryFormGivesTheSameSpectrum(string data)
    {
        Study study = Read(Block(data));
        Assert.Equal(Values, study.Curves.Values.Data);
        Assert.Equal(Locations, study.Curves.Locations);
        Assert.Equal(("1/CM", "ABSORBANCE"), (study.Curves.LocationLabel, study.Curves.ValueLabel));
        Assert.Empty(study.Warnings);
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r")]
    public void SavingChangesNothing(string name, string lineEnd)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(Block(Plain).With("\n", lineEnd).TrimEnd())];
        Assert.Equal(Values, Study.Read(Write("saved", bytes)).Curves.Values.Data);
    }

    [Fact]
    public void BlocksOnOneGridAreCurvesWhicheverWayTheyRun()
    {
        string falling = Block(Even + "207 53 -5 16 16\n203 16 14 12 10\n", "second")
            .With("FIRSTX=400", "FIRSTX=414")
            .With("LASTX=414", "LASTX=400");
        Study study = Read($"##TITLE=both\n##JCAMP-DX=4.24\n##BLOCKS=2\n{Block(Plain)}{falling}##END=\n");
        Assert.Equal([.. Values, .. Values], study.Curves.Values.Data);
        Assert.Equal(["first", "second"], study.Table["curve"]);
        Assert.Empty(study.Warnings);
    }

    [Theory]
    [InlineData("203A6", "203A7", "Y check")]
    [InlineData("NPOINTS=8", "NPOINTS=9", "after 8 points")]
    [InlineData("KU", "Ks99999999999999", "run past")]
    [InlineData("NPOINTS=8", "NPOINTS=2000000000", "limit")]
    [InlineData("##END=\n", "", "cut short")]
    [InlineData("##LASTX=414\n", "", "no LASTX")]
    [InlineData("KU", "K*", "'*'")]
    [InlineData("##XYDATA", "##NTUPLES", "NTUPLES")]
    [InlineData("##XYDATA", "##PEAK TABLE", "peak table")]
    [InlineData("(Y..Y)", "(R..R)", "(R..R)")]
    public void WhatIsDamagedOrNotReadIsRefusedByName(string old, string replacement, string cause) =>
        Check.Mentions(Check.Refused(() => Read(Block(Differences).With(old, replacement))), "JCAMP-DX", cause);

    [Theory]
    [InlineData("LASTX=414", "LASTX=415", "grids")]
    [InlineData("ABSORBANCE", "TRANSMITTANCE", "units")]
    public void UnlikeBlocksAreRefused(string old, string replacement, string cause) =>
        Check.Mentions(Check.Refused(() => Read(Block(Plain) + Block(Plain).With(old, replacement))), cause);

    [Fact]
    public void AStrayXIsWarnedOf() =>
        Check.Mentions(Assert.Single(Read(Block(Plain).With("204 ", "304 ")).Warnings), "FIRSTX");

    [Fact]
    public void AZeroForTheLastCheckIsWarnedOf()
    {
        Study study = Read(Block(Differences).With("207E3", "207@"));
        Assert.Equal(Values, study.Curves.Values.Data);
        Check.Mentions(Assert.Single(study.Warnings), "Y check");
    }

    [Fact]
    public void PairsMayBeAskedForAsAPlainTable()
    {
        string pairs = "##XYPOINTS=(XY..XY)\n" + Sample.Lines(8, t => $"{200 + t},{(int)(2 * Values[t])}");
        var options = new ReadOptions { Time = "V1", Value = "V2" };
        Assert.Equal(Values, Study.Read(Write("pairs", Block(pairs)), options: options).Curves.Values.Data);
    }

    [Fact]
    public void ATableUnderATitleIsStillATable() => Read("##TITLE=study\n" + Sample.Wide()).AssertIsSample();

    private static string Block(string data, string title = "first") =>
        $"##TITLE={title}\n##JCAMP-DX=4.24\n##OWNER=a lab\n1 2 more lines\n##XUNITS=1/CM\n##YUNITS=ABSORBANCE\n"
        + $"##XFACTOR=2\n##YFACTOR=0.5\n##FIRSTX=400\n##LASTX=414\n##NPOINTS=8\n{data}##END=\n";

    private Study Read(string text) => Study.Read(Write("spectrum", text));
}
