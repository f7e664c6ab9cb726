namespace MarkovGrove.IO;

/// <summary>A column of a long file that is neither the time nor a value.</summary>
/// <param name="slot">Its place among the labels of a curve.</param>
/// <param name="column">Its place in the table.</param>
/// <param name="name">Its name.</param>
internal sealed class LabelColumn(int slot, int column, string name)
{
    public int Column => column;

    public string Name => name;

    /// <summary>Whether it helps to tell one curve from another.</summary>
    public bool Identifies { get; set; }

    /// <summary>Whether it holds numbers that nothing shows to be labels, so that it may be a measurement.</summary>
    public bool MayBeMeasured { get; init; }

    /// <summary>Its entry in the latest row.</summary>
    public string Latest { get; set; } = "";

    /// <summary>Whether it has changed along any curve.</summary>
    public bool Varies { get; set; }

    /// <summary>Its entry in a curve's first row.</summary>
    public string Of(LongCurve curve) => curve.Labels[slot];
}
