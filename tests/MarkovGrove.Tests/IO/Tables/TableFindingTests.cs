namespace MarkovGrove.Tests;

/// <summary>Preambles, footers, and files with several tables.</summary>
public sealed class TableFindingTests : Sandbox
{
    private const string WellNames = "Time,A1,A2,A3,B1,B2,B3\n";
    private const string PlateResults = "\nResults\n,1,2,3\nA,1.5,2,1,Max V\n,1,1,1,R\nB,2.5,1,3,Max V\n,1,1,1,R\n";

    private static readonly ReadOptions Transposed = new ReadOptions { Transpose = true };
    private static readonly ReadOptions LongFile = new ReadOptions { Time = "when", Value = "y" };

    private static string Spectrum => Sample.Lines(96, t => $"{400 + t}\t{Sample.Values[t % 48]:R}".Replace(',', '.'));

    private static string Kinetic =>
        WellNames + Sample.Columns(located: false).EachLine((line, t) => $"{t}:00:30,{line}");

    private static string Vicon =>
        "Devices\n200\n,,plate,,,,,\nFrame,Sub Frame,Fx,Fy,Fz,Mx,My,Mz\n,,N,N,N,N.mm,N.mm,N.mm\n"
        + Sample.Columns(located: false).EachLine((line, t) => $"{1 + (t / 2)},{t % 2},{line}")
        + "\nTrajectories\n100\n,,heel,,\nFrame,Sub Frame,X,Y,Z\n,,mm,mm,mm\n"
        + Sample.Lines(4, t => $"{t + 1},0,{t}.5,7,{t * t}");

    [Theory]
    [InlineData("header.txt")]
    [InlineData("header-footer.txt")]
    public void TitlesAboveTwoColumnsAreNoHeader(string file)
    {
        var options = new ReadOptions { Time = "V1", Value = "V2" };
        CurveSet curves = Study.Read(Places.Fixture($"cases/spectrometer-preamble/{file}"), options: options).Curves;
        Assert.Equal((1, 32, 400, 20.34), (curves.Count, curves.Length, curves.Locations[0], curves[0][^1]));
    }

    [Theory]
    [InlineData("Setting {0}: on, at 20 ms", 3, "")]
    [InlineData("Setting {0}: on, at 20 ms", 5000, ">>>>>End<<<<<\n")]
    [InlineData("KEY{0}\t20", 40, "\n##### More\n[Comments]\nOperator\tB\nPoints\t96\n")]
    [InlineData("Name {0}: x\0\0\0", 2, "\nMean\t1.5\n")]
    public void APreambleAndAFooterArePassedOver(string setting, int count, string footer)
    {
        Study study = Read(Sample.Lines(count, i => setting.With("{0}", $"{i}")) + Spectrum + footer);
        Assert.Equal([.. Sample.Values, .. Sample.Values], study.Curves.Values.Data);
        Assert.Equal(400, study.Curves.Locations[0]);
        Assert.Contains($"Passed over {Words.Count(count, "line")} of title or comments.", study.Notes);
        Assert.Equal(footer.Length > 0, study.Notes.Any(note => note.Contains("follows", StringComparison.Ordinal)));
    }

    [Fact]
    public void EveryLayoutMayHaveALongPreambleAndAFooter()
    {
        static string Wrapped(string table) =>
            Sample.Lines(300, i => $"key{i}=yes") + "endheader\n" + table + "\nSaved by,B\n";
        Read(Wrapped(Sample.Wide())).AssertIsSample();
        Read(Wrapped(Sample.Long()), LongFile).AssertIsSample();
        Assert.Equal(Sample.Values, Read(Wrapped(Kinetic), Transposed).Curves.Values.Data);
    }

    [Theory]
    [InlineData("oops\n")]
    [InlineData("END\n")]
    [InlineData("oops\toops\n")]
    [InlineData("\noops\toops\n")]
    [InlineData("\nResults\n\n")]
    [InlineData("oops\t1.5\n")]
    [InlineData("\n1\toops\n")]
    public void AFaultAmongTheRowsNeverEndsTheTable(string fault)
    {
        foreach (int location in (int[])[401, 403, 404, 430, 470, 493, 495])
        {
            string text = "Title\nnm\ty\n" + Spectrum.With($"\n{location}\t", $"\n{fault}{location}\t");
            Check.Refused(() => Read(text, Transposed));
            Check.Refused(() => Read(text, new ReadOptions { Time = "nm", Value = "y" }));
            Check.Refused(() => Read(text, Transposed with { Table = "1" }));
        }
    }

    [Theory]
    [InlineData("p6")]
    [InlineData("p6,treated,1")]
    [InlineData("\np6,treated,1,2")]
    [InlineData("\np6,treated,,,,,,,,")]
    [InlineData("\np6,treated,NA,NA,NA,NA,NA,NA,NA,NA")]
    public void AnIncompleteLastCurveIsNoFooter(string row) =>
        Check.Mentions(Check.Refused(() => Read(Sample.Wide() + row)), "line");

    [Fact]
    public void APlateReadersUnusedRowsAndResultsArePassedOver()
    {
        Study study = Read($"Reader,Q\n\n600\n\n{Kinetic}0:00:00\n0:00:00,,,\n{PlateResults}");
        Assert.Equal(Sample.Values, study.Curves.Values.Data);
        Assert.Contains("Passed over 2 lines with time 0 and no values.", study.Notes);
        Assert.Contains("Passed over what follows the table, from line 17.", study.Notes);
    }

