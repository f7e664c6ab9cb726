namespace MarkovGrove.Tests;

public sealed class DesignJoinTests : Sandbox
{
    private const string InOrder = "1 2 3 4 5 6";
    private const string Reversed = "6 5 4 3 2 1";

    [Fact]
    public void IdsThatDifferByASuffixAreRefusedAndMatchWithoutIt()
    {
        string curves = Places.Fixture("cases/id-falls-back-to-row-order/curves.csv");
        string[] flags = ["--design", curves.With("curves.csv", "design.csv"), "--formula", "group", "--no-report"];
        Check.Mentions(Refuse(["fit", curves, .. flags, "--id", "id"]), "'p00.c3d'", "'p00'");
        Check.Mentions(Refuse(["fit", curves, .. flags]), "'p00.c3d'", "'p00'");

        string mended = Write("mended.csv", File.ReadAllText(curves).With(".c3d", ""));
        Check.Mentions(Refuse(["fit", mended, .. flags, "--id", "nosuch"]), "'nosuch'", "--id");
        Assert.True(Succeed("out", ["fit", mended, .. flags, "--id", "id"]).Term("group").Number("pValue") < 0.01);
    }

    [Theory]
    [InlineData("id 001 002 003 004 005 000", "id 0 5.0 4 3 2 1", null, Reversed)]
    [InlineData("id 100000 2 3 4 5 6", "IID 6 5 4 3 2 1e+05", null, Reversed)]
    [InlineData("id 7 07 a A 5 6", "id 6 5 A a 07 7", null, Reversed)]
    [InlineData("id 11 12 13 14 15 16", "code 16 15 14 13 12 11", null, Reversed)]
    [InlineData("id 11 12 13 14 15 16", " 16 15 14 13 12 11", null, Reversed)]
    [InlineData("id 1 2 3 4 5 6", "code 6 5 4 3 2 1", "code", Reversed)]
    [InlineData("id 1 2 3 4 5 6", "code 6 5 4 3 2 1", "id", Reversed)]
    [InlineData("subject s s t t u u", "who u t s", null, "3 3 2 2 1 1")]
    [InlineData("subject s s t t u u", "who s s t t u u", null, InOrder)]
    [InlineData("id p q r s t u", " 1 2 3 4 5 6", null, InOrder)]
    [InlineData("id 1 2 3 4 5 6", " 0 1 2 3 4 5", null, InOrder)]
    [InlineData(" 1 2 3 4 5 6", "id u t s r q p", null, InOrder)]
    [InlineData("file p q r s t u", "subject 1 1 2 2 3 3", null, InOrder)]
    public void RowsAreMatched(string ofCurves, string ofDesign, string? id, string expected) =>
        Assert.Equal(expected.Split(' ').Select(row => $"0.{row}"), Join(ofCurves, ofDesign, id).Table["group"]);

    [Theory]
    [InlineData("id 1 2 3 4 5 6", "order 6 5 4 3 2 1", null, "may or may not")]
    [InlineData("id 1 2 3 4 5 6", " 6 5 4 3 2 1", null, "may or may not")]
    [InlineData("id 1 2 3 4 5 6", "id 1 2 3 4 5 5", null, "several rows")]
    [InlineData("subject s s t t u u", "participant u u t t s s", null, "several rows")]
    [InlineData("subject s1 s1 s2 s2 s3 s3", "participant 3 3 2 2 1 1", null, "do not match")]
    [InlineData("trial p q r s t u", "id p q x y z w", null, "do not match")]
    [InlineData("id p11 p12 p13 p14 p15 p16", "code 16 15 14 13 12 11", null, "do not match")]
    [InlineData("id p q r s t u", "side l l l r r r", "id", "matches nothing")]
    [InlineData("side l l l r r r", "id p q r s t u", "id", "matches nothing")]
    public void DoubtIsRefused(string ofCurves, string ofDesign, string? id, string message) =>
        Check.Mentions(Check.Refused(() => Join(ofCurves, ofDesign, id)), message);

    [Theory]
    [InlineData("group", "group", "wild type", "knock out")]
    [InlineData("group", "group", "wild type", "mutant")]
    [InlineData("group", "# group", "group A", "group B of two")]
    [InlineData("cell line", "cell line", "wild type", "knock out")]
    [InlineData("group", "group", "#1", "#2")]
    [InlineData("group", "group", "# 1", "%fat high")]
    [InlineData("group", "# typed in\ngroup", "1 mg", "10 mg")]
    public void ALoneColumnKeepsItsLabelsAsWritten(string name, string header, string first, string second)
    {
        string[] labels = [first, second, first, second, first, second];
        var options = new ReadOptions { DesignFile = Write("design.csv", $"{header}\n{string.Join('\n', labels)}\n") };
        Assert.Equal(labels, Study.Read(Write("bare.csv", Sample.Bare), $"`{name}`", options).Table[name]);
    }

    [Theory]
    [InlineData("id,group\n", "#{0},g{0}")]
    [InlineData("id group\n# checked twice\n", "#{0} g{0}")]
    [InlineData("\"group\"\n", "\"{0}\" \"g{0}\"")]
    public void HashesAndRowNamesMayBeginARow(string header, string row)
    {
        string design = header + Sample.Lines(6, i => row.With("{0}", $"{i + 1}"));
        var options = new ReadOptions { DesignFile = Write("design.csv", design) };
        Study study = Study.Read(Write("bare.csv", Sample.Bare), "group", options);
        Assert.Equal(["g1", "g2", "g3", "g4", "g5", "g6"], study.Table["group"]);
        Assert.Contains(study.Notes, RowMatch.SaysRowOrder);
    }

    /// <summary>Reads curves and a design that each have one column, given as its name and entries.</summary>
    private Study Join(string ofCurves, string ofDesign, string? id)
    {
        string[] own = ofCurves.Split(' ');
        string[] other = ofDesign.Split(' ');
        string curves = $"{own[0]},t1,t2,t3,t4,t5,t6,t7,t8\n" + Sample.Lines(6, i => $"{own[i + 1]},{Sample.Row(i)}");
        string design = $"{other[0]},group\n" + Sample.Lines(other.Length - 1, i => $"{other[i + 1]},0.{i + 1}");
        var options = new ReadOptions { DesignFile = Write("design.csv", design), Id = id is null ? [] : [id] };
        return Study.Read(Write("curves.csv", curves), "group", options);
    }
}
