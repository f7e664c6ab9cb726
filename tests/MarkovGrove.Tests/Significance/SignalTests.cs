namespace MarkovGrove.Tests;

public sealed class SignalTests
{
    private const int Length = 32;

    private static readonly AnovaOptions Tested = Synthetic.Quick with { Permutations = 199 };

    [Fact]
    public void AnEffectInOneSignalOfManyIsFoundNamedAndPlaced()
    {
        JointTermResult term = Fit(Study(signals: 30, seed: 1, heightIn: signal => signal == 4 ? 2 : 0)).Term("group");

        Assert.Equal(["s4"], term.Signals.Where(signal => signal.AdjustedPValue <= 0.05).Select(signal => signal.Name));
        Assert.All(term.Stretches, stretch => Assert.Equal("s4", stretch.Signal));
        Assert.Contains(term.Stretches, stretch => stretch is { From: <= 18, To: >= 15 });
        Assert.Empty(term.Combination);
    }

    [Fact]
    public void AnEffectInTheDifferenceOfTwoSignalsNamesThatCombination()
    {
        Matrix[] signals = Study(signals: 3, seed: 2, heightIn: signal => signal == 1 ? 2 : 0);
        signals[0] = NoisyCurves(seed: 3);
        Vectors.Scale(signals[1].Data, 0.05);
        Vectors.AddScaled(signals[1].Data, 1, signals[0].Data);
        JointTermResult term = Fit(signals).Term("group");

        Assert.True(term.PValue <= 0.01);
        Assert.All(term.Signals, signal => Assert.True(signal.AdjustedPValue > 0.05));
        Check.Close([1, 1, 0], term.Combination.Select(Math.Abs), tolerance: 0.1);
        Assert.Equal(-1, Math.Sign(term.Combination[0] * term.Combination[1]));
        Assert.Matches("^s[01] - ([0-9.]+ )?s[01]", term.Stretches[0].Signal);
    }

    [Theory]
    [InlineData(Variances.Unequal)]
    [InlineData(Variances.Equal)]
    public void NeitherUnitsNorCopiesNorConstantsChangeTheResult(Variances variances)
    {
        Matrix[] signals = Study(signals: 3, seed: 4, heightIn: _ => 0.03);
        Matrix InOtherUnits(Matrix signal) => new(signal.Rows, Length, [.. signal.Data.Select(v => 7 - (1e4 * v))]);
        Matrix[] more = [signals[2], InOtherUnits(signals[0]), signals[1], signals[0], new Matrix(24, Length)];
        SignalsResult plain = Fit(signals, Tested with { Variances = variances });
        SignalsResult changed = Fit(more, Tested with { Variances = variances });

        double?[] Adjusted(SignalsResult result) => [.. result.Terms[0].Signals.Select(own => own.AdjustedPValue)];
        double?[] before = Adjusted(plain);
        Assert.InRange(plain.Terms[0].PValue!.Value, 0.011, 0.99);
        Assert.Equal(plain.Terms[0].PValue, changed.Terms[0].PValue);
        Assert.Equal([before[2], before[0], before[1], before[0], 1], Adjusted(changed));
        Check.Mentions(string.Concat(changed.Warnings), "In 's3': A copy of 's1'", "In 's4': All curves are the same");
    }

    [Fact]
    public void TheLevelHoldsWhenASmallGroupVariesMoreAndFindingsHaveStretches()
    {
        const int Runs = 200;
        int rejected = 0;
        for (int run = 0; run < Runs; run++)
        {
            Matrix[] signals = Study(signals: 3, seed: 100 + run, heightIn: _ => 0);
            Array.ForEach(signals, signal => Vectors.Scale(signal.Data.AsSpan(0, 8 * Length), 2));
            JointTermResult term = Fit(signals, Tested with { Permutations = 99, Seed = run }, firstGroup: 8).Terms[0];
            Assert.Equal(term.PValue <= 0.05, term.Stretches.Count > 0);
            rejected += term.PValue <= 0.05 ? 1 : 0;
        }

        Assert.InRange(rejected, 2, 18);
    }

    [Fact]
    public void EachSignalKeepsItsOwnGroveAndGetsAWiderSimultaneousBand()
    {
        Matrix[] signals = Study(signals: 4, seed: 5, heightIn: _ => 1);
        AnovaOptions options = Tested with { Draws = 200 };
        SignalsResult together = Fit(signals, options);
        AnovaResult alone = FunctionalAnova.Fit(new CurveSet(signals[2]), together.Design, options);
        (EffectCurve own, EffectCurve separate) = (together.Signal("s2").Effects[0], alone.Effects[0]);

        Assert.Equal(alone.Terms[0].Pjap, together.Terms[0].Signals[2].Pjap);
        Assert.Equal(separate.Pointwise!.Upper, own.Pointwise!.Upper);
        Assert.All(own.Simultaneous!.Upper.Zip(separate.Simultaneous!.Upper), pair =>
            Assert.True(pair.First > pair.Second)
        );
    }