    [Fact]
    public void SeveralTablesAreListedAndEachCanBeChosen()
    {
        string second = Kinetic.With(":30,", ":45,");
        string file = Write("plate", $"600\n\n{Kinetic}\nGFP:485,520\n\n{second}{PlateResults}".With("485,", "485/"));
        Check.Mentions(
            Refuse("denoise", file, "--transpose"),
            "--table",
            "1 '600' (line 3), 2 'GFP:485/520' (line 15)"
        );
        Check.Mentions(Refuse("denoise", file, "--transpose", "--table", "3"), "no table '3'", "1 '600'");
        Succeed("chosen", "denoise", file, "--transpose", "--table", "600", "--no-report");

        double Start(string table) =>
            3600 * Study.Read(file, options: Transposed with { Table = table }).Curves.Locations[0];
        Check.Close([30, 30, 45, 45], [Start("1"), Start("600"), Start("2"), Start("gfp:485/520")], 1e-9);
    }

    [Fact]
    public void TheColumnsAskedForChooseTheTable()
    {
        Check.Mentions(Check.Refused(() => Read(Vicon)), "1 'Devices'", "2 'Trajectories'");
        Assert.Equal([0, 1, 4, 9], Read(Vicon, new ReadOptions { Value = "Z" }).Curves.Values.Data);
        Assert.Equal(3, Read(Vicon, new ReadOptions { Where = ["signal=heel"] }).Curves.Count);

        Study devices = Read(Vicon, new ReadOptions { Where = ["signal=plate"] });
        Assert.Equal(Sample.Values, devices.Curves.Values.Data);
        Assert.Equal([1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5], devices.Curves.Locations);
    }

    [Fact]
    public void ARepeatedHeaderOfNumbersIsNoCurve()
    {
        string twice = Sample.Wide().With("treated", "other") + Sample.Wide();
        Check.Mentions(Check.Refused(() => Read(twice)), "2 tables");
        Read(twice, new ReadOptions { Table = "2" }).AssertIsSample();
    }

    [Fact]
    public void WellsInRowsTakeTheirTimesFromTheRowAbove()
    {
        string head =
            "Cycle Nr.,1,2,3,4,5,6,7,8\nTime [s],0,60,120,180,240,300,360,420\nTemp. [°C],37,37,36,37,37,37,37,37\n";
        string wells =
            Sample.Bare.EachLine((line, i) => $"B{i + 1},{line}") + Sample.Lines(12, i => $"C{i + 1},,,,,,,,");
        Study study = Read($"OD600\n{head}{wells}\nEnd Time,,,09:11\n", new ReadOptions { DropIncomplete = true });
        Assert.Equal(Sample.Values, study.Curves.Values.Data);
        Assert.Equal(420, study.Curves.Locations[^1]);
        Check.Mentions(Assert.Single(study.Warnings), "12 incomplete curves");
    }

    [Fact]
    public void AGridOfThePlateAtEachTimeGivesACurveForEachWell()
    {
        static string Cells(Func<int, string> cell) => string.Join(',', Enumerable.Range(1, 12).Select(cell));
        static string Grid(int t) =>
            Sample.Lines(8, row => (row == 0 ? $"{t}:00:00,37," : ",,") + Cells(c => $"{t}{row}{c * c % 13:00}"));
        string text = $"Plate:,1\nTime,Temperature,{Cells(c => $"{c}")}\n{Sample.Lines(5, Grid)}~End\n";
        Study study = Read(text);
        Assert.Equal((96, "B3"), (study.Curves.Count, study.Table["well"][14]));
        Assert.Equal([109, 1109, 2109, 3109, 4109], study.Curves[14].ToArray());
        Check.Mentions(Check.Refused(() => Read(text.With("3:00:00", "1:00:00"))), "grids of a plate");
    }

    [Fact]
    public void AFirstPointThatIsCutShortIsNoTitle() =>
        Check.Mentions(Check.Refused(() => Read("Title\nnm\ty\n399\n" + Spectrum, Transposed)), "line 3");

    [Fact]
    public void AFaultInTheFirstLineIsPlacedThere() =>
        Check.Mentions(Check.Refused(() => Read("1,2,x,4\n1,2,3,5\n", new ReadOptions { Header = false })), "line 1,");

    [Fact]
    public void AHeaderInACommentStillNamesItsColumns() =>
        Assert.Equal(
            96,
            Read("Title\n# nm\ty\n" + Spectrum, new ReadOptions { Time = "nm", Value = "y" }).Curves.Length
        );

    [Fact]
    public void ATableCannotBeChosenWhereThereIsOnlyOne()
    {
        Check.Mentions(Refuse("denoise", Write("one", Sample.Wide()), "--table", "2"), "only one table");
        Check.Mentions(
            Refuse("denoise", Places.Fixture("saved/c-order.npy"), "--table", "1"),
            "--table",
            "Leave it out"
        );
    }

    [Fact]
    public void TooManyTablesAreRefused() =>
        Check.Mentions(
            Check.Refused(() => Read(Sample.Lines(1001, _ => Kinetic), Transposed)),
            "limit of 1,000 tables"
        );

    private Study Read(string text, ReadOptions? options = null) => Study.Read(Write("export", text), options: options);
}
