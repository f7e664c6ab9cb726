namespace MarkovGrove.Tests;

/// <summary>Finding the curves in a table, and refusing to guess.</summary>
public sealed class LayoutTests : Sandbox
{
    private static readonly ReadOptions LongFile = new() { Time = "when", Value = "y" };

    [Theory]
    [InlineData("900 nm,902 nm,904 nm,906 nm,908 nm,910 nm,912 nm,914 nm", 900, 914)]
    [InlineData("cca_1,cca_2,cca_3,cca_4,cca_5,cca_6,CCA_7,cca8", 1, 8)]
    [InlineData("f-1,f-2,f-3,f-4,f-5,f-6,f-7,f-8", 1, 8)]
    [InlineData("X.1,X.0.5,X0,X0.5,X1,X1.5,X2,X2.5", -1, 2.5)]
    [InlineData("10 cm-1,20 cm-1,30 cm-1,40 cm-1,50 cm-1,60 cm-1,70 cm-1,80 cm-1", 10, 80)]
    [InlineData("0:00,0:15,0:30,0:45,1:00,1:15,1:30,1:45", 0, 1.75)]
    [InlineData("2024-02-26,2024-02-27,2024-02-28,2024-02-29,2024-03-01,2024-03-02,2024-03-03,2024-03-04", 0, 7)]
    public void HeadersGiveTheLocations(string header, double first, double last)
    {
        Study study = Read(Sample.Wide(header)).AssertIsSample();
        Assert.Equal((first, last), (study.Curves.Locations[0], study.Curves.Locations[^1]));
        Assert.Empty(study.Warnings);
    }

    [Fact]
    public void FallingLocationsAreTurnedRound() =>
        Assert.Equal(Sample.Values[..8].Reverse(), Read(Sample.Wide("8,7,6,5,4,3,2,1")).Curves[0].ToArray());

    [Fact]
    public void AnUnevenGridIsKeptAndNoted()
    {
        Study study = Read(Sample.Wide("1,2,4,8,16,32,64,128")).AssertIsSample();
        Assert.Equal(128, study.Curves.Locations[^1]);
        Check.Mentions(Assert.Single(study.Warnings), "unevenly");
    }

    [Theory]
    [InlineData("hip1,hip2,hip3,hip4,knee1,knee2,knee3,knee4", "'hip1:hip4', 'knee1:knee4'")]
    [InlineData("1,2,3,4,mean,5,6,7", "'1:4', '5:7'")]
    [InlineData("1,2,3,4,5,6,7,2020", "'2020'")]
    [InlineData("1,2,3,3,5,6,7,8", "repeated")]
    [InlineData("about 1,2,3,4,5,6,7,8", "'about 1'")]
    [InlineData("Jan,Feb,Mar,Apr,May,Jun,Jul,Aug", "'Jan', 'Feb'")]
    public void AmbiguousColumnsAreNamed(string header, string named) =>
        Check.Mentions(Check.Refused(() => Read(Sample.Wide(header))), named, "Curve = FIRST:LAST");