    [Fact]
    public void RepeatedMeasuresAndLaterContrastsWorkOnAnyNumberOfThreads()
    {
        DesignTable table = Synthetic.Table(24, ("subject", i => i % 8), ("speed", i => i / 8));
        SignalSet set = SetOf(Study(signals: 2, seed: 6, heightIn: signal => 3 * signal), table);
        var design = new Design("speed", table, "subject");
        Contrast[] custom = [new Contrast("ends", "speed[2] - speed[0]")];
        SignalsResult atOnce = FunctionalAnova.FitSignals(set, design, Tested with { Contrasts = custom, Threads = 3 });
        SignalsResult later = FunctionalAnova.FitSignals(set, design, Tested).WithContrasts(custom);

        Assert.True(atOnce.Terms[0].Signals[1].AdjustedPValue <= 0.05);
        Assert.Equal(atOnce.Contrasts, later.Contrasts);
        Assert.Equal(atOnce.Fits[1].Contrasts, later.Fits[1].Contrasts);
    }

    [Fact]
    public void ObservationsAreGatheredByTheirLabelsInAnyOrder()
    {
        string[] rows = ["p1 knee deg f1", "p2 grf N f2", "p2 knee deg f3", "p3 knee deg f4", "p1 grf N f5"];
        string Cell(int row, int column) => rows[row].Split(' ')[column];
        DesignTable table = Synthetic.Table(
            5,
            ("id", i => Cell(i, 0)),
            ("what", i => Cell(i, 1)),
            ("unit", i => Cell(i, 2)),
            ("file", i => Cell(i, 3))
        );
        CurveSet curves = Synthetic.Curves(5, i => [i, 0, 0, 0]);

        Check.Mentions(
            Check.Refused(() => SignalSet.Of(curves, table, "what")),
            "id 'p3' lacks what 'grf'",
            "DropIncomplete"
        );
        SignalSet set = SignalSet.Of(curves, table, "what", dropIncomplete: true);
        Assert.Equal(["grf", "knee"], set.Names);
        Assert.Equal(["p1", "p2"], set.Table["id"]);
        Assert.Equal([4, 1, 0, 2], set.Curves.SelectMany(own => own.Values.Column(0)));
    }

    [Fact]
    public void CurvesThatCouldBePairedInSeveralWaysAreRefused()
    {
        DesignTable table = Synthetic.Table(8, ("group", i => i / 4), ("axis", i => i % 2));
        CurveSet curves = Synthetic.Curves(8, i => [i, 0, 0, 0]);
        Check.Mentions(
            Check.Refused(() => SignalSet.Of(curves, table, "axis")),
            "unclear which were measured together"
        );
    }

    private static Matrix NoisyCurves(int seed)
    {
        var random = new RandomStream(seed, "noisy");
        return Synthetic.Curves(24, _ => Synthetic.White(Length, random)).Values;
    }

    /// <summary>Correlated signals of 24 observations, of which the last 12 have a bump.</summary>
    private static Matrix[] Study(int signals, int seed, Func<int, double> heightIn)
    {
        var random = new RandomStream(seed, "signals");
        double[][] shared = [.. Enumerable.Range(0, 24).Select(_ => Synthetic.Smooth(Length, random))];
        double[] Curve(int signal, int row) =>
            Synthetic
                .Smooth(Length, random)
                .Plus(shared[row])
                .Plus(Synthetic.Bump(Length, row / 12 * heightIn(signal)));
        return
        [
            .. Enumerable.Range(0, signals).Select(signal => Synthetic.Curves(24, row => Curve(signal, row)).Values),
        ];
    }

    private static SignalSet SetOf(Matrix[] signals, DesignTable table) =>
        new(signals.Select((_, signal) => $"s{signal}"), signals.Select(values => new CurveSet(values)), table);

    private static SignalsResult Fit(Matrix[] signals, AnovaOptions? options = null, int firstGroup = 12)
    {
        DesignTable table = Synthetic.Table(24, ("group", i => i < firstGroup ? "a" : "b"));
        return FunctionalAnova.FitSignals(SetOf(signals, table), new Design("group", table), options ?? Tested);
    }
}
