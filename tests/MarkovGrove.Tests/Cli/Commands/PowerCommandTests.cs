namespace MarkovGrove.Tests;

public sealed class PowerCommandTests : Sandbox
{
    private static readonly string Gait = Path.Combine(Places.Root, "examples", "gait.csv");
    private static readonly string[] Quick = ["power", Gait, "--sizes", "8,12", "--runs", "20"];

    [Fact]
    public void TheFilesDependOnNeitherThreadsNorRedrawing()
    {
        Succeed("one", [.. Quick, "--formula", "group * sex", "--threads", "1"]);
        Succeed("three", [.. Quick, "--formula", "group * sex", "--threads", "3"]);
        Succeed("redrawn", "report", At("one"));

        string[] table = File.ReadAllLines(At("one/power.csv"));
        Assert.Equal(("term,size,power,lower,upper", 7), (table[0], table.Length));
        foreach (string file in (string[])["power.csv", "summary.json", "report.html"])
        {
            Assert.Equal(File.ReadAllText(At($"one/{file}")), File.ReadAllText(At($"three/{file}")));
            Assert.Equal(File.ReadAllText(At($"one/{file}")), File.ReadAllText(At($"redrawn/{file}")));
        }
    }

    [Fact]
    public void AnEffectMayBeANumberAColumnOrARow()
    {
        int[] points = Vectors.Range(0, 101);
        string column = Write("column.csv", $"time,effect\n{string.Join('\n', points.Select(t => $"{t},2.5"))}");
        string row = Write("row.csv", $"{string.Join(',', points)}\n{string.Join(',', points.Select(_ => "2.5"))}");
        string Table(string effect)
        {
            Succeed("plan", [.. Quick, "--formula", "1", "--effect", effect, "--no-report"]);
            return File.ReadAllText(At("plan/power.csv"));
        }

        Assert.Equal(Table("2.5"), Table(column));
        Assert.Equal(Table("2.5"), Table(row));
    }

    [Fact]
    public void WhatIsUnclearIsRefused()
    {
        string brief = Write("brief.csv", "1\n2\n3\n4\n5\n");
        Check.Mentions(Refuse([.. Quick, "--formula", "group * sex", "--effect", "2"]), "--term", "'group:sex'");
        Check.Mentions(Refuse([.. Quick, "--formula", "group", "--term", "age"]), "no term 'age'");
        Check.Mentions(Refuse([.. Quick, "--formula", "1"]), "--effect");
        Check.Mentions(Refuse([.. Quick, "--formula", "group", "--effect", brief]), "brief.csv", "one curve of 101");
        Check.Mentions(Refuse("power", Gait, "--formula", "group", "--sizes", "1,10"), "--sizes");
    }
}
