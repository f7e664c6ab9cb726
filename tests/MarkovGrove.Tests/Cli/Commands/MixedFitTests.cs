using System.Text.Json;

namespace MarkovGrove.Tests;

/// <summary><c>fit</c> with trials, items and covariates.</summary>
public sealed class MixedFitTests : Sandbox
{
    private static readonly string[] Quick = ["--no-report", "--draws", "50", "--permutations", "199"];

    public static TheoryData<string> Designs =>
        [
            "group + cond + num(x)",
            "group * cond + (1 | word)",
            "group + cond + (1 | word) + adjust(num(x))",
            "group + cond + (1 | subject/session)",
        ];

    [Fact]
    public void PatientsWhoOnlyWalkMoreSlowlyDoNotDiffer()
    {
        string[] fit = ["fit", Case("speed-adjust/trials.csv"), "--subject", "subject", .. Quick, "--formula"];
        Results adjusted = Succeed("adjusted", [.. fit, "group + num(speed)"]);

        Assert.InRange(PValue(Succeed("plain", [.. fit, "group"]), "group"), 0, 0.05);
        Assert.InRange(PValue(adjusted, "group"), 0.1, 1);
        Assert.InRange(PValue(adjusted, "between(speed)"), 0, 0.05);
        Assert.InRange(PValue(Succeed("untested", [.. fit, "group", "--adjust", "num(speed)"]), "group"), 0.1, 1);
    }

    [Fact]
    public void WordsThatDifferDrawAWarningWhoseFlagRemovesTheFalseEffect()
    {
        string[] fit = ["fit", Case("crossed-items/trials.csv"), "--formula", "cond", "--subject", "subject", .. Quick];
        Results pooled = Succeed("pooled", fit);
        Results crossed = Succeed("crossed", [.. fit, "--item", "item"]);

        Assert.InRange(PValue(pooled, "cond"), 0, 0.05);
        Check.Mentions(Warnings(pooled), "hold for these 12 only", "add --item item");
        Assert.DoesNotContain("--signals", Warnings(pooled), StringComparison.Ordinal);
        Assert.InRange(PValue(crossed, "cond"), 0.2, 1);
        Assert.DoesNotContain("'item'", Warnings(crossed), StringComparison.Ordinal);
    }

    [Fact]
    public void SixteenCovariatesAreAdjustedForInEitherLayoutOfTheirFile()
    {
        string[] Fit(string design) =>
            [
                "fit",
                Case("many-covariates/curves.csv"),
                "--design",
                Case($"many-covariates/{design}"),
                .. Quick,
                "--formula",
            ];
        string[] adjusted = ["num(snp)", "--adjust", "sex + num(PC*) + num(PEER*)"];
        Results upright = Succeed("upright", [.. Fit("covariates.tsv"), .. adjusted]);
        Results turned = Succeed("turned", [.. Fit("covariates-in-rows.tsv"), .. adjusted]);

        Assert.Equal(42, ResultFolder.OpenAnova(upright.Folder).Model.Layout.Strata[0].ResidualFreedom);
        Assert.Equal(upright.Rows("effects.csv"), turned.Rows("effects.csv"));
        Check.Mentions(Warnings(turned), "a sample in each column");
        string all = string.Join(" + ", Enumerable.Range(1, 10).Select(k => $"num(PEER{k})"));
        Check.Mentions(Refuse([.. Fit("covariates.tsv"), $"num(snp) + sex + num(PC1) + {all}"]), "--adjust");
    }

