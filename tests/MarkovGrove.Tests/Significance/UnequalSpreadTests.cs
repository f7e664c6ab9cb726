using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

public sealed class UnequalSpreadTests
{
    private const int Runs = 200;

    private static readonly AnovaOptions Testing = new() { Draws = 0, Threads = 1 };

    public static TheoryData<string> Designs => [.. NullDesigns.OfOrdinarySize().Select(design => design.Name)];

    // At a true rate of 3% to 5%, 200 runs give from 1 to 19 in all but three cases of a thousand.
    [Theory]
    [MemberData(nameof(Designs))]
    public void FalseAlarmsStayNearFivePercent(string name)
    {
        NullOutcome[] outcomes = Outcomes(Named(name), NoiseSource.Normal, Variances.Unequal);
        Assert.InRange(outcomes.Count(outcome => outcome.Rejects), 1, 19);
        Assert.InRange(outcomes.Count(outcome => outcome.HasRegion), 0, 21);
        Assert.InRange(outcomes.Count(outcome => outcome.PjapMisleads), 0, 21);
    }

    [Theory]
    [InlineData("12 x 4, with trends of their own")]
    [InlineData("15 against 15, SD 2 to 1")]
    public void SkewAndHeavyTailsDoNotInflateThem(string name) =>
        Assert.All([NoiseSource.Skewed, NoiseSource.HeavyTailed], noise =>
            Assert.InRange(Outcomes(Named(name), noise, Variances.Unequal).Count(outcome => outcome.Rejects), 0, 17)
        );

    [Fact]
    public void ThePermutationTestFailsWhereTheDefaultHolds()
    {
        NullOutcome[] outcomes = Outcomes(Named("10 against 30, SD 2 to 1"), NoiseSource.Normal, Variances.Equal);
        Assert.InRange(outcomes.Count(outcome => outcome.Rejects), Runs / 4, Runs);
    }

    [Fact]
    public void OverAllSignsOfAPairedStudyThePValuesAreValid()
    {
        var random = new RandomStream(1, "signs");
        double[][] responses = [.. Enumerable.Range(0, 8).Select(_ => Synthetic.Smooth(21, random))];
        var design = new Design("x", Synthetic.Table(16, ("x", i => i % 2), ("who", i => i / 2)), "who");
        PermutationResult TestOf(int signs)
        {
            double Factor(int curve) => (curve % 2) * (1 - (2 * ((signs >> (curve / 2)) & 1)));
            CurveSet curves = Synthetic.Curves(16, i => Synthetic.Bump(21, i / 2).Plus(responses[i / 2], Factor(i)));
            return FunctionalAnova.Fit(curves, design, Testing).Terms[0].Permutation!;
        }

        PermutationResult[] tests = [.. Enumerable.Range(0, 128).Select(TestOf)];
        Assert.All(tests, test =>
            Assert.True(test is { IsExhaustive: true, Scores.Count: 128, Resampling: Resampling.SignFlips })
        );
        Assert.All(tests, test =>
            Assert.InRange(tests.Count(other => other.PValue <= test.PValue) / 128.0, 0, test.PValue)
        );
        Assert.InRange(tests.Count(test => test.PValue <= 0.25), 24, 32);
    }

    [Fact]
    public void ThePValueDependsOnNoUnitsAndNoOrderOfRowsOrLevels()
    {
        var random = new RandomStream(2, "invariance");
        double[][] values =
        [
            .. Enumerable.Range(0, 33).Select(i => new double[50].Plus(Synthetic.Smooth(50, random), 1 + (i % 3))),
        ];
        double? PValue(int[] order, string levels, double unit)
        {
            CurveSet curves = Synthetic.Curves(33, i => Synthetic.Bump(50, unit).Plus(values[order[i]], unit));
            return FunctionalAnova
                .Fit(curves, new Design("x", Synthetic.Table(33, ("x", i => levels[order[i] % 3]))), Testing)
                .Terms[0]
                .PValue;
        }

        int[] sorted = Vectors.Range(0, 33);
        Assert.Equal(PValue(sorted, "abc", 1), PValue([.. sorted.Reverse()], "cab", 1e-6));
    }

    [Theory]
    [InlineData(4, 4, 1.0, "who", Resampling.Rotations, "there are only 4 subjects")]
    [InlineData(3, 3, 1.0, null, Resampling.Rotations, "assumes that the curves vary normally")]
    [InlineData(6, 15, 3.0, null, Resampling.Rotations, "the smallest group has 6")]
    [InlineData(3, 40, 1.0, null, Resampling.Permutations, "assumes that all curves vary alike")]
    [InlineData(8, 8, 3.0, null, Resampling.SignFlips, null)]
    public void ASmallDesignGetsAnAnswerAndItsAssumption(
        int first,
        int second,
        double spread,
        string? subject,
        Resampling test,
        string? warning
    )
    {
        var random = new RandomStream(3, "small");
        double[] Curve(int i) =>
            Synthetic.Bump(64, i < first ? 30 : 0, 0.5, 0.2).Plus(Synthetic.White(64, random), i < first ? spread : 1);
        DesignTable table = Synthetic.Table(first + second, ("x", i => i < first));
        table = subject is null
            ? table
            : table.Add(subject, Enumerable.Range(0, first + second).Select(i => $"{i % first}"));
        AnovaResult result = FunctionalAnova.Fit(
            Synthetic.Curves(first + second, Curve),
            new Design("x", table, subject),
            Testing
        );
        Assert.Equal(test, result.Terms[0].Permutation!.Resampling);
        Assert.InRange(result.Terms[0].PValue!.Value, 0, 0.05);
        Assert.Equal(warning is null ? 0 : 1, result.Warnings.Count);
        Assert.All(result.Warnings, line => Check.Mentions(line, warning!));
    }

