using System.Text.Json;

namespace MarkovGrove.Tests;

/// <summary>The product's scores against those of examples/score.py, which follows docs/test.md.</summary>
public sealed class ScoreTests : Sandbox
{
    // The product stops fitting the curves' spreads after a fixed number of steps.
    private const double Tolerance = 5e-4;

    private static readonly AnovaOptions All = new() { Draws = 0, Permutations = 32767 };

    [Theory]
    [InlineData(32, 0.5)]
    [InlineData(128, -0.5)]
    public void EverySignFlipOfASkewedMean(int length, double shift)
    {
        CurveSet curves = Skewed(count: 10, length, i => (Spread: 1, Shift: shift));
        var design = new Design("1", new DesignTable());
        PermutationResult test = FunctionalAnova.Fit(curves, design, All with { Against = [0] }).Terms[0].Permutation!;
        AssertSame(test, Reference(curves, tested: _ => [1], others: _ => [], test.Resampling, Signs(10)));
    }

    [Fact]
    public void EverySignFlipOfGroupsThatDifferInSpread()
    {
        CurveSet curves = Skewed(count: 16, length: 16, i => i < 8 ? (3, 0) : (1, 1));
        PermutationResult test = TestOf(curves, "x", Synthetic.Table(16, ("x", i => i < 8)));
        AssertSame(test, Reference(curves, i => [i < 8 ? 1 : 0], _ => [1], test.Resampling, Signs(16)));
    }

    [Fact]
    public void EveryShuffleOfSparseCounts()
    {
        var random = new RandomStream(2, "sparse");
        double Reads(int curve, int at) =>
            random.Uniform() < (curve < 2 ? 0.8 : 0.2) || at % 12 == curve ? random.Gamma(2) : 0;
        CurveSet curves = Synthetic.Curves(12, i => [.. Enumerable.Range(0, 32).Select(at => Reads(i, at))]);
        PermutationResult test = TestOf(curves, "x", Synthetic.Table(12, ("x", i => i < 2)));

        // The two carriers change places with any pair.
        int[] people = Vectors.Range(0, 12);
        int[] Order(int a, int b) => Array.ConvertAll(people, i => i == a || i == b ? 0 : 2);
        int[][] orders = [.. people.SelectMany(a => people[(a + 1)..].Select(b => Order(a, b)))];
        Assert.Equal(Resampling.Permutations, test.Resampling);
        AssertSame(test, Reference(curves, i => [i < 2 ? 1 : 0], _ => [1], test.Resampling, orders));
    }

    [Theory]
    [InlineData(36, Resampling.SignFlips)]
    [InlineData(12, Resampling.Rotations)]
    public void ThreeGroupsBesideACovariate(int count, Resampling resampling)
    {
        CurveSet curves = Skewed(count, length: 64, i => (1 + (i % 3), i % 3 == 1 ? 1 : 0));
        DesignTable table = Synthetic.Table(count, ("x", i => i % 3), ("age", i => i));
        PermutationResult test = TestOf(curves, "x + num(age)", table, All with { Permutations = 63 });
        double[] expected = Reference(curves, i => [i % 3 / 2, i % 3 % 2], i => [1, i], resampling, []);
        Assert.Equal(resampling, test.Resampling);
        Assert.Equal(expected[0], test.Scores[0], Tolerance);
    }

    private static CurveSet Skewed(int count, int length, Func<int, (double Spread, double Shift)> shapeOf)
    {
        var random = new RandomStream(count, "skewed");
        double[] Curve(int i) =>
            Array.ConvertAll(Synthetic.Smooth(length, random), x =>
                (shapeOf(i).Spread * (Math.Exp(x + (0.2 * random.Normal())) - 1.6)) + shapeOf(i).Shift
            );
        return Synthetic.Curves(count, Curve);
    }

    private static PermutationResult TestOf(
        CurveSet curves,
        string formula,
        DesignTable table,
        AnovaOptions? options = null
    ) => FunctionalAnova.Fit(curves, new Design(formula, table), options ?? All).Terms[0].Permutation!;

    /// <summary>All signs, but for those that only mirror others.</summary>
    private static int[][] Signs(int count) =>
        [
            .. Enumerable
                .Range(0, 1 << (count - 1))
                .Select(bits => Array.ConvertAll(Vectors.Range(0, count), i => 1 - (2 * ((bits >> i) & 1)))),
        ];

    /// <summary>The script's second score is of the first arrangement, which changes nothing.</summary>
    private static void AssertSame(PermutationResult test, double[] expected)
    {
        Assert.True(test.IsExhaustive);
        Assert.Equal(expected[0], test.Scores[0], Tolerance);
        Assert.True(expected[0] < expected[1] - (2 * Tolerance), "The case should need an allowance.");
        Check.Close(expected.Skip(2).Order(), test.Scores.Skip(1).Order(), Tolerance);
    }

    private double[] Reference(
        CurveSet curves,
        Func<int, double[]> tested,
        Func<int, double[]> others,
        Resampling resampling,
        int[][] arrangements
    )
    {
        int[] rows = Vectors.Range(0, curves.Count);
        WaveletTransform transform = TestSettings.Of(All.Resolved(), curves.Length).Domain.Transform;
        Matrix wavelets = transform.Forward(Matrix.Identity(curves.Length), Work.Serial);
        var study = new
        {
            curves = rows.Select(i => curves[i].ToArray()),
            wavelets = wavelets.Data.Chunk(curves.Length),
            tested = rows.Select(tested),
            others = rows.Select(others),
            resampling = $"{resampling}",
            arrangements,
        };
        string script = Path.Combine(Places.Root, "examples", "score.py");
        string file = Write("study.json", JsonSerializer.Serialize(study));
        Outcome outcome = Finish(StartProgram(Places.PythonWith("numpy"), [script, file]));
        Assert.True(outcome.Status == 0, outcome.Error);
        return [.. outcome.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Number)];
    }

    private static double Number(string line) => NaturalOrder.Number(line.Trim())!.Value;
}
