namespace MarkovGrove.Tests;

public sealed class DesignTests
{
    [Fact]
    public void AMeasurementTakenForAFactorIsPointedToNum()
    {
        DesignTable table = Synthetic.Table(8, ("region", i => i % 2), ("latitude", i => 45.5 + i));
        string refusal = Check.Refused(() => Layout.Of(new Design("region + latitude", table), Coding.Sum, 8));
        Check.Mentions(refusal, "confounded", "num(latitude)");
    }

    private static readonly DesignTable Table = Synthetic.Table(
        24,
        ("a", i => $"a{i % 2}"),
        ("b", i => $"b{i / 2 % 3}"),
        ("Body mass", i => 60 + (i * i % 17)),
        ("baseline", i => i / 12)
    );

    [Theory]
    [InlineData("~ a + b", "a b")]
    [InlineData("1", "")]
    [InlineData("a:b + b + a + 1", "b a a:b")]
    [InlineData("A * ` body  MASS`", "a Body mass a:Body mass")]
    [InlineData("(a + b) * num(`Body mass`)", "a b num(Body mass) a:num(Body mass) b:num(Body mass)")]
    [InlineData("baseline", "`baseline`")]
    public void FormulasExpandAsInR(string formula, string terms) =>
        Assert.Equal(terms, string.Join(' ', new Design(formula, Table).Terms.Select(term => term.Name)));

    [Theory]
    [InlineData("y ~ a", "'~' is not expected")]
    [InlineData("a - 1", "'-' is not expected")]
    [InlineData("a | b", "with subject.")]
    [InlineData("log(a)", "'(' is not expected")]
    [InlineData("`a", "closing ` is missing")]
    [InlineData("", "a column name is missing")]
    [InlineData("a + num(a)", "both as a factor and as a number")]
    [InlineData("a * b * baseline * `Body mass`", "limit of 12 terms")]
    public void BadFormulasAreExplained(string formula, string message) =>
        Check.Mentions(Check.Refused(() => new Design(formula, Table)), message);

    [Fact]
    public void NestingIsLimited() =>
        Check.Mentions(Check.Refused(() => new Design(new string('(', 5000) + "a", Table)), "limit of 32");

    [Fact]
    public void LevelsAreInNaturalOrder() =>
        Assert.Equal(
            ["-1", "0.5", "2", "10", "s2", "S3", "s10"],
            new Design("x", new DesignTable().Add("x", ["s10", "10", "S3", "2", "-1", "s2", "0.5"])).Variables[0].Levels
        );

    [Fact]
    public void LookAlikeLabelsAreNeverSplitSilently()
    {
        static Design Read(LabelCase labelCase, params string[] labels) =>
            new("x", new DesignTable { LabelCase = labelCase }.Add("x", labels));
        Assert.Equal(
            [2, 2, 2],
            Read(LabelCase.Ask, "1", "1.0", "a b", " a  b\u00A0", "é", "e\u0301").Variables[0].Counts
        );
        Check.Mentions(Check.Refused(() => Read(LabelCase.Ask, "Aa", "AA", "b")), "'AA', 'Aa'", "LabelCase = Same");
        Assert.Equal([2, 1], Read(LabelCase.Same, "Aa", "AA", "b").Variables[0].Counts);
        Assert.Equal([1, 1, 1], Read(LabelCase.Distinct, "Aa", "AA", "b").Variables[0].Counts);
    }

    [Theory]
    [InlineData(Coding.Sum)]
    [InlineData(Coding.Treatment)]
    public void ContrastsRecoverTheMeansThatMadeTheCurves(Coding coding)
    {
        var random = new RandomStream(1, "contrasts");
        double Mean(int i) =>
            (3 * (i % 2)) + (2 * (i / 2 % 3)) + (5 * (i % 2) * (i / 2 % 3 / 2)) + (0.5 * (60 + (i * i % 17)));
        CurveSet curves = Synthetic.Curves(24, i =>
            [.. Synthetic.White(16, random).Select(noise => Mean(i) + (1e-4 * noise))]
        );
        (string Expression, double Value)[] cases =
        [
            ("a[a1] - a[a0]", 3 + (5.0 / 3)),
            ("a[a1]:b[b2] - a[a0]:b[b2]", 8),
            ("(b[b1] + b[b2]) / 2 - b[b0]", 3 + 1.25),
            ("-2 * (B['b0'] - b[B1]) * 1e-1", 0.4),
            ("10 * num(`Body mass`)", 5),
        ];
        AnovaResult result = FunctionalAnova.Fit(
            curves,
            new("a * b + num(`Body mass`)", Table),
            Synthetic.Quick with
            {
                Coding = coding,
                Contrasts = [.. cases.Select(known => Contrast.Parse(known.Expression))],
            }
        );
        Assert.All(cases, known => Assert.Equal(known.Value, result.Effect(known.Expression).Mean[7], 1e-3));
        Assert.Equal(5, result.Effect("(a1 - a0):(b2 - b0)").Mean[3], 1e-3);
        Assert.Equal(2, result.Effect("b[b1]").Mean[3] - result.Effect("b[b0]").Mean[3], 1e-3);
    }

    [Theory]
    [InlineData("x: a[a9] - a[a0]", "no level 'a9'")]
    [InlineData("x: c[1]", "not in the formula")]
    [InlineData("x: a[a1] - a[a1]", "is zero")]
    [InlineData("x: a[a1] + 1", "plain number")]
    [InlineData("x: a[a1] * a[a0]", "by a number")]
    [InlineData("x: a[a1] / 0", "division by zero")]
    [InlineData("x: a[a1", "']' is missing")]
    public void BadContrastsAreExplained(string text, string message) =>
        Check.Mentions(
            Check.Refused(() =>
                ContrastParser.Weights(Contrast.Parse(text).Expression, Layout.Of(new("a + b", Table), Coding.Sum, 24))
            ),
            message
        );

    [Fact]
    public void AnEmptyCellLeavesTheRestOfTheInteraction()
    {
        int[] rows = [.. Enumerable.Range(0, 24).Where(i => i % 6 != 5)];
        var random = new RandomStream(2, "empty");
        CurveSet curves = Synthetic.Curves(rows.Length, i =>
            Synthetic.White(32, random).Plus(Synthetic.Bump(32, rows[i] % 6 == 3 ? 6 : 0))
        );
        AnovaResult result = FunctionalAnova.Fit(
            curves,
            new("a * b", Table.Select(rows)),
            new() { Draws = 0, Permutations = 199 }
        );
        Assert.True(result.Term("a:b").PValue <= 0.02);
        Assert.Equal(
            "(a1 - a0):(b1 - b0)",
            Assert.Single(result.Effects, effect => effect.Term == "a:b" && !effect.Name.Contains(" in ")).Name
        );
        Assert.Contains(result.Warnings, warning => warning.Contains("empty", StringComparison.Ordinal));

        DesignTable renamed = new DesignTable()
            .Add("a", Table.Select(rows)["a"])
            .Add("b", Table.Select(rows)["b"].Select(label => label == "b0" ? "z" : label));
        Check.Close(
            result.Term("a").Pmap,
            FunctionalAnova.Fit(curves, new("a * b", renamed), Synthetic.Quick).Term("a").Pmap,
            1e-4
        );
    }

    [Fact]
    public void AnInteractionTakesInItsMissingMargins() =>
        Assert.Equal([0, 1, 2, 6], Layout.Of(new("a + a:b", Table), Coding.Sum, 24).Model.BlockStarts);
}
