namespace MarkovGrove.Tests;

/// <summary>Headers of several rows, and rows of units.</summary>
public sealed class StackedHeaderTests : Sandbox
{
    private const string Visual3D =
        ",a.c3d,a.c3d,a.c3d,b.c3d,b.c3d,b.c3d\n,K,K,K,K,K,K\n,T,T,T,T,T,T\n,O,O,O,O,O,O\nITEM,X,Y,Z,X,Y,Z\n";

    private static readonly ReadOptions Transposed = new ReadOptions { Transpose = true };

    private static string Points => Sample.Columns(located: true);

    [Fact]
    public void AVisual3DExportNeedsNoFlag()
    {
        string file = Places.Fixture("cases/visual3d-export/all.txt");
        var options = new ReadOptions { DesignFile = Places.Fixture("cases/visual3d-export/design.csv") };
        Check.Mentions(Check.Refused(() => Study.Read(file, "speed", options)), "pooled", "component=X");

        Study study = Study.Read(file, "speed", options with { Where = ["component=X"] });
        double MeanAtNine(string speed) =>
            Enumerable.Range(0, 16).Where(i => study.Table["speed"][i] == speed).Average(i => study.Curves[i][8]);
        Assert.Equal(["file", "signal", "type", "folder", "component"], study.Table.Names.Take(5));
        Assert.Equal(8.11, MeanAtNine("fast") - MeanAtNine("slow"), tolerance: 0.005);
    }

    [Theory]
    [InlineData(",,,")]
    [InlineData("")]
    public void AShorterTrialIsNotPaddedOut(string ending)
    {
        string text = Visual3D + Points + $"80,1,2,3{ending}\n";
        Check.Mentions(Check.Refused(() => Read(text)), "different lengths", "Resample = N");
        Assert.Equal(Sample.Values[24..], Read(text, new ReadOptions { Resample = 8 }).Curves.Values.Data[24..]);
    }

    [Theory]
    [InlineData("Trajectories\n100\n,,hip,,,knee,,\nFrame,Sub Frame,X,Y,Z,X,Y,Z\n,,mm,mm,mm,mm,mm,mm\n", false)]
    [InlineData(
        "PathFileType,4\nRate,B,C,D,Units,F,G,H\n60,60,8,2,mm,60,1,8\n"
            + "Frame#,Time,hip,,,knee,,\n,,X1,Y1,Z1,X2,Y2,Z2\n\n",
        true
    )]
    [InlineData("MARKERS,2\nNAMES,hip,knee\nFrame,Time,hip X,hip Y,hip Z,knee X,knee Y,knee Z\n", true)]
    [InlineData(
        "Version,1,Take,a,Rate,2,Units,m\n\n,Name,hip,hip,hip,knee,knee,knee\nFrame,Time (s),X,Y,Z,X,Y,Z\n",
        true
    )]
    public void MarkersHaveASignalAndAComponent(string header, bool hasTime)
    {
        Study study = Read(
            header + Sample.Columns(located: false).EachLine((line, t) => $"{t + 1},{(hasTime ? 2 * t : 0)},{line}")
        );
        Assert.Equal(Sample.Values, study.Curves.Values.Data);
        Assert.Equal(["hip", "hip", "hip", "knee", "knee", "knee"], study.Table["signal"]);
        Assert.Equal(["X", "Y", "Z", "X", "Y", "Z"], study.Table["component"]);
        Assert.Equal(hasTime ? 14 : 8, study.Curves.Locations[^1]);
    }

    [Fact]
    public void AComponentCanBeAskedForAsTheValue()
    {
        var options = new ReadOptions { Time = "Frame", Value = "Z" };
        Study study = Study.Read(Places.Fixture("cases/units-row/markers.csv"), options: options);
        Assert.Equal((1, 21, 98.89), (study.Curves.Count, study.Curves.Length, study.Curves[0][0]));
        Assert.Equal("lab:HEEL Z (mm)", study.Curves.ValueLabel);
    }

    [Theory]
    [InlineData("prism.csv", "Minutes", "curve")]
    [InlineData("prism.csv", null, "curve")]
    [InlineData("pandas.xlsx", null, "group")]
    [InlineData("pandas.xlsx", "time", "group")]
    public void AGroupIsNamedOnceOverItsColumns(string file, string? time, string label)
    {
        Study study = Study.Read(
            Places.Fixture($"cases/merged-group-header/{file}"),
            label,
            Transposed with
            {
                Time = time,
            }
        );
        Assert.Equal([.. Enumerable.Repeat("Vehicle", 4), .. Enumerable.Repeat("Drug", 4)], study.Table[label]);
        Assert.Equal((21, 100, 18.38), (study.Curves.Length, study.Curves.Locations[^1], study.Curves[7][8]));
    }

