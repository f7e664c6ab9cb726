namespace MarkovGrove.Tests;

public sealed class CurveChoiceTests : Sandbox
{
    private static readonly string Plate = Places.Fixture("cases/plate-reader/plate.csv");
    private static readonly string Wells = Places.Fixture("cases/plate-reader/design.csv");
    private static readonly ReadOptions InColumns = new() { Transpose = true, Time = "Time" };

    [Fact]
    public void ThePlatesTemperatureCanBeLeftOut()
    {
        Study study = Study.Read(Plate, "strain", InColumns with { DesignFile = Wells, Where = ["curve!=T° 600"] });

        Assert.Equal(8, study.Curves.Count);
        Assert.Equal(0.059, Enumerable.Range(0, 8).Average(i => study.Curves[i][0]), 3);
        Assert.Equal("aaaabbbb", string.Concat(study.Table["strain"]));
        Assert.Contains("Kept 8 of 9 curves, where curve!=T° 600.", study.Notes);
    }

    [Fact]
    public void ACurveWithNoRowIsRefusedWithAConditionThatWorks()
    {
        string[] fit = ["fit", Plate, "--transpose", "--time", "Time", "--design", Wells, "--formula", "strain"];
        Results results = Succeed("fit", [.. fit, .. Advice.Conditions(Refuse(fit)), "--no-report"]);
        Assert.Contains("Kept 8 of 9", results.Summary.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void ChoosingByTheDesignNeedsNoRowForOtherCurves()
    {
        Study study = Study.Read(Plate, options: InColumns with { DesignFile = Wells, Where = ["strain=b"] });

        Assert.Equal(["B6", "B7", "B8", "B9"], study.Curves.Names);
        Assert.Contains("'T° 600'", Assert.Single(study.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x\nt\na\nb\nc\nd\ne\nf\ng\nh\n")]
    [InlineData("x\nb\nd\nh\n")]
    public void ADesignInRowOrderMayListAllCurvesOrTheKeptOnes(string design)
    {
        string rows = Sample.Lines(9, i => $"{(i is 2 or 4 or 8 ? 1 : 2)},{i},1,2,3");
        string curves = Write("curves.csv", $"set,1,2,3,4\n{rows}");
        var options = new ReadOptions { DesignFile = Write("design.csv", design), Where = ["set=1"] };

        Study study = Study.Read(curves, "x", options);

        Assert.Equal(["b", "d", "h"], study.Table["x"]);
        Assert.Equal(4, study.Curves[1][0]);
    }

    [Theory]
    [InlineData("dose=1", "0,1")]
    [InlineData("dose=1.00, 2.50", "0,1,2")]
    [InlineData("DOSE != 1", "2,3")]
    [InlineData("site=cafe\u0301  nord", "0")]
    [InlineData("site=Rome, Italy", "1")]
    [InlineData("site=Italy,Rome, Italy", "1,3")]
    [InlineData("site!=Rome,Café Nord", "1,3")]
    public void ValuesMatchAsLabelsDo(string condition, string kept)
    {
        Study study = Study.Read(Sites(), options: new ReadOptions { Where = [condition] });
        Assert.Equal(kept, string.Join(',', Enumerable.Range(0, study.Curves.Count).Select(i => study.Curves[i][0])));
    }

    [Theory]
    [InlineData("place=Rome", "Use one of 'site'")]
    [InlineData("dose!=7", "use one of '1', '1.0', '2.5', '3'")]
    [InlineData("dose", "Give LABEL=A,B")]
    [InlineData("dose!=1,2.5,3", "No curve is left")]
    public void WhatMatchesNothingIsRefusedWithTheChoices(string condition, string expected) =>
        Assert.Contains(expected, Refuse("denoise", Sites(), "--where", condition), StringComparison.Ordinal);

    [Fact]
    public void CurvesThatAreLeftOutNeedNotBeCompleteOrOnTheGrid()
    {
        string kept = Sample.Lines(10, i => $"p{i / 5},{i % 5},{i}");
        string file = Write("long.csv", $"id,t,y\nodd,0.5,NA\nodd,9,1\n{kept}");

        Study study = Study.Read(
            file,
            options: new ReadOptions
            {
                Time = "t",
                Value = "y",
                Where = ["id!=odd"],
            }
        );

        Assert.Equal([0, 1, 2, 3, 4], study.Curves.Locations);
        Assert.Equal([5, 6, 7, 8, 9], study.Curves[1].ToArray());
        Assert.Empty(study.Warnings);
    }

    private string Sites() =>
        Write(
            "sites.csv",
            "site,dose,1,2,3,4\nCafé Nord,1,0,1,2,3\n\"Rome, Italy\",1.0,1,1,2,3\nRome,2.5,2,1,2,3\nItaly,3,3,1,2,3\n"
        );
}
