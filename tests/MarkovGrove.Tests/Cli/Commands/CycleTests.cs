using System.Text.Json;
using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

/// <summary>A cycle of 100 points, from 0 to 99, in which max has a burst of height 3 at 0 that sub lacks.</summary>
public sealed class CycleTests : Sandbox
{
    private static string Emg => Places.Fixture("cases/cycle-boundary/emg.csv");

    private static string[] Fit => ["fit", Emg, "--formula", "speed", "--subject", "s"];

    [Fact]
    public void ABurstAcrossTheEndsIsOneStretch()
    {
        Results results = Succeed("out", [.. Fit, "--boundary", "periodic"]);

        JsonElement stretch = Assert.Single(results.Term("speed").Items("stretches"), at => at.Text("kind") == "level");
        (double from, double to) = (stretch.Number("from"), stretch.Number("to"));
        Assert.InRange(from, 92, 98);
        Assert.InRange(to, 2, 8);
        Check.Mentions(results.Outcome!.Output, $"from {from} to {to}, across the ends", " at 0");
        Check.Mentions(File.ReadAllText(At("out/report.html")), $">{to}, across the ends<");

        Assert.Equal(-3, results.Numbers("effects.csv", "sub - max", "mean")[0], 0.5);
        Assert.Equal(0, results.Numbers("regions.csv", "sub - max", "from")[0]);
        Assert.Equal(99, results.Numbers("regions.csv", "sub - max", "to")[^1]);
    }

    [Fact]
    public void AStretchAcrossTheEndsIsShadedAtBothAndNotBetween()
    {
        CurveSet curves = Study.Read(Emg).Curves;
        using var plot = new ScottPlot.Plot();
        plot.Frame(curves, low: 0, high: 1);

        plot.Shade(curves, [new Extent(95, 3), new Extent(2, 10)], Palette.Blue);

        IEnumerable<ScottPlot.Plottables.Rectangle> boxes = plot.GetPlottables<ScottPlot.Plottables.Rectangle>();
        Assert.Equal([(-0.5, 10.5), (94.5, 99.5)], boxes.Select(box => (box.X1, box.X2)));
    }

    [Fact]
    public void ExtentsJoinAcrossTheEndsOnlyIfOneCrossesThem()
    {
        var axis = new Extent(0, 99);
        Extent[] Joined(params Extent[] extents) => [.. Extent.JoinedAround(extents, gap: 1, axis)];

        Assert.Equal([new(40, 50), new(90, 8)], Joined(new(95, 3), new(4, 8), new(90, 94), new(40, 50)));
        Assert.Equal([axis], Joined(new(95, 3), new(4, 94)));
        Assert.Equal([new(0, 3), new(95, 99)], Joined(new(95, 99), new(0, 3)));
    }

    [Fact]
    public void AStretchAcrossTheEndsIsRankedByBothItsPieces()
    {
        static Stretch Level(double from, double to) => new("a", "b", from, to, StretchKind.Level, 1, 1, 0.01, false);
        Stretch[] stretches = [Level(40, 47), Level(95, 3), Level(60, 69)];

        IEnumerable<Stretch> ranked = StretchText.ByImportance(stretches, Study.Read(Emg).Curves);

        Assert.Equal([60, 95, 40], ranked.Select(stretch => stretch.From));
    }

    [Fact]
    public void AScanNamesTheCrossing()
    {
        Write("regions/emg.csv", File.ReadAllBytes(Emg));

        Results scan = Succeed("out", ["scan", At("regions"), .. Fit[2..], "--boundary", "periodic", "--no-report"]);

        Assert.Matches(@"9\d to \d, across the ends: level", scan.Outcome!.Output);
    }

    [Fact]
    public void ThePapersModelTakesTheLength()
    {
        Results paper = Succeed("out", [.. Fit, "--preset", "paper", "--no-report"]);

        Assert.InRange(paper.Term("speed").Number("pjap"), 0.99, 1);
        double[] effect = paper.Numbers("effects.csv", "sub - max", "mean");
        Assert.Equal(100, effect.Length);
        Assert.All([effect[0], effect[^1]], atEnd => Assert.InRange(atEnd, -3.5, -1.5));
    }

    [Theory]
    [InlineData("--boundary", "periodic")]
    [InlineData("--preset", "paper")]
    public void DenoisingTakesTheLength(params string[] flags)
    {
        var random = new RandomStream(1, "cycle");
        double[] truth = [.. Enumerable.Range(0, 100).Select(t => 5 * Math.Cos(2 * Math.PI * t / 100))];
        double[] noisy = truth.Plus(Synthetic.White(100, random), factor: 0.5);
        string file = Write("noisy.csv", string.Join(',', noisy.Select(value => ForeignFormat.Text(value))));

        Results results = Succeed("out", ["denoise", file, .. flags, "--no-report"]);

        IEnumerable<double> denoised = results
            .Rows("denoised.csv")
            .Select(row => NaturalOrder.Number(row["mean"]) ?? 0);
        Check.Close(truth, denoised, tolerance: 0.8);
    }
}
