namespace MarkovGrove;

/// <summary>An estimated contrast or mean curve. The bands are null when no draws were asked for.</summary>
public sealed class EffectCurve
{
    internal EffectCurve(
        string name,
        string? term,
        IReadOnlyList<double> locations,
        double[] mean,
        double[] shapeMean,
        Band? pointwise,
        Band? simultaneous,
        Band? shape
    )
    {
        Name = name;
        Term = term;
        Mean = mean;
        ShapeMean = shapeMean;
        Pointwise = pointwise;
        Simultaneous = simultaneous;
        ShapePointwise = shape;
        Regions = simultaneous is null ? [] : Region.FindAll(simultaneous, mean, locations);
    }

    /// <summary>Its name, such as <c>treated - control</c>.</summary>
    public string Name { get; }

    /// <summary>The term that it belongs to; null for the baseline and for a custom contrast.</summary>
    public string? Term { get; }

    /// <summary>The estimate at each location. It is computed exactly, not by averaging draws.</summary>
    public IReadOnlyList<double> Mean { get; }

    /// <summary>The estimate without the father: its shape, with its average level taken out.</summary>
    public IReadOnlyList<double> ShapeMean { get; }

    /// <summary>A band that holds at each location taken alone.</summary>
    public Band? Pointwise { get; }

    /// <summary>
    /// A band that holds at all locations at once; in the default model, also for all of a term's contrasts at once.
    /// </summary>
    public Band? Simultaneous { get; }

    /// <summary>The pointwise band of <see cref="ShapeMean"/>.</summary>
    public Band? ShapePointwise { get; }

    /// <summary>The stretches on which the simultaneous band excludes zero.</summary>
    public IReadOnlyList<Region> Regions { get; }
}
