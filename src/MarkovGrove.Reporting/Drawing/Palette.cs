using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>Okabe and Ito's colours, which stay apart under the common forms of colour blindness.</summary>
internal static class Palette
{
    public static Color Ink { get; } = new("#222222");

    public static Color Grey { get; } = new("#808080");

    public static Color Blue { get; } = new("#0072B2");

    public static Color Orange { get; } = new("#E69F00");

    public static Color Red { get; } = new("#D55E00");

    public static Color[] Groups { get; } = [Blue, Red, new("#009E73"), new("#CC79A7"), Orange, new("#56B4E9")];

    /// <summary>From nearly white at 0 to dark blue at 1.</summary>
    public static Color Ramp(double share) => new Color("#F4F7FA").MixedWith(new("#08306B"), share);

    /// <summary>The colour as it looks at some opacity on white. Solid fills print and convert more reliably than transparent ones.</summary>
    public static Color Tint(this Color colour, double opacity) => Colors.White.MixedWith(colour, opacity);
}
