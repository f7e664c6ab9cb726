namespace MarkovGrove;

/// <summary>The two edges of a band, with a value for each location.</summary>
/// <param name="Lower">The lower edge.</param>
/// <param name="Upper">The upper edge.</param>
public sealed record Band(IReadOnlyList<double> Lower, IReadOnlyList<double> Upper);

/// <summary>A stretch on which a simultaneous band excludes zero.</summary>
/// <param name="From">Its first location.</param>
/// <param name="To">Its last location.</param>
/// <param name="Sign">1 if the band lies above zero, and -1 if below.</param>
/// <param name="Peak">The estimate that is furthest from zero within it.</param>
/// <param name="PeakLocation">Where that is.</param>
public sealed record Region(double From, double To, int Sign, double Peak, double PeakLocation);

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
        (Name, Term, Mean, ShapeMean, Pointwise, Simultaneous, ShapePointwise) = (
            name,
            term,
            mean,
            shapeMean,
            pointwise,
            simultaneous,
            shape
        );
        Regions = simultaneous is null ? [] : FindRegions(simultaneous, locations);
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

    /// <summary>A band that holds at all locations at once; in the default model, also for all of a term's contrasts at once.</summary>
    public Band? Simultaneous { get; }

    /// <summary>The pointwise band of <see cref="ShapeMean"/>.</summary>
    public Band? ShapePointwise { get; }

    /// <summary>The stretches on which the simultaneous band excludes zero.</summary>
    public IReadOnlyList<Region> Regions { get; }

    private List<Region> FindRegions(Band band, IReadOnlyList<double> locations)
    {
        int Sign(int t) =>
            band.Lower[t] > 0 ? 1
            : band.Upper[t] < 0 ? -1
            : 0;
        var regions = new List<Region>();
        for (int from = 0, to = 0; from < Mean.Count; from = to)
        {
            int sign = Sign(from),
                peak = from;
            for (; to < Mean.Count && Sign(to) == sign; to++)
                peak = Math.Abs(Mean[to]) > Math.Abs(Mean[peak]) ? to : peak;
            if (sign != 0)
                regions.Add(new(locations[from], locations[to - 1], sign, Mean[peak], locations[peak]));
        }

        return regions;
    }
}
