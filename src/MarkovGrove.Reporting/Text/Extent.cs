namespace MarkovGrove.Reporting;

/// <summary>A part of the curves' axis, from one location to another.</summary>
internal readonly record struct Extent(double From, double To)
{
    public double Width => To - From;

    public static Extent Of(Stretch stretch) => new Extent(stretch.From, stretch.To);

    public static Extent Of(Region region) => new Extent(region.From, region.To);

    public static Extent Of(Node node) => new Extent(node.From, node.To);

    /// <summary>Extents from left to right, joined wherever they lie within a gap of each other.</summary>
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
}
