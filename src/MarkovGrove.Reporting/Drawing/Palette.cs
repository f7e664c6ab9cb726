using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>Okabe and Ito's colours, which stay apart under the common forms of colour blindness.</summary>
internal static class Palette
{
    public static Color Ink { get; } = new("#222222");

    public static Color Grey { get; } = new("#808080");

    public static Color Blue { get; } = new("#0072B2");

    public static Color SkyBlue { get; } = new("#56B4E9");

    public static Color DarkBlue { get; } = new("#08306B");

    public static Color Orange { get; } = new("#E69F00");

    public static Color Red { get; } = new("#D55E00");

    public static Color Green { get; } = new("#009E73");

    public static Color Purple { get; } = new("#CC79A7");

    public static Color[] Groups { get; } = [Blue, Red, Green, Purple, Orange, SkyBlue];

    private static Color NearlyWhite { get; } = new("#F4F7FA");

    /// <summary>From nearly white at 0 to dark blue at 1.</summary>
    public static Color Ramp(double share) => NearlyWhite.MixedWith(DarkBlue, share);

    /// <summary>From blue at -1, through nearly white, to red at 1.</summary>
    public static Color Diverging(double share) => NearlyWhite.MixedWith(share < 0 ? Blue : Red, Math.Abs(share));

    /// <summary>
    /// The colour as it looks at some opacity on white. Solid fills print and convert more reliably than transparent
    /// ones.
    /// </summary>
    public static Color Tint(this Color colour, double opacity) => Colors.White.MixedWith(colour, opacity);
}