    [Fact]
    public void TheSpreadOfEachGroupIsRecovered()
    {
        var random = new RandomStream(6, "spread");
        double[] spreads = [1, 3, 0.5];
        CurveSet curves = Synthetic.Curves(36, i => new double[200].Plus(Synthetic.White(200, random), spreads[i % 3]));
        Layout layout = Layout.Of(new Design("a", Synthetic.Table(36, ("a", i => i % 3))), Coding.Sum, 36);
        double[] found = TestedStudy.Of([curves], layout, Testing.Resolved(), Work.Serial).Signals[0].Strata[0].Spread;
        IEnumerable<double> logs = found[..3].Select(spread => Math.Log(spread / found[0]));
        Check.Close(spreads.Select(spread => Math.Log(spread)), logs, 0.1);
    }

    [Fact]
    public void TheBandOfASmallWideGroupIsWelchsInterval()
    {
        // Curves that are constant have only a father, which is never shrunk.
        double[] small = [-9, 7, -4, 12, 1, -6, 3, -2];
        double[] large = Synthetic.White(30, new RandomStream(5, "welch"));
        CurveSet curves = new([.. small.Concat(large).Select(value => Enumerable.Repeat(value, 8).ToArray())]);
        var design = new Design("x", Synthetic.Table(38, ("x", i => i < 8)));
        EffectCurve effect = FunctionalAnova.Fit(curves, design, new() { Permutations = 0 }).Effects[0];

        double a = MathNet.Numerics.Statistics.Statistics.Variance(small) / 8;
        double b = MathNet.Numerics.Statistics.Statistics.Variance(large) / 30;
        double freedom = (a + b) * (a + b) / ((a * a / 7) + (b * b / 29));
        double margin = MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Sqrt(a + b);
        Assert.Equal(margin, effect.Pointwise!.Upper[3] - effect.Mean[3], 0.01 * margin);
    }

    [Fact]
    public void TheVarianceRatioIsThatOfTheGroupsSpreads()
    {
        var random = new RandomStream(4, "ratio");
        CurveSet curves = Synthetic.Curves(160, i =>
            new double[100].Plus(Synthetic.White(100, random), i < 40 ? 2 : 1)
        );
        AnovaResult result = FunctionalAnova.Fit(
            curves,
            new Design("x", Synthetic.Table(160, ("x", i => i < 40))),
            Testing with
            {
                Variances = Variances.Equal,
            }
        );
        double welch = (4.0 / 40) + (1.0 / 120);
        double pooled = ((39 * 4.0) + 119) / 158 * ((1.0 / 40) + (1.0 / 120));
        Assert.Equal(welch / pooled, result.Terms[0].VarianceRatio!.Value, 0.08);
        Check.Mentions(Assert.Single(result.Warnings), "the spread differs", "Variances = Unequal");
        Check.Mentions(Reporting.Finding.Of(result)[0].Evidence, "(permutation test)", "unequal spread inflates it");
    }

    [Fact]
    public void AScanOfSkewedCandidatesHoldsWhenSpreadGrowsWithThem()
    {
        ScanRegion Region(int r)
        {
            var random = new RandomStream(r, "growing");
            double[] dosages = [.. Enumerable.Range(0, 60).Select(_ => NullDesigns.Dosage(0.2, random))];
            double[] others = [.. dosages.Select(_ => NullDesigns.Dosage(0.05, random))];
            CurveSet curves = Synthetic.Curves(60, i =>
                new double[32].Plus(Synthetic.White(32, random), 1 + dosages[i])
            );
            return new ScanRegion($"{r}", () =>
                new RegionData(curves, new DesignTable(), [new("own", dosages), new("rare", others)])
            );
        }

        IEnumerable<RegionResult> results = RegionScan.Run(
            Enumerable.Range(0, Runs).Select(Region),
            "candidate",
            new() { Permutations = 99 }
        );
        Assert.InRange(results.Count(region => region.Rows.Min(row => row.PValue) <= 0.05), 2, 21);
    }

    private static NullDesign Named(string name) => NullDesigns.OfOrdinarySize().Single(design => design.Name == name);

    private static NullOutcome[] Outcomes(NullDesign design, NoiseSource noise, Variances variances) =>
        [
            .. Enumerable
                .Range(0, Runs)
                .Select(run => NullOutcome.Of(design.Make(noise, new RandomStream(run, design.Name)), run, variances)),
        ];
}
