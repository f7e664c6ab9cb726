using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

/// <summary>What verdicts and methods say of the test that was made.</summary>
public sealed class TestMethodsTests
{
    private const string OfBayesFactors = "statistic was a mean of Bayes factors";
    private const string OfFStatistics = "statistic combined the tree's Bayes factor with F statistics";

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void TheDefaultTestIsAMeanOfBayesFactors(int signals)
    {
        string methods = Methods(Fit(signals, "group + site", MadeSignals.Options));

        Check.Mentions(methods, OfBayesFactors, "lowered for skew", "each group with its own spread", "the same test");
        Assert.Equal(signals > 1, methods.Contains("first principal component", StringComparison.Ordinal));
        Assert.DoesNotMatch("Pillai|F statistics|one-sided tests were", methods);
    }

    [Fact]
    public void AStoredResultKeepsTheWordsOfItsTest()
    {
        string methods = Methods(ResultFolder.OpenSignals(Places.Fixture("format-2/signals")));

        Check.Mentions(methods, OfFStatistics, "Pillai");
        Assert.DoesNotContain(OfBayesFactors, methods, StringComparison.Ordinal);
    }

    [Fact]
    public void EqualVariancesKeepTheirStatisticForTermsAlone()
    {
        AnovaOptions options = MadeSignals.Options with { Variances = Variances.Equal, Against = [0] };
        string methods = Methods(Fit(signals: 1, "site", options));

        Check.Mentions(methods, OfFStatistics, "Freedman and Lane", "For mean the statistic was instead a mean of");
        Check.Mentions(methods, $"their {OfBayesFactors}");
    }

    [Theory]
    [InlineData(1, Alternative.Greater, "above zero", "group matters")]
    [InlineData(1, Alternative.Less, "below zero", "No clear evidence that group matters in the direction tested")]
    [InlineData(2, Alternative.Greater, "above zero", "group matters")]
    public void OneSidedTestsAreNamedWithTheirDirection(int signals, Alternative side, string words, string headline)
    {
        Contrast custom = Contrast.Parse("first: site[s1] - site[s0]");
        AnovaOptions options = MadeSignals.Options with { Alternative = side, Contrasts = [custom], Against = [0] };
        SignalsResult result = Fit(signals, "group + site", options);
        List<Finding> findings = Finding.Of(result);

        Assert.Equal(headline, findings[0].Headline);
        Check.Mentions(findings[0].Evidence, $"one-sided for treated - control {words}");
        Assert.DoesNotContain("one-sided", findings[1].Evidence, StringComparison.Ordinal);
        Check.Mentions(findings[2].Evidence, $"one-sided for mean - reference {words}");
        Check.Mentions(findings[3].Details[0], $"one-sided for values {words}");
        string methods = Methods(result);
        Check.Mentions(methods, $"group (for treated - control {words})", $"custom contrasts (for values {words})");
        Check.Mentions(methods, "the others were two-sided", "only the points and the levels");
        Check.Mentions(Report.ToHtml(result), $"<td>{words}</td>", "<td>on either side</td>");
    }

    private static string Methods(SignalsResult result) => FitMethods.Paragraph(result, Provenance.None);

    /// <summary>A single signal is fitted as plain curves.</summary>
    private static SignalsResult Fit(int signals, string formula, AnovaOptions options)
    {
        SignalSet named = MadeSignals.Independent(MadeSignals.Names(signals), affected: 1);
        return MadeSignals.Fit(signals == 1 ? SignalSet.Only(named.Curves[0], named.Table) : named, formula, options);
    }
}