    [Theory]
    [InlineData(",wt,,,mut,,\ntime,a,b,c,d,e,f\n", "header1")]
    [InlineData("strain,wt,,,mut,,\ntime,a,b,c,d,e,f\n", "strain")]
    [InlineData(",wt,wt,wt,mut,mut,mut\ntime,a,b,c,d,e,f\n", "header1")]
    [InlineData("time,a,b,c,d,e,f\nstrain,wt,,,mut,,\n", "strain")]
    public void EachRowOfAHeaderIsALabel(string header, string label)
    {
        Study study = Study.Read(Write("stacked", header + Points), label, Transposed);
        Assert.Equal(["wt", "wt", "wt", "mut", "mut", "mut"], study.Table[label]);
        Assert.Equal(Sample.Values, study.Curves.Values.Data);
    }

    [Fact]
    public void ASpectrumWithUnitsIsOneCurve()
    {
        var options = new ReadOptions { Time = "Wave", Value = "Signal" };
        CurveSet curves = Study.Read(Places.Fixture("cases/units-row/spectrum.txt"), options: options).Curves;
        Assert.Equal((1, 32, 462, 20.78), (curves.Count, curves.Length, curves.Locations[^1], curves[0][0]));
    }

    [Fact]
    public void AMissingLabelIsNotTakenFromItsNeighbour() =>
        Assert.Equal("", Read("time,a,b,c,d,e,f\ndose,1,2,,4,5,6\n" + Points, Transposed).Table["dose"][2]);

    [Fact]
    public void UnitsArePassedOverAndNameTheAxes()
    {
        var options = new ReadOptions { Time = "when", Value = "y" };
        Study study = Read(Sample.Long().With("y\n", "y\n,,[s],N/kg\n"), options).AssertIsSample();
        Assert.Equal(("when (s)", "y (N/kg)"), (study.Curves.LocationLabel, study.Curves.ValueLabel));
        Assert.Contains("Took line 2 for units, not data.", study.Notes);
        Check.Mentions(Check.Refused(() => Read(Sample.Long().With("y\n", "y\np0,a,0,oops\n"), options)), "'oops'");
    }

    [Fact]
    public void EachCurveMayHaveItsOwnCopyOfTheLocations()
    {
        string pairs =
            "a,,b,\nWavelength,I,Wavelength,I\n"
            + Sample.Lines(80, t => $"{t},{Sample.Cell(0, t % 8)},{t},{Sample.Cell(1, t % 8)}");
        Study study = Read(pairs, Transposed);
        Assert.Equal(["a", "b"], study.Table["header1"]);
        Assert.Equal(Sample.Values[8..16], study.Curves[1][..8].ToArray());
        Check.Mentions(
            Check.Refused(() => Read(pairs.With(",77,", ",77.5,"), Transposed)),
            "line 80",
            "another location"
        );
    }

    [Theory]
    [InlineData(null, 6)]
    [InlineData("curve!=A1", 5)]
    [InlineData("curve!=T° 600", 6)]
    [InlineData("curve=T° 600", 1)]
    public void APlatesTemperatureIsACurveOnlyOnRequest(string? condition, int curves)
    {
        string rows = Sample.Columns(located: false).EachLine((line, t) => $"{t + 1},{60 * t},37.{t},{line}");
        ReadOptions options = Transposed with { Where = condition is null ? [] : [condition] };
        Assert.Equal(curves, Read("Cycle Nr.,Time [s],T° 600,A1,A2,A3,B1,B2,B3\n" + rows, options).Curves.Count);
    }

    [Fact]
    public void UnevenLocationsAreToldByTheirUnitOrWarnedOf()
    {
        string rows = Sample.Lines(20, t => $"{t * t},{Sample.Cell(0, t % 8)},{Sample.Cell(1, t % 8)}");
        Assert.Equal(361, Read("shift,a,b\nrel. 1/cm,CCD cts,CCD cts\n" + rows, Transposed).Curves.Locations[^1]);
        Check.Mentions(Assert.Single(Read("shift,a,b\n" + rows, Transposed).Warnings), "Time = 'shift'");
        Assert.Equal(2, Read("shift,a,b\n" + rows, Transposed with { Time = "shift" }).Curves.Count);
    }

    [Fact]
    public void AHeaderOverRowNamesNamesNoGroup()
    {
        string text = "time,a,b,c,d,e,f\n" + Points.EachLine((line, t) => $"{t + 1},{line}");
        Study study = Read(text, Transposed with { Time = "time" });
        Assert.Equal(Sample.Values, study.Curves.Values.Data);
        Assert.Equal(70, study.Curves.Locations[^1]);
    }

    private Study Read(string text, ReadOptions? options = null) => Study.Read(Write("export", text), options: options);
}
