using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>Each term's power against the size of the study.</summary>
internal static class PowerChart
{
    private const string Caption = "The share of simulated studies in which the test has p ≤ 0.05.";

    private static readonly Key Power = new("power", Palette.Blue);
    private static readonly Key Interval = new("95% Monte Carlo interval", Palette.Blue.Tint(0.25), KeyShape.Patch);
    private static readonly Key Needed = new("sizes for 80% and 90%", Palette.Red, KeyShape.Dot);

    public static Figure Of(PowerResult result)
    {
        Panel PanelOf(TermPower term)
        {
            string title = term.IsDoubtful ? $"{term.Name} (too little in the pilot to plan on)" : term.Name;
            return new Panel(title, PowerText.Unit(result), "power (%)", plot => Draw(plot, term));
        }

        Panel[] panels = [.. result.Terms.Select(PanelOf)];
        return new Figure("power", "Power by size", Caption, panels, [Power, Interval, Needed], plotHeight: 280);
    }

    private static void Draw(Plot plot, TermPower term)
    {
        double[] Percents(Func<PowerPoint, double> share) => [.. term.Points.Select(point => 100 * share(point))];
        double[] sizes = [.. term.Points.Select(point => (double)point.Size)];
        double[] powers = Percents(point => point.Power);
        var band = new Band(Percents(point => point.Lower), Percents(point => point.Upper));
        double margin = Math.Max(1, 0.03 * (sizes[^1] - sizes[0]));

        if (sizes is [double only])
        {
            plot.Box(only - 0.1, only + 0.1, band.Lower[0], band.Upper[0], Interval.Colour);
        }
        else
        {
            plot.Fill(sizes, band, Interval.Colour, buckets: sizes.Length);
            plot.Line(sizes, powers, Power.Colour, Series.Thick);
        }

        plot.Dots(sizes.Zip(powers, (size, power) => new Coordinates(size, power)), Power.Colour, size: 6);
        foreach (double target in PowerText.Targets)
        {
            plot.Add.HorizontalLine(100 * target, Series.Thin, Palette.Grey);
            if (!term.IsDoubtful && term.SizeFor(target) is { } needed && needed > sizes[0])
            {
                plot.Dots([new Coordinates(needed, 100 * target)], Needed.Colour, size: 9);
            }
        }

        plot.Frame(sizes[0] - margin, sizes[^1] + margin, low: 0, high: 100);
    }
}
