using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>How an estimate and its bands look, in every figure that has them.</summary>
internal static class EstimateStyle
{
    public static Key Estimate { get; } = new("estimate", Palette.DarkBlue);

    public static Color PointwiseColour { get; } = Palette.Blue.Tint(0.42);

    public static Color SimultaneousColour { get; } = Palette.Blue.Tint(0.18);

    public static Key Pointwise(ModelOptions options) =>
        new Key($"pointwise {Numbers.Percent(options.Level)}", PointwiseColour, KeyShape.Patch);

    public static Key Simultaneous(ModelOptions options) =>
        new Key($"simultaneous {Numbers.Percent(options.Level)}", SimultaneousColour, KeyShape.Patch);
}
