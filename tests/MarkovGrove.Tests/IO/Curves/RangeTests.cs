namespace MarkovGrove.Tests;

/// <summary>A range gives what a file cut by hand gives.</summary>
public sealed class RangeTests : Sandbox
{
    private const string Signed = "-0.3,-0.2,-0.1,0,0.1,0.2,0.30000000000000004,0.4";
    private const string Night = "21:00,22:00,23:00,00:00,01:00,02:00,03:00,04:00";

    [Theory]
    [InlineData(Signed, "-0.2:0.3", 1, 7)]
    [InlineData(Signed, "-0.15:", 2, 8)]
    [InlineData(Signed, ":0", 0, 4)]
    [InlineData(Signed, "-9:0.1", 0, 5)]
    [InlineData(Night, "23:00:02:00", 2, 6)]
    [InlineData(Night, "01:00:07:00", 4, 8)]
    [InlineData(Night, ":1:30", 0, 5)]
    [InlineData(Night, "22:26", 1, 6)]
    public void BothEndsAreKeptInEveryLayout(string header, string range, int first, int end)
    {
        var options = new ReadOptions { Range = range };
        string longFile = Write("long.csv", Sample.Long(t => header.Split(',')[t]));
        Study[] studies =
        [
            Study.Read(Write("wide.csv", Sample.Wide(header)), "group", options),
            Study.Read(longFile, "group", options with { Time = "when", Value = "y" }),
        ];

        double[] expected = [.. Sample.Values.Chunk(8).SelectMany(curve => curve[first..end])];
        Assert.All(studies, study => Assert.Equal(expected, ById(study)));
        Assert.All(studies, study => Check.Mentions(study.Notes[^1], $"{end - first} of the 8 points"));
    }

    [Fact]
    public void TheFitIsThatOfAFileCutByHand()
    {
        string holed = Sample.Wide().EachLine((line, i) => i == 2 ? Cells(line, ..7) + ",,," : line);
        string cut = Sample.Wide().EachLine((line, _) => Cells(line, ..7));
        string[] flags = ["--formula", "group", "--no-report"];
        Results ranged = Succeed("ranged", ["fit", Write("holed.csv", holed), "--range", "-1:5", .. flags]);
        Results byHand = Succeed("by hand", ["fit", Write("cut.csv", cut), .. flags]);

        Assert.Equal(byHand.Rows("effects.csv"), ranged.Rows("effects.csv"));
        Assert.Equal(byHand.Summary.Strings("warnings"), ranged.Summary.Strings("warnings"));
    }

    [Fact]
    public void FilesMayEndAnywhereAfterTheRange()
    {
        foreach (int length in (int[])[6, 9, 12])
        {
            Write($"trials/{length}.csv", "time,y\n" + Sample.Lines(length, t => $"{t},{t * length}"));
        }

        var options = new ReadOptions
        {
            Time = "time",
            Value = "y",
            Range = "1:5",
        };
        Assert.Equal([1, 2, 3, 4, 5], Study.Read(At("trials"), options: options).Curves.Locations);
        Assert.Throws<InputException>(() => Study.Read(At("trials"), options: options with { Range = "7:" }));
    }

    [Fact]
    public void ResamplingComesFirstAndOnlyGapsInTheRangeCount()
    {
        string Rows(Func<int, bool> isMissing) =>
            "id,t,y\n"
            + Sample.Lines(21, t => $"a,{t},{(isMissing(t) ? "NA" : $"{t * t}")}")
            + Sample.Lines(31, t => $"b,{t},{t % 7}");
        var options = new ReadOptions
        {
            Time = "t",
            Value = "y",
            Resample = 11,
        };
        CurveSet expected = Study.Read(Write("whole.csv", Rows(_ => false)), options: options).Curves.Within(0, 50);
        string holed = Write("holed.csv", Rows(t => t is > 10 and < 19));

        Study study = Study.Read(holed, options: options with { Range = "0:50" });
        Assert.Equal(6, study.Curves.Length);
        Assert.Equal(expected.Locations, study.Curves.Locations);
        Check.Close(expected.Values.Data, study.Curves.Values.Data, tolerance: 1e-12);
        Assert.Throws<InputException>(() => Study.Read(holed, options: options with { Range = "0:60" }));
    }

    [Theory]
    [InlineData("2:4", "holds 3 points. The axis runs from 1 to 8")]
    [InlineData("20:40", "holds 0 points. The axis runs from 1 to 8")]
    [InlineData("8:1", "low to high")]
    [InlineData("1:00:6:00", "plain numbers")]
    [InlineData("1-5", "FROM:TO")]
    [InlineData("1:2:8", "FROM:TO")]
    [InlineData("a:b", "FROM:TO")]
    public void ABadRangeIsRefused(string range, string cause) =>
        Check.Mentions(Refuse("denoise", Write("curves.csv", Sample.Wide()), "--range", range), "--range", cause);

    [Fact]
    public void AScanOfAnotherRangeIsAnotherScan()
    {
        Write("regions/a.csv", Sample.Wide());
        string[] scan = ["scan", At("regions"), "--formula", "group", "--no-report", "--range"];
        Results early = Succeed("early", [.. scan, "1:5"]);
        Results late = Succeed("late", [.. scan, "4:8"]);

        Assert.NotEqual(early.Summary.Text("optionsDigest"), late.Summary.Text("optionsDigest"));
        Assert.NotEqual(early.Rows("scan.csv"), late.Rows("scan.csv"));
    }

    private static double[] ById(Study study)
    {
        int[] order = [.. Enumerable.Range(0, study.Curves.Count).OrderBy(i => study.Table["id"][i][1])];
        return study.Curves.Values.SelectRows(order).Data;
    }

    private static string Cells(string line, Range cells) => string.Join(',', line.Split(',')[cells]);
}
