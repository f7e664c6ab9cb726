using System.Text.RegularExpressions;

namespace MarkovGrove.Tests;

public sealed class FolderTests : Sandbox
{
    private static readonly ReadOptions Points = new ReadOptions { Time = "time", Value = "knee" };

    private string[] Denoise => ["denoise", At("in"), "--time", "time", "--value", "knee", "--no-report"];

    [Fact]
    public void TrialsAreMatchedToTheDesignByName()
    {
        string folder = Places.Fixture("cases/one-file-per-trial");
        ReadOptions options = Points with { DesignFile = Path.Combine(folder, "design.csv") };
        Study study = Study.Read(Path.Combine(folder, "trials"), "group", options);
        Assert.Equal((8, 21), (study.Curves.Count, study.Curves.Length));
        Assert.Equal("t0 t1 t2 t3 t4 t5 t6 t7", string.Join(' ', study.Table["source"]));
        Assert.Equal("abababab", string.Concat(study.Table["group"]));
    }

    [Fact]
    public void OtherFilesAreListedAndAbsentOnesWarnedOf()
    {
        Trials("t10.csv t2.txt e\u0301.csv ._t2.txt ~$t.xlsx README.txt plot.png old/t3.csv");
        string design = Write("in/design.csv", "what,group\nC:\\lab\\t10.c3d,c\n\u00e9,a\nx/t2.txt,b\nt4,d\n");
        Study study = Study.Read(At("in"), "group", Points with { DesignFile = design });
        Assert.Equal(["t2", "t10", "\u00e9"], study.Table["source"]);
        Assert.Equal(["b", "c", "a"], study.Table["group"]);
        Check.Mentions(string.Concat(study.Notes), "._t2.txt", "~$t.xlsx", "README.txt", "plot.png", "old/");
        Check.Mentions(Assert.Single(study.Warnings), "'t4'");
    }

    [Theory]
    [InlineData("{a}_{b}_*.mot", "s1_fast_2.MOT", "s1 fast")]
    [InlineData("{a}/{b}*.mot", "s1/fast2.mot", "s1 fast")]
    [InlineData("{a}{b}", "v1.25.csv", "v 1.25")]
    public void NamesGiveLabels(string pattern, string name, string expected)
    {
        Trials(name);
        DesignTable labels = Study.Read(At("in"), "a + b", Points with { Files = pattern }).Table;
        Assert.Equal(expected, $"{labels["a"][0]} {labels["b"][0]}");
    }

    [Theory]
    [InlineData("a.mot b.mot a.trc", null, "same source")]
    [InlineData("s_x_1.mot t_x_1.mot", "{a}_*.mot", "two ways")]
    [InlineData("A1_x.mot A2_x.mot", "{a}*.mot", "two ways")]
    [InlineData("a.mot b.mot", "*.csv", "'a.mot'")]
    [InlineData("s/a.mot t/a.mot", null, "'s/'")]
    [InlineData("t1.csv t2.csv broken.csv", null, "broken.csv")]
    [InlineData("t1.csv t2.csv labelled.csv", null, "labelled.csv")]
    [InlineData("t1.csv longer.csv", null, "different lengths")]
    public void WhatARefusalSuggestsWorks(string names, string? pattern, string cause)
    {
        Trials(names);
        string error = Refuse(pattern is null ? Denoise : [.. Denoise, "--files", pattern]);
        Check.Mentions(error, cause);
        Match advice = Regex.Matches(error, "(--files) \"([^\"]+)\"|(--resample) (\\d+)")[^1];
        string[] flag = [.. advice.Groups.Values.Skip(1).Where(group => group.Success).Select(group => group.Value)];
        Succeed("out", [.. Denoise, .. flag]);
    }

    [Fact]
    public void RowOrderAndAPatternForAFileAreRefused()
    {
        Trials("1.csv 2.csv 3.csv");
        Check.Mentions(Refuse([.. Denoise, "--design", Write("d.csv", ",group\n1,a\n2,b\n3,a\n")]), "row order");
        Check.Mentions(Refuse("denoise", At("in/1.csv"), "--files", "*.csv"), "is for a folder");
    }

    [Theory]
    [InlineData("in")]
    [InlineData("in/results")]
    public void ResultsInsideTheFolderAreNotRead(string results)
    {
        Trials("a.csv b.csv");
        Succeed(results, Denoise);
        string first = File.ReadAllText(At($"{results}/summary.json"));
        Succeed(results, Denoise);
        Assert.Equal(first, File.ReadAllText(At($"{results}/summary.json")));
    }

    private void Trials(string names)
    {
        foreach ((int file, string name) in names.Split(' ').Index())
        {
            (string header, string label) = name == "labelled.csv" ? (",id", ",x") : ("", "");
            IEnumerable<string> rows = Enumerable
                .Range(0, name == "longer.csv" ? 20 : 16)
                .Select(t => $"{t},{((t * t) + file) % 7}{label}\n");
            Write($"in/{name}", name == "broken.csv" ? "" : $"time,knee{header}\n{string.Concat(rows)}");
        }
    }
}
