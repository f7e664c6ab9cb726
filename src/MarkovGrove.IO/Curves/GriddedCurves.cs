namespace MarkovGrove.IO;

/// <summary>The locations that all curves have come to share, and what there is to say about them.</summary>
internal sealed record GridAxis(double[] Locations, string Label)
{
    /// <summary>The locations before any range was cut from them.</summary>
    public double[] Whole { get; init; } = Locations;

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>Complete curves on one grid.</summary>
/// <param name="Values">A row for each curve that was kept.</param>
/// <param name="Axis">Their locations.</param>
/// <param name="Kept">The index in the study of each row.</param>
/// <param name="Dropped">The curves that were left out, each with its reason.</param>
/// <param name="Warnings">What was filled in or left out.</param>
internal sealed record GriddedCurves(
    Matrix Values,
    GridAxis Axis,
    IReadOnlyList<int> Kept,
    IReadOnlyList<string> Dropped,
    IReadOnlyList<string> Warnings
);
