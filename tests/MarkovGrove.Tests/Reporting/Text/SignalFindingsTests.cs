using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

public sealed class SignalFindingsTests
{
    [Fact]
    public void AnEffectInOneSignalIsNamedAndPlaced()
    {
        SignalsResult result = MadeSignals.Fit(MadeSignals.Independent(["7", "b", "c"], affected: 1));
        Finding finding = Assert.Single(SignalFindings.Of(result));

        Assert.Equal("group matters", finding.Headline);
        Check.Mentions(finding.Evidence, "over 3 signals");
        Check.Mentions(finding.Details[0], "in 1 of 3 signals: muscle 7 (");
        Check.Mentions(finding.Details[1], "muscle 7: treated is higher than control from 21 to 30");
    }

    [Fact]
    public void ManySignalsTakeFewLines()
    {
        SignalsResult result = MadeSignals.Fit(MadeSignals.Independent(MadeSignals.Names(20), affected: 20));
        Finding finding = Assert.Single(SignalFindings.Of(result));

        Check.Mentions(finding.Details[0], "in 20 of 20 signals", "and 14 more");
        Assert.Equal(6, finding.Details.Count);
    }

    [Fact]
    public void AFindingOfNoSingleSignalNamesItsCombination()
    {
        Finding finding = Assert.Single(SignalFindings.Of(MadeSignals.Fit(MadeSignals.Twins())));

        Assert.True(finding.Matters);
        Assert.Matches("^No single signal shows it.* combination (left - .*right|right - .*left)", finding.Details[0]);
        Check.Mentions(finding.Details[1], "In that combination: treated is ");
    }

    [Fact]
    public void WithoutATestThereIsNoVerdict()
    {
        SignalSet signals = MadeSignals.Independent(["a", "b"], affected: 1);
        SignalsResult result = MadeSignals.Fit(signals, options: MadeSignals.Options with { Permutations = 0 });
        Finding finding = Assert.Single(SignalFindings.Of(result));

        Assert.Equal("group was not tested", finding.Headline);
        Check.Mentions(finding.Details[0], "Highest first: a (PJAP > 0.999)");
    }
}
