using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>An entry of a figure's key.</summary>
internal sealed record Key(string Text, Color Colour, KeyShape Shape = KeyShape.Line);

internal enum KeyShape
{
    Line,
    Patch,
    Dot,
}