    [Fact]
    public void Lme4sSpellingGivesWhatTheFlagsDo()
    {
        string[] fit = ["fit", Trials(), .. Quick, "--formula"];
        Results flags = Succeed("flags", [.. fit, "cond", "--subject", "subject", "--item", "word"]);
        Results bars = Succeed("bars", [.. fit, "~ cond + (1 | word) + (1 + cond | subject)"]);

        Assert.Equal(PValue(flags, "cond"), PValue(bars, "cond"));
        Assert.All(["effects.csv", "nodes.csv", "components.csv"], table =>
            Assert.Equal(flags.Rows(table), bars.Rows(table))
        );
        Check.Mentions(Refuse([.. fit, "cond", "--subject", "word", "--item", "word"]), "the same column");
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void AFitReopensAndIsRedrawn(string formula)
    {
        Results first = Succeed(
            "first",
            ["fit", Trials(), "--formula", formula, "--subject", "subject", .. Quick[1..]]
        );
        Succeed("redrawn", "report", first.Folder).AssertSameFilesAs(first);
        Results more = Succeed("more", "report", first.Folder, "--contrast", "twice: 2 * (cond[b] - cond[a])");

        AnovaResult reopened = ResultFolder.OpenAnova(first.Folder);
        Check.Close(first.Numbers("components.csv", "subject", "variance"), reopened.Components[0].Variance, 1e-5);
        double[] once = [.. reopened.Effects.First(effect => effect.Term == "cond").Mean];
        Check.Close(once.Plus(once), more.Numbers("effects.csv", "twice", "mean"), 1e-4);
        Assert.Equal(2, once.Average(), 0.4);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void OtherQuestionsFindTheEffectThatThereIs(string formula)
    {
        string[] fit = ["fit", Trials(), "--formula", formula, "--subject", "subject", .. Quick];
        string[][] questions =
        [
            ["--variances", "equal"],
            ["--alternative", "greater"],
            ["--equivalence", "5"],
            ["--preset", "paper"],
        ];
        foreach (string[] question in questions)
        {
            Results results = Succeed(question[0][2..], [.. fit, .. question]);
            Assert.InRange(PValue(results, "cond"), 0, 0.02);
            Assert.InRange(PValue(results, "group"), 0.05, 1);
        }

        Assert.InRange(PValue(Succeed("true", [.. fit, "--against", "1"]), "mean"), 0.05, 1);
        Assert.InRange(PValue(Succeed("false", [.. fit, "--against", "-1"]), "mean"), 0, 0.02);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void OfTwoSignalsOnlyTheOneWithAnEffectIsFound(string formula)
    {
        string[] hip = Made(effect: 2).Lines();
        string[] knee = (Made(effect: 0) with { Curves = Made(effect: 0, seed: 2).Curves }).Lines();
        string[] lines =
        [
            $"joint,{hip[0]}",
            .. hip[1..].Select(line => $"hip,{line}"),
            .. knee[1..].Select(line => $"knee,{line}"),
        ];
        string file = Write("joints.csv", string.Join('\n', lines));
        Results results = Succeed(
            "out",
            ["fit", file, "--formula", $"{formula} + (1 | subject)", "--signals", "joint", .. Quick]
        );

        IEnumerable<JsonElement> signals = results.Term("cond").Items("signals");
        Assert.Equal([true, false], signals.Select(signal => signal.Number("adjustedPValue") <= 0.05));
        Assert.Equal(["hip", "knee"], results.Rows("components.csv").Select(row => row["signal"]).Distinct());
    }

    [Fact]
    public void AScanTakesItsSubjectsFromTheFormulaToo()
    {
        string[] scan = ["scan", Trials(), "--by", "group", "--adjust", "num(x)", "--formula"];
        Results flags = Succeed("flags", [.. scan, "cond", "--subject", "subject", "--no-report"]);
        Results bars = Succeed("bars", [.. scan, "cond + (1 | subject)"]);

        Assert.Equal(flags.Rows("scan.csv"), bars.Rows("scan.csv"));
        Check.Mentions(File.ReadAllText(At("bars/report.html")), "subjects as the units of replication");
    }

    [Fact]
    public void ItemsNeedSubjectsFromTheFlagOrTheFormula()
    {
        string[] fit = ["fit", Trials(), "--item", "word", .. Quick, "--formula"];
        Check.Mentions(Refuse([.. fit, "cond"]), "second random factor", "Name the subjects with --subject");

        Design both = ResultFolder.OpenAnova(Succeed("both", [.. fit, "cond + (1 | subject)"]).Folder).Design;
        Assert.Equal(("subject", "word"), (both.Subject!.Name, both.Item!.Name));
    }

    [Fact]
    public void AConditionWithOneItemIsRefused()
    {
        DesignTable table = Synthetic.Table(
            108,
            ("subject", i => $"s{i / 9}"),
            ("word", i => $"w{i % 9}"),
            ("cond", i => i % 9 == 0 ? "b" : "a")
        );
        string file = Write("one.csv", string.Join('\n', new MadeTrials(MadeTrials.Of(12, 9).Curves, table).Lines()));
        string refusal = Refuse(["fit", file, "--formula", "cond", "--subject", "subject", "--item", "word"]);
        Check.Mentions(refusal, "only one level of 'word'");
    }

    [Fact]
    public void AdjustmentsMayBeListedWithCommas()
    {
        string[] fit = ["fit", Trials(), "--formula", "cond", "--subject", "subject", .. Quick, "--adjust"];
        Results commas = Succeed("commas", [.. fit, "group,num(x)"]);
        Assert.Equal(Succeed("sum", [.. fit, "group + num(x)"]).Rows("effects.csv"), commas.Rows("effects.csv"));
    }

    [Fact]
    public void ASlopeThatRestsOnOneSubjectIsNamed()
    {
        DesignTable table = Synthetic.Table(
            72,
            ("subject", i => $"s{i / 6}"),
            ("cond", i => "ab"[i % 2]),
            ("dose", i => i < 6 ? i : 1)
        );
        string file = Write("one.csv", string.Join('\n', new MadeTrials(MadeTrials.Of(12, 6).Curves, table).Lines()));
        Results results = Succeed(
            "out",
            ["fit", file, "--formula", "cond + num(dose)", "--subject", "subject", .. Quick]
        );
        Check.Mentions(Warnings(results), "num(dose)", "only one or two subjects carry most of the estimate");
    }

    [Fact]
    public void LittersDrawAWarningWhoseFlagMakesThemTheUnits()
    {
        DesignTable table = Synthetic.Table(
            48,
            ("pup", i => $"p{i / 2}"),
            ("litter", i => $"l{i / 6}"),
            ("diet", i => "ab"[i / 24])
        );
        string file = Write("pups.csv", string.Join('\n', new MadeTrials(MadeTrials.Of(8, 6).Curves, table).Lines()));
        string[] fit = ["fit", file, "--formula", "diet", "--subject", "pup", .. Quick];

        Check.Mentions(Warnings(Succeed("pups", fit)), "too small: add --item litter");
        Check.Mentions(Warnings(Succeed("litters", [.. fit, "--item", "litter"])), "8 levels of 'litter' count as");
    }

    [Fact]
    public void FewSharedItemsDrawAWarningWhoseFormulaNestsThem()
    {
        string[] fit = ["fit", Trials(), "--subject", "subject", "--item", "session", .. Quick, "--formula"];
        Check.Mentions(Warnings(Succeed("crossed", [.. fit, "cond"])), "only 3 levels", "write (1 | subject/session)");

        Results nested = Succeed("nested", [.. fit, "cond + (1 | subject/session)"]);
        Assert.Equal(36, ResultFolder.OpenAnova(nested.Folder).Design.Item!.Levels.Count);
    }

    [Fact]
    public void AContrastThatRestsOnTwoSubjectsIsNamed()
    {
        DesignTable table = Synthetic.Table(72, ("subject", i => $"s{i / 4}"), ("group", i => "abc"[i / 32]));
        string file = Write("few.csv", string.Join('\n', new MadeTrials(MadeTrials.Of(18, 4).Curves, table).Lines()));
        Results results = Succeed("out", ["fit", file, "--formula", "group", "--subject", "subject", .. Quick]);
        Check.Mentions(Warnings(results), "Only one or two subjects carry 'c - a', 'c - b'.");
    }

    private static string Case(string name) => Places.Fixture($"cases/{name}");

    private static double PValue(Results results, string term) => results.Term(term).Number("pValue");

    private static string Warnings(Results results) => string.Join('\n', results.Summary.Strings("warnings"));

    private static MadeTrials Made(double effect, int seed = 3)
    {
        MadeTrials made = MadeTrials.Of(wordSpread: 0, effect: effect, seed: seed);
        return made with
        {
            Table = made.Table.Add("session", Enumerable.Range(0, 144).Select(i => $"day{i % 12 / 4}")),
        };
    }

    private string Trials() => Write("trials.csv", string.Join('\n', Made(effect: 2).Lines()));
}
