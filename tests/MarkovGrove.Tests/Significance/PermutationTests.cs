namespace MarkovGrove.Tests;

public sealed class PermutationTests
{
    private static readonly AnovaOptions Testing = new() { Draws = 0, Threads = 1 };
    private static readonly AnovaOptions Exact = Testing with { Variances = Variances.Equal };

    [Fact]
    public void OverAllLabellingsThePValuesAreExactlyValid()
    {
        var random = new RandomStream(1, "exact");
        CurveSet curves = Synthetic.Curves(8, _ => Synthetic.Smooth(21, random));
        PermutationResult[] tests =
        [
            .. Enumerable
                .Range(0, 256)
                .Where(mask => int.PopCount(mask) == 3)
                .Select(mask =>
                    FunctionalAnova
                        .Fit(curves, new("x", Synthetic.Table(8, ("x", i => mask >> i & 1))), Exact)
                        .Terms[0]
                        .Permutation!
                ),
        ];
        Assert.All(tests, test => Assert.True(test.IsExhaustive && test.Scores.Count == 56));
        Assert.All(tests, test => Assert.Equal(test.PValue, tests.Count(other => other.PValue <= test.PValue) / 56.0));
    }

    [Theory]
    [InlineData(6, null, 20, 0.1)]
    [InlineData(8, "who", 16, 0.125)]
    public void ADesignTooSmallToReachFivePercentSaysSo(int count, string? subject, int arrangements, double smallest)
    {
        var random = new RandomStream(2, "small");
        CurveSet curves = Synthetic.Curves(count, i =>
            Synthetic.White(32, random).Plus(Synthetic.Bump(32, 30 * (i % 2), 0.5, 0.2))
        );
        AnovaResult result = FunctionalAnova.Fit(
            curves,
            new("x", Synthetic.Table(count, ("x", i => i % 2), ("who", i => i / 2)), subject),
            Exact
        );
        Assert.Equal(
            (arrangements, smallest, smallest),
            (
                result.Terms[0].Permutation!.Scores.Count,
                result.Terms[0].Permutation!.SmallestPValue,
                result.Terms[0].PValue
            )
        );
        Assert.Contains(result.Warnings, warning => warning.Contains("cannot reach 0.05", StringComparison.Ordinal));
    }

    /// <summary>The values are those of release 0.1.0, in which this was the only test.</summary>
    [Theory]
    [InlineData("knee-flexion.csv", "group * gender", null, new[] { 0.375, 0.004, 0.002 })]
    [InlineData(
        "attention-erp.csv",
        "visibility * emotion * direction",
        "id",
        new[] { 0.001, 0.007, 0.003, 0.073, 0.001, 0.007, 0.177 }
    )]
    public void EqualVariancesKeepTheReleasedPValues(string file, string formula, string? subject, double[] expected)
    {
        Study study = Study.Read(Places.Study(file), formula);
        AnovaResult result = FunctionalAnova.Fit(study.Curves, new(formula, study.Table, subject), Exact);
        Assert.Equal(expected, result.Terms.Select(term => term.PValue!.Value));
    }

    [Fact]
    public void ANullTermBesideAStrongCorrelatedOneKeepsItsErrorRate()
    {
        TermResult[] terms =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(seed =>
                {
                    var random = new RandomStream(seed, "correlated");
                    CurveSet curves = Synthetic.Curves(24, i =>
                        Synthetic.Smooth(30, random).Plus(Synthetic.Bump(30, 5 * (i / 12), 0.4, 0.1))
                    );
                    DesignTable table = Synthetic.Table(
                        24,
                        ("strong", i => i / 12),
                        ("x", i => (i / 12) + (0.5 * random.Normal()))
                    );
                    return FunctionalAnova
                        .Fit(curves, new("strong + num(x)", table), Testing with { Permutations = 99, Seed = seed })
                        .Term("num(x)");
                }),
        ];
        Assert.InRange(terms.Count(term => term.PValue <= 0.05), 5, 26);
        Assert.InRange(terms.Count(term => term.Pjap > 0.95), 0, 15);
    }

    [Theory]
    [InlineData(0.5, 0.02, 0.95)]
    [InlineData(1.2, 0.12, 0.7)]
    [InlineData(1.2, 100, 0.7)]
    public void NarrowBroadAndConstantEffectsAreAllFound(double height, double width, double power) =>
        Assert.InRange(
            Enumerable
                .Range(0, 40)
                .Count(seed =>
                {
                    var random = new RandomStream(seed, "power");
                    CurveSet curves = Synthetic.Curves(30, i =>
                        Synthetic.Smooth(100, random).Plus(Synthetic.Bump(100, height * (i % 2), 0.4, width))
                    );
                    return FunctionalAnova
                            .Fit(
                                curves,
                                new("x", Synthetic.Table(30, ("x", i => i % 2))),
                                Testing with
                                {
                                    Permutations = 199,
                                }
                            )
                            .Terms[0]
                            .PValue <= 0.05;
                }),
            40 * power,
            40
        );
}
