using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>Each tested term's null distribution, with its observed statistic.</summary>
internal static class NullChart
{
    private const int Bins = 30;

    // The share of its bin's width that a bar fills.
    private const double BarShare = 0.92;

    private const string Caption =
        "The combined statistic under every arrangement that was tried. "
        + "The p-value is the share at or beyond the observed one, "
        + "which is drawn at the edge if it lies far beyond them all.";

    private static readonly Key Resampled = new("resampled", Palette.Grey.Tint(0.6), KeyShape.Patch);
    private static readonly Key Observed = new("observed", Palette.Red);

    /// <summary>The figure, if any term was tested.</summary>
    public static Figure[] Of(AnovaResult result)
    {
        Panel[] panels = [.. result.Terms.Where(term => term.Permutation is not null).Select(PanelOf)];
        if (panels.Length == 0)
        {
            return [];
        }

        Key[] key = [Resampled, Observed];
        return
        [
            new Figure("permutations", "Null distributions", Caption, panels, key, mostColumns: 3, plotHeight: 130),
        ];
    }

    private static Panel PanelOf(TermResult term)
    {
        string title = $"{term.Name}, p = {Words.Number(term.PValue!.Value, digits: 2)}";
        return new Panel(title, "combined statistic", "arrangements", plot => Draw(plot, term.Permutation!.Scores));
    }

    /// <summary>Draws the histogram of the scores, of which the first is the observed one.</summary>
    private static void Draw(Plot plot, IReadOnlyList<double> scores)
    {
        double[] resampled = [.. scores.Skip(1)];
        double observed = HeldNear(scores[0], resampled);
        double[] drawn = [observed, .. resampled];

        double low = drawn.Min();
        double binWidth = Math.Max(drawn.Max() - low, 0.1) / Bins;
        int[] counts = new int[Bins];
        foreach (double score in drawn)
        {
            counts[Math.Min(Bins - 1, (int)((score - low) / binWidth))]++;
        }

        for (int bin = 0; bin < Bins; bin++)
        {
            double left = low + (bin * binWidth);
            double right = low + ((bin + BarShare) * binWidth);
            plot.Box(left, right, bottom: 0, top: counts[bin], Resampled.Colour);
        }

        plot.Add.VerticalLine(observed, width: 2, Observed.Colour);
        double top = Math.Max(5, 1.05 * counts.Max());
        plot.Axes.SetLimits(low - binWidth, low + ((Bins + 1) * binWidth), bottom: 0, top);
    }

    /// <summary>The observed score, or a place just beyond the others if it would squeeze them into one bin.</summary>
    private static double HeldNear(double observed, double[] resampled)
    {
        if (resampled.Length == 0)
        {
            return observed;
        }

        double highest = resampled.Max();
        return Math.Min(observed, highest + (0.25 * (highest - resampled.Min())) + 0.1);
    }
}
