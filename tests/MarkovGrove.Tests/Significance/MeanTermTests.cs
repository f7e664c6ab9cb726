using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

public sealed class MeanTermTests
{
    private const int Length = 32;

    private static readonly AnovaOptions Tested = Synthetic.Quick with { Permutations = 199 };
    private static readonly Design NoTerms = new("1", new DesignTable());

    [Theory]
    [InlineData(Variances.Unequal)]
    [InlineData(Variances.Equal)]
    public void ABumpIsFoundAgainstZeroAndNotAgainstItself(Variances variances)
    {
        var random = new RandomStream(1, "bump");
        double[] bump = Synthetic.Bump(Length, height: 3);
        CurveSet curves = Synthetic.Curves(15, _ => Synthetic.White(Length, random).Plus(bump));
        AnovaOptions options = Tested with { Variances = variances, Draws = 100 };
        AnovaResult againstZero = FunctionalAnova.Fit(curves, NoTerms, options with { Against = [0] });
        AnovaResult againstBump = FunctionalAnova.Fit(curves, NoTerms, options with { Against = bump });

        TermResult term = againstZero.Term("mean");
        Assert.True(term is { PValue: <= 0.01, Pjap: > 0.99 });
        Assert.Contains(term.Stretches, stretch =>
            stretch is { Contrast: "mean - reference", From: <= 16, To: >= 17, Sign: 1 }
        );
        Assert.Contains(againstZero.Effect("mean - reference").Regions, region => region is { From: <= 16, To: >= 17 });
        Assert.True(againstBump.Term("mean") is { PValue: > 0.05, Pjap: < 0.5 });
        Assert.Equal(againstZero.Effect("baseline").Mean, againstBump.Effect("baseline").Mean);
    }

    [Theory]
    [InlineData(Coding.Sum)]
    [InlineData(Coding.Treatment)]
    public void TheMeanWeighsGroupsEquallyAtTheMeanCovariateAndCountsSubjects(Coding coding)
    {
        var random = new RandomStream(2, "marginal");
        int Group(int i) => i / 4 < 8 ? 0 : 1;
        DesignTable table = Synthetic.Table(
            96,
            ("id", i => i / 4),
            ("group", i => Group(i)),
            ("age", i => 20 + (i / 4 % 4)),
            ("speed", i => i % 2)
        );
        double Level(int i) => (10 * Group(i)) + (i / 4 % 4) + (4 * (i % 2));
        CurveSet curves = Synthetic.Curves(96, i =>
            [.. Synthetic.White(Length, random).Select(v => (0.01 * v) + Level(i))]
        );
        var design = new Design("group + num(age) + speed", table, "id");
        AnovaResult result = FunctionalAnova.Fit(curves, design, Tested with { Against = [8], Coding = coding });

        Check.Close(
            Enumerable.Repeat(5 + 1.5 + 2 - 8, Length),
            result.Effect("mean - reference").Mean,
            tolerance: 0.01
        );
        Assert.Equal(["group", "num(age)", "speed", "mean"], result.Terms.Select(term => term.Name));
        Assert.Equal(0.005, result.Term("mean").PValue);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TrueNullsAreSeldomRejected(bool isSkewed)
    {
        NoiseSource noise = isSkewed ? NoiseSource.Skewed : NoiseSource.Normal;
        bool Rejects(int run)
        {
            var curves = new CurveSet(noise.Draw(15, new RandomStream(run, "null")));
            return FunctionalAnova.Fit(curves, NoTerms, Tested with { Against = [0], Seed = run }).Terms[0].PValue
                <= 0.05;
        }

        Assert.InRange(Enumerable.Range(0, 200).Count(Rejects), isSkewed ? 0 : 2, 16);
    }

    [Fact]
    public void EachSignalHasItsOwnReferenceEvenIfItIsAnothersCopyButForItsLevel()
    {
        var random = new RandomStream(3, "signals");
        CurveSet first = Synthetic.Curves(12, _ => Synthetic.White(Length, random));
        CurveSet raised = MeanTerm.Subtracted(first, [-5]);
        var set = new SignalSet(["x", "y"], [first, raised], new DesignTable());
        var own = new Dictionary<string, IReadOnlyList<double>> { ["x"] = [0], ["y"] = [5] };

        JointTermResult shared = FunctionalAnova.FitSignals(set, NoTerms, Tested with { Against = [0] }).Term("mean");
        SignalsResult apart = FunctionalAnova.FitSignals(set, NoTerms, Tested with { AgainstBySignal = own });
        Assert.Equal([false, true], shared.Signals.Select(signal => signal.AdjustedPValue <= 0.05));
        Assert.True(apart.Term("mean").PValue > 0.05);
        Check.Close(
            apart.Fits[0].Standardised("mean - reference")!.D,
            apart.Fits[1].Standardised("mean - reference")!.D,
            1e-9
        );
    }

    [Fact]
    public void AReferenceOfAnotherLengthIsRefused()
    {
        var curves = new CurveSet(NoiseSource.White(5, Length, new RandomStream(1, "short")));
        Check.Mentions(
            Check.Refused(() => FunctionalAnova.Fit(curves, NoTerms, Tested with { Against = [0, 1] })),
            "2 values"
        );
    }
}
