using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

/// <summary>Strongly skewed curves, in the designs where nothing cancels the skew.</summary>
public sealed class SkewTests
{
    private const int Runs = 200;

    private static readonly AnovaOptions WithoutAllowance = new() { Constants = new() { SkewAllowance = 0 } };

    public static TheoryData<string> Designs =>
        [.. NullDesigns.Skewed().Select(design => design.Name).Where(name => !name.Contains("100"))];

    // At a true rate of 5%, 200 runs give at most 17 in all but one case of a hundred.
    [Theory]
    [MemberData(nameof(Designs))]
    public void LogNormalCurvesSeldomGiveAFinding(string name)
    {
        NullDesign design = NullDesigns.Skewed().Single(design => design.Name == name);
        Assert.InRange(Rejections(random => design.Make(NoiseSource.LogNormal, random)), 0, 15);
    }

    [Fact]
    public void SkewedTrendsOverSeveralConditionsSeldomGiveAFinding()
    {
        NullDesign trends = NullDesigns.Repeated("", [(12, 1)], [1, 1, 1, 1], trend: 1.5);
        Assert.InRange(Rejections(random => trends.Make(NoiseSource.Skewed, random)), 0, 10);
    }

    [Fact]
    public void FewerButLargerReadsInASmallGroupAreNoFinding()
    {
        var design = new Design("x", Synthetic.Table(70, ("x", i => i < 10 ? 1 : 0)));
        NullStudy Make(RandomStream random)
        {
            double[] Reads(int size) =>
                Array.ConvertAll(new int[128], _ => random.Uniform() < 0.04 / size ? size : 0.0);
            var curves = new CurveSet(Enumerable.Range(0, 70).Select(person => Reads(size: person < 10 ? 4 : 1)));
            return new NullStudy(curves, design, "x");
        }

        Assert.InRange(Rejections(Make), 0, 17);
    }

    [Fact]
    public void WithoutTheAllowanceTheyOftenDo() =>
        Assert.InRange(
            Rejections(random => NullDesigns.Mean(30).Make(NoiseSource.LogNormal, random), WithoutAllowance),
            Runs / 4,
            Runs
        );

    [Theory]
    [InlineData(0.7)]
    [InlineData(-5)]
    public void AClearShiftIsStillFoundOnEitherSide(double shift)
    {
        NullStudy Shifted(RandomStream random)
        {
            NullStudy study = NullDesigns.Mean(30).Make(NoiseSource.Skewed, random);
            Vectors.Scale(study.Curves.Values.Data, factor: 1, shift);
            return study;
        }

        Assert.InRange(Rejections(Shifted), 0.9 * Runs, Runs);
    }

    [Fact]
    public void SkewDrawsAWarningThatNamesATransformWhichThenEndsIt()
    {
        Matrix values = NoiseSource.Normal.Draw(40, new RandomStream(1, "warning"));
        var curves = new CurveSet(new Matrix(40, values.Columns, [.. values.Data.Select(x => 100 * Math.Exp(x))]));
        var design = new Design("x", Synthetic.Table(40, ("x", i => i % 2)));
        IReadOnlyList<string> WarningsOf(CurveSet own) =>
            FunctionalAnova.Fit(own, design, new() { Draws = 0, Permutations = 99 }).Warnings;

        Check.Mentions(string.Join(' ', WarningsOf(curves)), "strongly skewed", "Transform = Log1p");
        Assert.Empty(WarningsOf(curves.Transform(CountTransform.Log1p)));
    }

    private static int Rejections(Func<RandomStream, NullStudy> make, AnovaOptions? options = null) =>
        Enumerable.Range(0, Runs).Count(run => Trials.Rejects(make(new RandomStream(run, "skew")), run, options));
}
