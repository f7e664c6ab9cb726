namespace MarkovGrove.Tests;

/// <summary>Signs in numbered names, and the names that R makes of numbers, times and dates.</summary>
public sealed class HeaderSpellingTests : Sandbox
{
    [Theory]
    [InlineData("t-80,t-60,t-40,t-20", -80, -20)]
    [InlineData("t.80,t.60,t.40,t.20", -80, -20)]
    [InlineData("X.80,X.60,X.40,X.20", -80, -20)]
    [InlineData("cca-1,cca-2,cca-3,cca-4", 1, 4)]
    [InlineData("cca.1,cca.2,cca.3,cca.4", 1, 4)]
    [InlineData("X.1,X.2,X.3,X.4", 1, 4)]
    [InlineData("t-20,t-10,t0,t10", -20, 10)]
    [InlineData("t–20,t–10,t0,t+10", -20, 10)]
    [InlineData("t--20,t--10,t-0,t-10", -20, 10)]
    [InlineData("p.20,p.10,p0,p10", -20, 10)]
    [InlineData("p.30,p.20,p.10,p0", -30, 0)]
    [InlineData("p.20,p.10,p0,p.10", -20, 10)]
    [InlineData("p.15,p.5,p.5,p.15", -15, 15)]
    [InlineData("p..20,p..10,p.0,p.10", -20, 10)]
    [InlineData("p_.20,p_.10,p_0,p_10", -20, 10)]
    [InlineData("X.20.ms,X.10.ms,X0.ms,X10.ms", -20, 10)]
    [InlineData("p.1,p2,p3,p4", 1, 4)]
    [InlineData("X90000,X95000,X1e.05,X105000", 90000, 105000)]
    [InlineData("X1e.05,X105000,X110000,X115000", 100000, 115000)]
    [InlineData("bp90000,bp95000,bp1e+05,bp105000", 90000, 105000)]
    [InlineData("X8e.04,X9e.04,X0.001,X0.0011", 0.0008, 0.0011)]
    [InlineData("X08.30,X09.00,X09.30,X10.00", 8.5, 10)]
    [InlineData("X8.30,X8.45,X9.00,X9.15", 8.5, 9.25)]
    [InlineData("X23.00.00,X23.30.00,X00.00.00,X00.30.00", 23, 24.5)]
    [InlineData("X0.10,X0.20,X0.30,X0.40", 0.1, 0.4)]
    [InlineData("-0:30,-0:15,0:00,0:15", -0.5, 0.25)]
    [InlineData("X2024.01.30,X2024.01.31,X2024.02.01,X2024.02.02", 0, 3)]
    [InlineData("X2024.01.30.12.00,X2024.01.30.18.00,X2024.01.31.00.00,X2024.01.31.06.00", 0.5, 1.25)]
    [InlineData("X1.30.20,X1.31.20,X2.1.20,X2.2.20", 0, 3)]
    [InlineData("X2023.11,X2023.12,X2024.01,X2024.02", 0, 92)]
    public void RisingNamesKeepTheFilesOrder(string header, double first, double last) =>
        AssertRuns(Read(header), first, last);

    [Theory]
    [InlineData("t0,t-1,t-2,t-3", -3, 0)]
    [InlineData("t_-1,t_-2,t_-3,t_-4", -4, -1)]
    [InlineData("X.20,X.40,X.60,X.80", -80, -20)]
    [InlineData("nm.906,nm.904,nm.902,nm.900", 900, 906)]
    public void FallingNamesAreTurnedRound(string header, double first, double last) =>
        AssertRuns(Read(header), last, first);

    [Theory]
    [InlineData("p.80,p.60,p.40,p.20", "p-80:p-20", -80, -20)]
    [InlineData("p.80,p.60,p.40,p.20", "p.80:p.20", 80, 20)]
    [InlineData("X1e.05,X2e.05,X3e.05,X4e.05", "X1e+05:X4e+05", 1e5, 4e5)]
    [InlineData("X1e.05,X2e.05,X3e.05,X4e.05", "X1e-05:X4e-05", 1e-5, 4e-5)]
    [InlineData("X00.00,X00.15,X00.30,X00.45", "00:00:00:45", 0, 0.75)]
    [InlineData("X00.00,X00.15,X00.30,X00.45", "X00.00:X00.45", 0, 0.45)]
    [InlineData("X13.01.24,X14.01.24,X15.01.24,X16.01.24", "13/01/24:16/01/24", 0, 3)]
    public void ADoubtNamesARangeThatSettlesIt(string header, string range, double first, double last)
    {
        Check.Mentions(Check.Refused(() => Read(header)), "R writes a dot", range);
        AssertRuns(Read(header, range), first, last);
    }

    [Theory]
    [InlineData("f-1,f-2,f-3,f-4", 1, 4)]
    [InlineData("t.80,t.60,t.40,t.20", -80, -20)]
    [InlineData("X08.30,X09.00,X09.30,X10.00", 8.5, 10)]
    public void AColumnOfNamesIsReadAsARowOfThemIs(string names, double first, double last)
    {
        string text =
            "at,a,b\n" + Sample.Lines(4, t => $"{names.Split(',')[t]},{Sample.Cell(0, t)},{Sample.Cell(1, t)}");
        var options = new ReadOptions { Transpose = true, Time = "at" };
        AssertRuns(Study.Read(Write("columns.csv", text), options: options), first, last);
    }

    [Theory]
    [InlineData("t1,t2,t3,t4", "3:3")]
    [InlineData("t1,t2,t3,t4", "t2:t3")]
    [InlineData("t1,t1,t3,t4", "2:3")]
    [InlineData("0:00,0:15,0:30,0:45", "3:3")]
    public void TooShortARangeIsRefused(string header, string range) =>
        Check.Mentions(Check.Refused(() => Read(header, range)), "at least 4");

    /// <summary>Checks the locations of the file's first and last points.</summary>
    private static void AssertRuns(Study study, double first, double last)
    {
        double[] ends = [study.Curves.Locations[0], study.Curves.Locations[^1]];
        Check.Close([Math.Min(first, last), Math.Max(first, last)], ends, 1e-12);
        double[] stored = Sample.Values[..4];
        Assert.Equal(first < last ? stored : stored.Reverse(), study.Curves[0].ToArray());
    }

    private Study Read(string header, string? range = null)
    {
        string rows = Sample.Lines(6, i => $"p{i},{string.Join(',', Sample.Row(i).Split(',')[..4])}");
        return Study.Read(Write("wide.csv", $"id,{header}\n{rows}"), options: new ReadOptions { Curve = range });
    }
}
