namespace MarkovGrove.Tests;

public sealed class TransposedTests : Sandbox
{
    private const string Header = "time,wt,wt,wt,mut,mut,mut\n";
    private const string Subheader = ",1,2,3,1,2,3\n,0.5,0.5,0.5,50,50,50\n";

    private static readonly ReadOptions Transposed = new ReadOptions { Transpose = true };

    private static string Points => Sample.Columns(located: true);

    private static string Clocked =>
        Sample.Columns(located: false).EachLine((line, t) => $"{9 * t / 2}:{30 * (t % 2):00}:00,{line}");

    [Theory]
    [InlineData(null)]
    [InlineData("time")]
    public void RowsAboveTheFirstLocationAreLabels(string? time)
    {
        Study study = Read(Header + Subheader + Points, time);
        Assert.Equal(Sample.Values, study.Curves.Values.Data);
        Assert.Equal([0, 10, 20, 30, 40, 50, 60, 70], study.Curves.Locations);
        Assert.Equal(["1", "2", "3", "1", "2", "3"], study.Table["header2"]);
        Assert.Equal("50", study.Table["header3"][5]);
        Check.Mentions(Assert.Single(study.Warnings), "line 2", "line 3");
    }

    [Fact]
    public void APointWithNoLocationIsNeitherLabelsNorACurve()
    {
        Check.Mentions(Check.Refused(() => Read(Header + Points[1..])), "line 2", "no location");
        Check.Mentions(Check.Refused(() => Read(Header + Points.With("\n30,", "\n,"))), "column of locations");
    }

    [Theory]
    [InlineData("inf")]
    [InlineData("０")]
    public void AnOddFirstLocationIsNoNameOfLabels(string location) =>
        Check.Mentions(Check.Refused(() => Read(Header + location + Points[1..])), location);

    [Fact]
    public void MeasurementsUnderAWordAreNotDroppedInSilence() =>
        Check.Mentions(Assert.Single(Read(Header + "start" + Points[1..]).Warnings), "line 2 as 'start'");

    [Fact]
    public void AnUnknownFirstColumnUnderASubheaderIsAskedAbout()
    {
        string text = Header.With("time", "h") + Subheader + Points.With("\n70,", "\n95,");
        Check.Mentions(Check.Refused(() => Read(text)), "Time = 'h'");
        Assert.Equal(Sample.Values, Read(text, "h").Curves.Values.Data);
    }

    [Fact]
    public void ASubheaderThatCannotBeToldFromDataIsWarnedOf()
    {
        Study columns = Read("a,b,c,d,e,f\n1,2,3,1,2,3\n" + Sample.Columns(located: false));
        Check.Mentions(Assert.Single(columns.Warnings), "line 2", "header");
        Study rows = Study.Read(Write("wide", Sample.Wide().With(",8\n", ",8\n,,0,5,10,15,20,25,30,35\n")));
        Check.Mentions(Assert.Single(rows.Warnings), "line 2", "header");
    }

    [Theory]
    [InlineData("", "", "Time")]
    [InlineData("", ",", "Time")]
    [InlineData("", ",", "Zeit")]
    [InlineData("Reader,Model Q\nTime,9:00:00 AM\n\n600\n\n", ",", "Time")]
    [InlineData("600,700\nRead,Absorbance\n", "", "Time")]
    public void ClockTimesAreLocationsWhereverTheTableBegins(string preamble, string margin, string name)
    {
        Study study = Read(preamble + $"{name},B2,B3,B4,B5,B6,B7\n{Clocked}".EachLine((line, _) => margin + line));
        Assert.Equal(Sample.Values, study.Curves.Values.Data);
        Assert.Equal(31.5, study.Curves.Locations[^1]);
        Assert.Equal(["B2", "B3", "B4", "B5", "B6", "B7"], study.Curves.Names);
    }

    [Fact]
    public void ClockTimesOutrankRowNames()
    {
        string text = ",Time,B2,B3,B4,B5,B6,B7\n" + Clocked.EachLine((line, t) => $"{t},{line}");
        Assert.Equal(31.5, Read(text).Curves.Locations[^1]);
    }

    [Theory]
    [InlineData("\n70,", "\n70,x")]
    [InlineData("\n70,", "\n60,")]
    public void NoErrorAdvisesAFlagThatIsRefused(string old, string replacement)
    {
        string path = Write("columns", Header + Points.With(old, replacement));
        Assert.DoesNotMatch("--curve|--value", Refuse("denoise", path, "--transpose", "--time", "time"));
    }

    private Study Read(string text, string? time = null) =>
        Study.Read(Write("columns", text), options: Transposed with { Time = time });
}