    [Fact]
    public void TheCurveCanBeNamed()
    {
        Read(Sample.Wide("Jan,Feb,Mar,Apr,May,Jun,Jul,Aug"), new ReadOptions { Curve = "jan:Aug" }).AssertIsSample();
        Assert.Contains(Read(Sample.Wide(), new ReadOptions { Curve = "2:8" }).Notes, note =>
            note.Contains("1 (numeric)", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void ABareMatrixNeverSwallowsAnIdOrAHeader()
    {
        string withIds = Sample.Bare.EachLine((line, i) => $"{101 + (3 * i)},{line}");
        string withGrid = "400,410,425,450,500,570,600,700\n" + Sample.Bare;
        Check.Mentions(Check.Refused(() => Study.Read(Write("ids", withIds))), "Curve = 2:9");
        Assert.Equal(
            Sample.Values,
            Study.Read(At("ids"), options: new ReadOptions { Curve = "2:9" }).Curves.Values.Data
        );
        Check.Mentions(Check.Refused(() => Study.Read(Write("grid", withGrid))), "Header = True");
        Assert.Equal(
            Sample.Values,
            Study.Read(At("grid"), options: new ReadOptions { Header = true }).Curves.Values.Data
        );
        Assert.Equal(
            Sample.Values,
            Study.Read(Write("savetxt", "# t1,t2,t3,t4,t5,t6,t7,t8\n" + Sample.Bare)).Curves.Values.Data
        );
    }

    [Fact]
    public void TransposedTablesMayHaveLocationsAndLabels()
    {
        var transposed = new ReadOptions { Transpose = true };
        const string Header = "time,p0,p1,p2,p3,p4,p5\n";
        string columns = Sample.Columns(located: true);
        string design = Write("design", ReversedRows(Sample.Design));
        Study study = Read(Header + columns, transposed with { DesignFile = design }).AssertIsSample();
        Assert.Equal(("time", 70), (study.Curves.LocationLabel, study.Curves.Locations[^1]));

        string groupRow = $"group,{string.Join(',', Sample.Groups)}\n";
        Assert.Equal(Sample.Groups, Read(Header + groupRow + columns, transposed).Table["group"]);
        Check.Mentions(
            Check.Refused(() => Study.Read(Write("unnamed", Sample.Columns(located: true)), options: transposed)),
            "Time = 'V1'"
        );
    }

    [Fact]
    public void LongRowsMayComeInAnyOrder()
    {
        string[] lines = Sample.Long(t => $"{0.1 * t}").TrimEnd().Split('\n');
        new RandomStream(1, "rows").Shuffle(lines.AsSpan(1));
        Assert.Equal(
            Read(Sample.Long(), LongFile).Curves.Values.Data,
            Read(string.Join('\n', lines), LongFile).AssertIsSample().Curves.Values.Data
        );
    }

    [Fact]
    public void DatesAndClockTimesAreOrderedAsTimes()
    {
        double LastLocation(Func<int, string> time) =>
            Read(Sample.Long(time), LongFile).AssertIsSample().Curves.Locations[^1];
        Assert.Equal(7, LastLocation(t => $"{t + 9}.03.2024"));
        Assert.Equal(28, LastLocation(t => $"{(21 + t) % 24:00}:00"));
        Assert.Equal(16, LastLocation(t => $"{((8 + t) % 12) + 1}:00 {(t < 3 ? "AM" : "PM")}"));

        string doubtful = Sample.Long(t => $"{t + 1:00}/02/2024");
        Check.Mentions(Check.Refused(() => Read(doubtful, LongFile)), "DateOrder = Dmy");
        Assert.Equal(213, Read(doubtful, LongFile with { DateOrder = DateOrder.Mdy }).Curves.Locations[^1]);
    }

    [Fact]
    public void DuplicatePointsAreNamed() =>
        Check.Mentions(
            Check.Refused(() => Read(Sample.Long() + "p3,treated,5,9\n", LongFile)),
            "id 'p3'",
            "when 5",
            "Id = A,B"
        );

    [Fact]
    public void WordsThatChangeAlongACurveNeedIds()
    {
        string text = Sample.Long().EachLine((line, i) => i == 0 ? line + ",stamp" : $"{line},at{i}");
        Check.Mentions(Check.Refused(() => Read(text, LongFile)), "'stamp'", "Id = A,B");
        Read(text, LongFile with { Id = ["ID"] }).AssertIsSample();
    }

    [Fact]
    public void ADesignIsMatchedByIdAndMismatchesAreRefused()
    {
        string curves = Sample.Wide().EachLine((line, _) => string.Join(',', line.Split(',').Where((_, c) => c != 1)));
        Study WithDesign(string text, string design) =>
            Read(text, new ReadOptions { DesignFile = Write("design", design) });
        string withExtraRow = Sample.Design + "p9,treated\n";
        WithDesign(curves, ReversedRows(withExtraRow)).AssertIsSample();
        Check.Mentions(Check.Refused(() => WithDesign(curves, Sample.Design.With("p4", "p7"))), "'p4'", "no row");
        Check.Mentions(Check.Refused(() => WithDesign(Sample.Bare, withExtraRow)), "6 curves", "7 rows");
    }

    [Fact]
    public void ADesignMayBeOneColumnOfWordsThatTheFormulaDoesNotUse()
    {
        var options = new ReadOptions { DesignFile = Write("design", $"group\n{string.Join('\n', Sample.Groups)}") };
        Study study = Study.Read(Write("bare", Sample.Bare), "1", options);
        Assert.Equal(Sample.Groups, study.Table["group"]);
    }

    [Fact]
    public void ThousandsMarksAreNeverGuessed()
    {
        const string Doubtful = "a\t1\t2\t3\t4\nx\t1,234\t999\t12,500\t7\n";
        Check.Mentions(Check.Refused(() => Study.Read(Write("tabs", Doubtful))), "'1,234'", "DecimalMark = Point");
        Assert.Equal(
            [1234, 999, 12500, 7],
            Study.Read(At("tabs"), options: new ReadOptions { DecimalMark = DecimalMark.Point }).Curves.Values.Data
        );
        Assert.Equal(
            [1234.5, -0.5, 1e-3, 2e6],
            Study.Read(Write("german", "a;1;2;3;4\nx;1.234,5;−0,5;1,0E-3;2 000 000\n")).Curves.Values.Data
        );
    }

    [Fact]
    public void AStrayQuoteCannotSwallowCurves() =>
        Check.Mentions(
            Check.Refused(() => Read(Sample.Wide().With("p1", "p1\"").With("p3", "p3\""))),
            "Line 3",
            "quotation mark"
        );

    [Fact]
    public void LimitsAreRefusedByName()
    {
        Check.Mentions(Check.Refused(() => Read(Sample.Wide().With("p1", new string('x', 40_000)))), "limit of 32,767");
        byte[] huge = File.ReadAllBytes(Places.Fixture("saved/c-order.npy"));
        "(999999, 999999)}"u8.CopyTo(huge.AsSpan(huge.AsSpan().IndexOf("(6, 8)"u8)));
        Check.Mentions(Check.Refused(() => Study.Read(Write("huge.npy", huge))), "limit of 1,000,000,000 values");
    }

    [Theory]
    [InlineData("knee-flexion.csv", 41, 100)]
    [InlineData("walking-force.csv", 600, 101)]
    [InlineData("canadian-temperature.csv", 35, 365)]
    [InlineData("dti.csv", 142, 93)]
    [InlineData("dsqtl-counts.dat", 70, 1024)]
    [InlineData("orthosis.txt", 280, 256)]
    public void RealStudiesAreReadAsTheyStand(string file, int curves, int points)
    {
        Study study = Study.Read(
            Places.Study(file),
            options: file == "orthosis.txt" ? new ReadOptions { Time = "Time", Value = "Moment" } : null
        );
        Assert.Equal(
            (curves, points, file == "dti.csv" ? 1 : 0),
            (study.Curves.Count, study.Curves.Length, study.Warnings.Count)
        );
    }

    private static string ReversedRows(string text)
    {
        string[] lines = text.TrimEnd().Split('\n');
        return string.Join('\n', lines[1..].Reverse().Prepend(lines[0]));
    }

    private Study Read(string text, ReadOptions? options = null) =>
        Study.Read(Write("curves.csv", text), "group", options);
}
