using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>
/// The margin of equivalence on a contrast's plot, and a bar under the ranges shown to lie within it.
/// </summary>
internal static class MarginMarks
{
    // As a share of the plot's height. As much room is added below all else.
    private const double BarHeight = 0.035;

    private static readonly Key Shown = new("shown within it", Palette.Green, KeyShape.Patch);

    public static Key[] KeyOf(AnovaOptions options) =>
        options.Equivalence is { } margin
            ? [new Key($"margin {EquivalenceText.Margin(margin)}", Palette.Green), Shown]
            : [];

    /// <summary>Frames a plot so that it holds zero, the margin, and all from low to high.</summary>
    public static void Frame(Plot plot, AnovaResult result, double low, double high)
    {
        double margin = result.Options.Equivalence ?? 0;
        double bottom = Math.Min(-margin, low);
        double top = Math.Max(margin, high);
        double roomForBar = margin > 0 ? BarHeight * (top - bottom) : 0;
        plot.Frame(result.Curves, bottom - roomForBar, top);
    }

    /// <summary>Draws the marks on a framed plot, if there is a margin.</summary>
    public static void Draw(Plot plot, AnovaResult result, EffectCurve effect, int buckets)
    {
        if (result.Options.Equivalence is not { } margin)
        {
            return;
        }

        plot.Add.HorizontalLine(margin, Series.Thick, Palette.Green);
        plot.Add.HorizontalLine(-margin, Series.Thick, Palette.Green);
        foreach (ContrastBound bound in ContrastBound.Of(result, [effect]))
        {
            plot.Shade(result.Curves, bound.Within, Shown.Colour, buckets, BarHeight);
        }
    }
}
