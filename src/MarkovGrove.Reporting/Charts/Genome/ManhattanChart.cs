using MarkovGrove.IO;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>A scan's p-values along the genome.</summary>
internal static class ManhattanChart
{
    private const float PlotHeight = 280;
    private const int MostNamed = 10;
    private const int MostRegionsWithLargeDots = 2000;

    private static readonly Key Threshold = new($"q ≤ {Words.Number(ScanRecord.HitRate)} above", Palette.Red);

    /// <summary>The figure, if the scan has p-values on a genome.</summary>
    public static Figure[] Of(ScanRecord scan)
    {
        TestFamily[] families = [.. scan.Families.Where(family => Placed(family.Tests).Any())];
        if (families.Length == 0)
        {
            return [];
        }

        GenomeAxis axis = GenomeAxis.Of(families.SelectMany(family => Placed(family.Tests)));
        Panel[] panels = [.. families.Select(family => PanelOf(scan, family, axis))];
        Key[] key = scan.IsWhole ? [.. ScanStyle.Dots(scan), Threshold] : ScanStyle.Dots(scan);
        string title = "P-values along the genome";
        return [new Figure("manhattan", title, Caption(scan, axis), panels, key, mostColumns: 1, PlotHeight)];
    }

    private static IEnumerable<BestTest> Placed(IEnumerable<BestTest> tests) =>
        tests.Where(test => test.Chromosome is not null);

    private static string Caption(ScanRecord scan, GenomeAxis axis)
    {
        string best = scan.Survey.HasCandidates ? ", with the p-value of its best candidate" : "";
        return MethodsText.Join([
            $"Each dot is a region, at its middle{best}.",
            axis.HasSeveral ? "Chromosomes alternate in shade, and each is drawn up to its last region." : null,
            scan.IsWhole ? "The line is Benjamini and Hochberg's threshold." : "A shard has no threshold.",
            scan.Hits > 0 ? "The strongest hits are named, as far as there is room." : null,
            ScanStyle.ExtrapolationCaption(scan),
        ]);
    }

    private static Panel PanelOf(ScanRecord scan, TestFamily family, GenomeAxis axis)
    {
        NamedHit[] named = StrongestHits(scan, family);
        return new Panel(ScanStyle.Title(family), axis.Label, "-log10 p", plot => Frame(plot, family, axis, named))
        {
            Marks = (canvas, area) => Draw(canvas, area, family, axis, named),
        };
    }

    /// <summary>A variant that leads several regions is named once.</summary>
    private static NamedHit[] StrongestHits(ScanRecord scan, TestFamily family)
    {
        string NameOf(BestTest hit) =>
            family.IsOfCandidates
                ? QValues.BestRows(scan.Regions.Read(hit.Region).Result).Single().Row.Term
                : scan.Regions.NameOf(hit.Region);

        IEnumerable<BestTest> strongestFirst = Placed(family.Hits).Order(BestTest.Strength);
        IEnumerable<NamedHit> named = strongestFirst.Select(hit => new NamedHit(NameOf(hit), hit));
        return [.. named.DistinctBy(hit => hit.Name).Take(MostNamed)];
    }

    private static void Frame(Plot plot, TestFamily family, GenomeAxis axis, NamedHit[] named)
    {
        double smallest = Math.Min(family.Tests.Min(test => test.PValue), family.Threshold);
        float headroom = named.Length > 0 ? Callouts.Headroom : Callouts.Headroom / 3;
        double top = HeightOf(smallest) * PlotHeight / (PlotHeight - headroom);
        plot.Axes.SetLimits(axis.Left, axis.Right, bottom: 0, top);
        if (axis.HasSeveral)
        {
            plot.Axes.Bottom.TickGenerator = new NumericManual();
        }
    }

    private static void Draw(SKCanvas canvas, PlotArea area, TestFamily family, GenomeAxis axis, NamedHit[] named)
    {
        SKPoint DotOf(BestTest test) => new SKPoint(area.X(axis.PlaceOf(test)), area.Y(HeightOf(test.PValue)));
        Color ColourOf(BestTest test) =>
            test.IsExtrapolated ? ScanStyle.Extrapolated.Colour
            : axis.IsOnAlternate(test) ? Palette.SkyBlue
            : ScanStyle.Counted;

        Callouts.Draw(canvas, named.Select(hit => new Callout(hit.Name, DotOf(hit.Test))), area.Pixels);
        float size = family.Tests.Count <= MostRegionsWithLargeDots ? 6 : 3.5f;
        foreach (Color colour in (Color[])[ScanStyle.Counted, Palette.SkyBlue, ScanStyle.Extrapolated.Colour])
        {
            IEnumerable<BestTest> tests = Placed(family.Tests).Where(test => ColourOf(test) == colour);
            DotField.Draw(canvas, tests.Select(DotOf), colour, size);
        }

        if (family.Rates is not null)
        {
            DrawThreshold(canvas, area, family.Threshold);
        }

        if (axis.HasSeveral)
        {
            axis.DrawNames(canvas, area);
        }
    }

    private static void DrawThreshold(SKCanvas canvas, PlotArea area, double pValue)
    {
        using SKPaint pen = PlotArea.Pen(Threshold.Colour, width: 1.2f);
        float y = area.Y(HeightOf(pValue));
        canvas.DrawLine(area.Pixels.Left, y, area.Pixels.Right, y, pen);
    }

    private static double HeightOf(double pValue) => -Math.Log10(pValue);

    private sealed record NamedHit(string Name, BestTest Test);
}
