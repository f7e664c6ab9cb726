using MarkovGrove.Reporting;
using SkiaSharp;

namespace MarkovGrove.Tests;

public sealed class ManhattanChartTests
{
    [Theory]
    [InlineData("chr1 chr2 chr10 chr22 chrX chrY chrM chr1_random chrUn_2 chrUn_10")]
    [InlineData("1 2L 2R 10 X MT GL000191.1")]
    [InlineData("chrI chrIV chrV chrIX chrX chrXI chrXVI chrM")]
    public void ChromosomesComeInTheirUsualOrder(string names) =>
        Assert.Equal(names.Split(' '), ChromosomeOrder.Sorted([.. names.Split(' ').Order(StringComparer.Ordinal)]));

    [Fact]
    public void TheThresholdPartsTheHitsFromTheRest()
    {
        double[] pValues = [0.001, 0.019, 0.0195, 0.031, 0.2, 0.3, 0.4, 0.5];
        BestTest[] tests = [.. pValues.Select((p, region) => new BestTest(region, p, LogBayesFactor: 0))];
        Assert.All(Enumerable.Range(1, tests.Length), count =>
        {
            var family = new TestFamily("group", tests[..count], QValues.Of(pValues[..count]));
            Assert.Equal(family.Hits, family.Tests.Where(test => test.PValue <= family.Threshold));
        });
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(790, 1)]
    [InlineData(100, 60)]
    public void NamesNeverCollide(float firstDot, float step)
    {
        Callout[] callouts =
        [
            .. Enumerable.Range(0, 10).Select(i => new Callout($"rs{i}2345", new SKPoint(firstDot + (i * step), 50))),
        ];
        PlacedCallout[] placed = Callouts.Place(callouts, left: 0, right: 800);

        Assert.Contains(placed, one => one.Callout == callouts[0]);
        Assert.True(placed.Length > 1 && placed[0].Left >= 0 && placed[^1].Right <= 800);
        Assert.All(placed.Zip(placed.Skip(1)), pair => Assert.True(pair.First.Right < pair.Second.Left));
    }

    [Fact]
    public void AWholeStudysDotsMakeASmallFigureThatKeepsALoneOne()
    {
        var random = new RandomStream(1, "dots");
        SKPoint Null(int region) =>
            new((float)(800 * random.Uniform()), (float)(280 + (20 * Math.Log10(random.Uniform()))));
        SKPoint[] dots = [.. Enumerable.Range(0, 150_000).Select(Null), new SKPoint(123, 17)];
        var panel = new Panel("", "x", "y", plot => plot.Frame(left: 0, right: 1, low: 0, high: 1))
        {
            Marks = (canvas, _) => DotField.Draw(canvas, dots, Palette.Blue, size: 3.5f),
        };

        string svg = new Figure("dots", "Dots", caption: "", [panel], key: []).ToSvg();
        Assert.InRange(svg.Length, 10_000, 200_000);
        Assert.Contains("M123 17L123 17.0", svg, StringComparison.Ordinal);
    }
}
