using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

/// <summary>The words and figures for the mean, for equivalence and for d.</summary>
public sealed class QuestionTests
{
    private const int Count = 24;
    private const int Length = 40;

    private static readonly AnovaOptions Options = new() { Draws = 100, Permutations = 199 };

    [Theory]
    [InlineData("1")]
    [InlineData("x")]
    public void TheMeanIsHeldAgainstAConstant(string formula)
    {
        AnovaResult result = Fit(formula, Options with { Against = [0] }, _ => Synthetic.Bump(Length, height: 3));
        Finding finding = Finding.Of(result)[^1];

        Assert.Equal("The mean differs from 0", finding.Headline);
        Assert.StartsWith("The mean is higher than 0 from ", finding.Details[0]);
        Check.Mentions(Report.ToHtml(result), "The mean against 0", "with 0, which was taken as exact");
    }

    [Fact]
    public void TheMeanIsHeldAgainstACurve()
    {
        double[] bump = Synthetic.Bump(Length, height: 3);
        AnovaOptions options = Options with { Against = bump };
        Finding alike = Finding.Of(Fit("1", options, _ => bump))[0];
        Finding lower = Finding.Of(Fit("1", options, _ => new double[Length]))[0];

        Assert.Equal("No clear evidence that the mean differs from the reference", alike.Headline);
        Assert.StartsWith("The mean is lower than the reference from ", lower.Details[0]);
    }

    [Theory]
    [InlineData("0", "The mean falls")]
    [InlineData("the reference", "The mean slopes more downward than the reference")]
    public void OnlyACurveHasASlopeToCompareWith(string reference, string claim)
    {
        var design = new Design("x", Synthetic.Table(Count, ("x", i => i % 2)));
        var stretch = new Stretch("mean", "mean - reference", 1, 5, StretchKind.Slope, -1, -1, 0.01, false);
        Assert.Equal(claim, StretchClaim.Of(design, stretch, reference));
    }

    [Fact]
    public void ANullVerdictSaysWhatIsRuledOut()
    {
        AnovaResult result = Fit("x", Options, _ => new double[Length]);
        string limit = Numbers.RoundedUp(result.Equivalence(result.Effects[0].Name)!.RuledOut);

        Assert.Equal([$"A mean difference beyond ±{limit} is ruled out everywhere."], Finding.Of(result)[0].Details);
    }

    [Theory]
    [InlineData(1.231, "1.24")]
    [InlineData(999.2, "1000")]
    [InlineData(0.05001, "0.0501")]
    public void ALimitIsNeverRoundedDown(double limit, string shown) => Assert.Equal(shown, Numbers.RoundedUp(limit));

    [Theory]
    [InlineData(20, "the means are equivalent everywhere, within ±20.")]
    [InlineData(3, "; not shown elsewhere.")]
    [InlineData(0.1, "equivalence of the means within ±0.1 is not shown anywhere.")]
    public void EquivalenceIsShownOrNotShown(double margin, string words)
    {
        AnovaOptions options = Options with { Equivalence = margin };
        AnovaResult result = Fit("x", options, i => Synthetic.Bump(Length, height: 6 * (i % 2)));

        Check.Mentions(Finding.Of(result)[0].Details[^1], words);
        Check.Mentions(Figures.Of(result).Single(figure => figure.Name == "contrast-1").ToSvg(), "margin ±");
    }

    [Theory]
    [InlineData(null, "the pooled standard deviation")]
    [InlineData("person", "between subjects under one condition")]
    public void TheDenominatorOfDIsStated(string? subject, string words)
    {
        AnovaResult result = Fit("x", Options, _ => new double[Length], subject);
        Check.Mentions(Figures.Of(result).Single(figure => figure.Name == "standardised").Caption, words);
    }

    [Fact]
    public void SeveralSignalsAnswerTheSameQuestions()
    {
        SignalSet signals = MadeSignals.Independent(["a", "b"], affected: 1);
        SignalsResult asked = MadeSignals.Fit(signals, "group", Options with { Against = [0], Equivalence = 2 });
        List<Finding> findings = SignalFindings.Of(asked);
        Finding ofSex = SignalFindings.Of(MadeSignals.Fit(signals, "group + sex"))[1];

        Check.Mentions(
            findings[0].Details[^1],
            "within ±2, in 1 of 2 signals, each taken alone: b. Not shown for the rest."
        );
        Assert.Equal("The mean differs from 0", findings[1].Headline);
        Check.Mentions(findings[1].Details[1], "a: The mean is higher than 0 from 21 to 30");
        Check.Mentions(Report.ToHtml(asked), "mean, by muscle", "Hedges", "equivalent within");
        Assert.Matches("beyond ±.* in a, ±.* in b is ruled out", ofSex.Details[^1]);
    }

    [Fact]
    public void TheStretchesOfAnOffsetAreAllNamedAndTheStrongestLeads()
    {
        static Stretch Offset(double from, double to, double size) =>
            new("x", "b - a", from, to, StretchKind.Offset, size, size, PValue: 0.01, IsPossibleArtefact: false);

        CurveSet curves = Synthetic.Curves(2, _ => Synthetic.Bump(Length, height: 1));
        Stretch[] stretches = [Offset(1, 20, size: 1.1), Offset(25, 26, size: 1.2), Offset(30, 35, size: 1.4)];
        Mention[] shown = StretchText.Main(curves, stretches, most: 3);
        string sentence = StretchText.Sentence(curves, "b is higher", Assert.Single(shown), estimate: null);

        Assert.StartsWith(
            "b is higher from 30 to 35, by 1.4 (1.4 SD), and also from 1 to 20, from 25 to 26.",
            sentence
        );
        Assert.Empty(StretchText.Rest(stretches, shown));
    }

    [Fact]
    public void ContrastsThatCouldNotReachTheLevelAreNotCalledUnclear()
    {
        AnovaOptions options = Options with { Permutations = 99 };
        AnovaResult result = Fit("four", options, i => Synthetic.Bump(Length, height: 10 * (i % 4)));

        Assert.Equal(
            "Too few resamples to tell which of its 6 contrasts differ: that takes at least 119.",
            Finding.Of(result)[0].Details[^1]
        );
    }

    private static AnovaResult Fit(
        string formula,
        AnovaOptions options,
        Func<int, double[]> mean,
        string? subject = null
    )
    {
        var random = new RandomStream(1, "questions");
        CurveSet curves = Synthetic.Curves(Count, i => Synthetic.White(Length, random).Plus(mean(i)));
        DesignTable table = Synthetic.Table(Count, ("x", i => i % 2), ("four", i => i % 4), ("person", i => i / 2));
        return FunctionalAnova.Fit(curves, new Design(formula, table, subject: subject), options);
    }
}
