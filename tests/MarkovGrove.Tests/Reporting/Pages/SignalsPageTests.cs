using System.Text;
using System.Xml.Linq;
using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

public sealed class SignalsPageTests : Sandbox
{
    [Fact]
    public void SixtyFourLongSignalsWithThreeTermsStayUnderFiveMegabytes()
    {
        SignalSet signals = MadeSignals.Independent(MadeSignals.Names(64), affected: 32, points: 512);
        AnovaOptions options = MadeSignals.Options with { Permutations = 39, Draws = 40 };
        string html = Report.ToHtml(MadeSignals.Fit(signals, "group * sex", options));

        Assert.InRange(Encoding.UTF8.GetByteCount(html), 1, 5_000_000);
        Check.Mentions(html, "id=\"map-3\"", "id=\"signal-64\"", "Westfall and Young");
    }

    [Fact]
    public void TheMapSizesAnEffectAsItsStretchDoes()
    {
        SignalSet made = MadeSignals.Independent(["a", "b"], affected: 1);
        var constant = new CurveSet(Enumerable.Repeat(Enumerable.Repeat(0.1, 64).ToArray(), 32));
        var signals = new SignalSet(["a", "b", "flat"], [.. made.Curves, constant], made.Table);
        MapRow[] rows = Assert.Single(SignalMap.Of(MadeSignals.Fit(signals), Work.Serial)).Rows;

        Assert.Equal([true, false, false], rows.Select(row => row.Label.IsBold));
        Assert.InRange(rows[0].Sizes[20..30].Average(), 2.6, 3.4);
        Assert.InRange(rows[1].Sizes[20..30].Average(), -0.4, 0.4);
        Assert.All(rows[2].Sizes, size => Assert.Equal(0, size));
    }

    [Fact]
    public void ACombinationHasTheTopRowOfTheMap()
    {
        SignalsResult result = MadeSignals.Fit(MadeSignals.Twins());
        MapRow top = Assert.Single(SignalMap.Of(result, Work.Serial)).Rows[0];

        Assert.Equal(result.Stretches[0].Signal, top.Label.Name);
        Assert.InRange(Math.Abs(top.Sizes[20..30].Average()), 1.8, 3);
    }

    [Fact]
    public void NamesOfSignalsStayText()
    {
        string[] names = ["<b>x</b> & \"y\"", "../膝\u0007", new string('w', 400)];
        SignalsResult result = MadeSignals.Fit(MadeSignals.Independent(names, affected: 3));
        IReadOnlyList<Figure> figures = Figures.Of(result);

        Assert.DoesNotContain("<b>", Report.ToHtml(result), StringComparison.Ordinal);
        Assert.Equal(
            ["map-1", "signal-1", "signal-2", "signal-3", "standardised"],
            figures.Select(figure => figure.Name)
        );
        Check.Mentions(XDocument.Parse(figures[0].ToSvg()).Root!.Value, names[0], "w…w");
    }

    [Fact]
    public void ASavedFolderHoldsThePageAndItsFigures()
    {
        SignalsResult result = MadeSignals.Fit(MadeSignals.Independent(["a", "b"], affected: 1));
        Report.Save(result, At("out"));

        Check.Mentions(File.ReadAllText(At("out/report.html")), "group matters", "figures/map-1.png");
        Assert.Equal(Figures.Of(result)[0].ToSvg(), File.ReadAllText(At("out/figures/map-1.svg")));
    }

    [Fact]
    public void TheCellsOfAMapShareOneClip()
    {
        SignalsResult result = MadeSignals.Fit(MadeSignals.Independent(["a", "b"], affected: 1));
        XElement[] elements = [.. XDocument.Parse(Figures.Of(result)[0].ToSvg()).Descendants()];

        Assert.InRange(elements.Count(element => element.Name.LocalName == "rect"), 30, 200);
        Assert.InRange(elements.Count(element => element.Name.LocalName == "clipPath"), 1, 4);
    }

    [Fact]
    public void ACustomContrastNamesItsSignals()
    {
        SignalsResult result = MadeSignals.Fit(MadeSignals.Independent(["a", "b"], affected: 1));
        string html = Report.ToHtml(result.WithContrasts([new Contrast("mine", "group[control] - group[treated]")]));

        Check.Mentions(html, "mine: p = ", "In a, mine: negative from 2");
    }

    [Theory]
    [InlineData("1", 0, Preset.Paper)]
    [InlineData("group", 0, Preset.Paper)]
    [InlineData("site", 40, null)]
    [InlineData("num(age) * group", 40, null)]
    public void EveryKindOfFitHasAPage(string formula, int resamples, Preset? preset)
    {
        var options = new AnovaOptions { Permutations = resamples, Draws = resamples };
        options = options with { Preset = preset ?? options.Preset };
        string html = Report.ToHtml(
            MadeSignals.Fit(MadeSignals.Independent(["a", "b"], affected: 1), formula, options)
        );

        Check.Mentions(html, "id=\"signal-2\"", "32 observations of 2 signals (muscle)");
        Assert.DoesNotContain("NaN", html, StringComparison.Ordinal);
    }
}
