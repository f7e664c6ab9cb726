namespace MarkovGrove.Tests;

public sealed class RandomFactorTests
{
    private static readonly DesignTable Table = MadeTrials
        .Of()
        .Table.Add("lab", Enumerable.Range(0, 144).Select(i => $"l{i / 24}"));

    [Theory]
    [InlineData("(1 | subject)", null, "12 subject")]
    [InlineData("(1 + cond | subject)", null, "12 subject")]
    [InlineData("(cond * num(x) || subject)", "subject", "12 subject")]
    [InlineData("(1 | group:subject)", null, "12 subject")]
    [InlineData("(1 | subject:group)", null, "12 subject")]
    [InlineData("(1 | subject) + (1 | subject:cond)", null, "12 subject")]
    [InlineData("(1 | cond:subject)", "subject", "12 subject")]
    [InlineData("(1 | subject/cond)", null, "12 subject")]
    [InlineData("(1 | word)", "subject", "12 subject x 12 word")]
    [InlineData("(1 | word) + (cond | subject)", null, "12 subject x 12 word")]
    [InlineData("(1 | subject) + (1 | word) + (1 | subject:word)", null, "12 subject x 12 word")]
    [InlineData("(1 | lab) + (1 | subject)", null, "6 lab / 12 subject")]
    [InlineData("(1 | lab/subject)", null, "6 lab / 12 subject")]
    public void Lme4sSpellingsNameTheSubjectsAndTheItems(string random, string? subject, string expected)
    {
        var design = new Design($"group + cond + {random}", Table, subject);
        Assert.Equal(expected, Described(design));
        Assert.Equal(["group", "cond"], design.Terms.Select(term => term.Name));
    }

    [Theory]
    [InlineData("(1 | subject/session)")]
    [InlineData("(1 | subject) + (1 | subject:session)")]
    [InlineData("(1 | session:subject) + (1 | subject)")]
    [InlineData("(1 | subject/session) + (1 | session)")]
    public void SessionsThatAreNumberedAlikeCanBeNested(string random)
    {
        DesignTable table = Synthetic.Table(
            48,
            ("subject", i => i / 6),
            ("session", i => i % 3),
            ("group", i => i / 24)
        );
        Assert.Equal("8 subject / 24 session", Described(new Design($"group + {random}", table)));
    }

    [Theory]
    [InlineData("cond + (1 | )", "a column name is missing")]
    [InlineData("cond + (1 | subject/)", "a column name is missing")]
    [InlineData("cond + (1 | subject", "In the formula")]
    [InlineData("cond + (1 | nobody)", "'nobody'")]
    [InlineData("cond + (1 | subject) + (1 | word) + (1 | lab)", "the limit is two")]
    [InlineData("cond + adjust(group * lab)", "Put interactions in the formula")]
    [InlineData("cond + adjust(num(PC*))", "'PC*'")]
    [InlineData("cond + adjust()", "a column name is missing")]
    [InlineData("between(x)", "Name the subjects")]
    public void ABadSpellingIsRefusedWithItsCause(string formula, string cause) =>
        Check.Mentions(Check.Refused(() => new Design(formula, Table)), cause);

    private static string Described(Design design)
    {
        static string Size(Variable factor) => $"{factor.Levels.Count} {factor.Name}";
        string items = design.Item is { } item ? $" {(design.HasCrossedItems ? 'x' : '/')} {Size(item)}" : "";
        return Size(design.Subject!) + items;
    }
}
