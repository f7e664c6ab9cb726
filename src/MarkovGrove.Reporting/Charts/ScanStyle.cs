using MarkovGrove.IO;
using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>The colours and words that the figures of a scan share.</summary>
internal static class ScanStyle
{
    public static Color Counted => Palette.Blue;

    public static Key Extrapolated { get; } = new("regions with an extrapolated p-value", Palette.Orange, KeyShape.Dot);

    public static Key[] Dots(ScanRecord scan)
    {
        var regions = new Key("regions", Counted, KeyShape.Dot);
        return scan.Survey.Extrapolated > 0 ? [regions, Extrapolated] : [regions];
    }

    public static string Title(TestFamily family) =>
        family.IsOfCandidates ? "each region's best candidate" : family.Name;

    /// <summary>A sentence for a caption, if any p-value is extrapolated.</summary>
    public static string? ExtrapolationCaption(ScanRecord scan) =>
        scan.Survey.Extrapolated > 0 ? $"Orange p-values are {ScanText.Extrapolated}." : null;
}
