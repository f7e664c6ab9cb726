namespace MarkovGrove.Reporting;

/// <summary>A part of the curves' axis, from one location to another.</summary>
/// <remarks>On a cycle it may cross the ends. Its last location is then below its first.</remarks>
internal readonly record struct Extent(double From, double To)
{
    public bool CrossesEnds => To < From;

    /// <summary>The width of one that does not cross the ends.</summary>
    public double Width => To - From;

    public static Extent AxisOf(CurveSet curves) => new Extent(curves.Locations[0], curves.Locations[^1]);

    public static Extent Of(Stretch stretch) => new Extent(stretch.From, stretch.To);

    public static Extent Of(Region region) => new Extent(region.From, region.To);

    public static Extent Of(Node node) => new Extent(node.From, node.To);

    /// <summary>As <see cref="Joined"/>, for extents that may cross the ends. What crosses them comes last.</summary>
    public static List<Extent> JoinedAround(IReadOnlyList<Extent> extents, double gap, Extent axis)
    {
        List<Extent> joined = Joined(extents.SelectMany(extent => extent.PiecesOn(axis)), gap);
        bool endsMeet = joined.Count > 1 && extents.Any(extent => extent.CrossesEnds);
        return endsMeet ? [.. joined[1..^1], new Extent(joined[^1].From, joined[0].To)] : joined;
    }

    /// <summary>Extents that do not cross the ends, from left to right, joined where they lie within a gap.</summary>
    public static List<Extent> Joined(IEnumerable<Extent> extents, double gap)
    {
        var joined = new List<Extent>();
        foreach (Extent next in extents.OrderBy(extent => extent.From))
        {
            if (joined.Count > 0 && next.From <= joined[^1].To + gap)
            {
                Extent last = joined[^1];
                joined[^1] = new Extent(last.From, Math.Max(last.To, next.To));
            }
            else
            {
                joined.Add(next);
            }
        }

        return joined;
    }

    public bool Contains(double location) =>
        CrossesEnds ? location >= From || location <= To : location >= From && location <= To;

    /// <summary>Itself; or if it crosses the ends, its part at each of them.</summary>
    public Extent[] PiecesOn(Extent axis) =>
        CrossesEnds ? [new Extent(axis.From, To), new Extent(From, axis.To)] : [this];

    /// <summary>Its length along an axis whose points each take up one step.</summary>
    public double LengthOn(Extent axis, double step) => PiecesOn(axis).Sum(piece => piece.Width + step);
}
