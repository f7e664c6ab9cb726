using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>Figures for judging whether a fit can be trusted.</summary>
internal static class CheckCharts
{
    public static Figure Spread(CurveSet curves, Residuals residuals) =>
        new(
            "residuals",
            "Residual spread",
            "Left: white noise would be flat; a falling line means smooth, correlated noise, which needs noise by scale. Right: where the curves vary most around their fitted means.",
            [
                new("By scale", "level (0 is the coarsest)", "standard deviation (log scale)", plot =>
                    ByLevel(plot, residuals.ByLevel)
                ),
                new("By location", curves.LocationLabel, "standard deviation", plot =>
                {
                    plot.Line(curves.Locations, residuals.ByLocation, Palette.Blue, 1.8f);
                    plot.Frame(curves, 0, residuals.ByLocation.Max());
                }),
            ],
            [],
            plotHeight: 190
        );

    public static Figure Outliers(CurveSet curves, Residuals residuals)
    {
        string caption =
            residuals.Outliers.Length == 0
                ? "No curve stands far from the rest."
                : $"Far from the rest, furthest first: {Words.QuotedList(residuals.Outliers.Select(i => curves.Names[i]), 10)}. They were kept in the analysis; check them for errors.";
        void Draw(Plot plot)
        {
            IEnumerable<Coordinates> Points(IEnumerable<int> chosen) =>
                chosen.Select(i => new Coordinates(i + 1, residuals.ByCurve[i]));
            int[] ordinary =
            [
                .. Enumerable
                    .Range(0, curves.Count)
                    .Except(residuals.Outliers)
                    .Chunk(1 + (curves.Count / 1500))
                    .Select(chunk => chunk[0]),
            ];
            plot.Add.HorizontalLine(residuals.OutlierThreshold, 0.8f, Palette.Grey);
            plot.Dots(Points(ordinary), Palette.Blue, curves.Count > 200 ? 3 : 5);
            plot.Dots(Points(residuals.Outliers.Take(500)), Palette.Red, 7);
            plot.Frame(
                0,
                (1.02 * curves.Count) + 0.5,
                0,
                Math.Max(residuals.ByCurve.Max(), residuals.OutlierThreshold)
            );
        }

        return new(
            "outliers",
            "Outlying curves",
            $"Each curve's distance from its fitted mean; the grey line is the threshold. {caption}",
            [new("", "curve", "root mean square residual", Draw)],
            [],
            plotHeight: 170
        );
    }

    public static Figure Permutations(IReadOnlyList<TermResult> terms) =>
        new(
            "permutations",
            "Null distributions",
            "The combined statistic under every arrangement that was tried. The p-value is the share at or beyond the observed one, which is drawn at the edge if it lies far beyond them all.",
            [
                .. terms.Select(term => new Panel(
                    $"{term.Name}, p = {Words.Number(term.PValue!.Value, 2)}",
                    "combined statistic",
                    "arrangements",
                    plot => Histogram(plot, term.Permutation!.Scores)
                )),
            ],
            [new("resampled", Palette.Grey.Tint(0.6), KeyShape.Patch), new("observed", Palette.Red)],
            3,
            130
        );

    private static void ByLevel(Plot plot, double[] deviations)
    {
        double[] levels = [.. Enumerable.Range(0, deviations.Length).Select(level => (double)level)],
            logs = [.. deviations.Select(value => Math.Log10(Math.Max(value, (1e-12 * deviations.Max()) + 1e-200)))];
        (int low, int high) = ((int)Math.Floor(logs.Min()), (int)Math.Floor(logs.Max()) + 1);
        double[] powers =
        [
            .. Enumerable
                .Range(low, high - low + 1)
                .Where(power => (power - low) % (1 + ((high - low) / 7)) == 0)
                .Select(power => (double)power),
        ];
        double[] marked = [.. levels.Where(level => level % (levels.Length > 12 ? 2 : 1) == 0)];
        plot.Line(levels, logs, Palette.Blue, 1.8f);
        plot.Dots(levels.Zip(logs, (x, y) => new Coordinates(x, y)), Palette.Blue, 6);
        plot.Axes.Left.SetTicks(powers, [.. powers.Select(power => Words.Number(Math.Pow(10, power)))]);
        plot.Axes.Bottom.SetTicks(marked, [.. marked.Select(level => Words.Number(level))]);
        plot.Frame(-0.4, levels.Length - 0.6, low, high);
    }

    private static void Histogram(Plot plot, IReadOnlyList<double> scores)
    {
        const int Bins = 30;
        double[] others = [.. scores.Skip(1).DefaultIfEmpty(scores[0])];
        scores = [Math.Min(scores[0], others.Max() + (0.25 * (others.Max() - others.Min())) + 0.1), .. scores.Skip(1)];
        double low = scores.Min(),
            width = Math.Max(scores.Max() - low, 0.1) / Bins;
        int[] counts = new int[Bins];
        foreach (double score in scores)
            counts[Math.Min(Bins - 1, (int)((score - low) / width))]++;
        for (int bin = 0; bin < Bins; bin++)
            plot.Box(low + (bin * width), low + ((bin + 0.92) * width), 0, counts[bin], Palette.Grey.Tint(0.6));
        plot.Add.VerticalLine(scores[0], 2, Palette.Red);
        plot.Axes.SetLimits(low - width, low + ((Bins + 1) * width), 0, Math.Max(5, 1.05 * counts.Max()));
    }
}
