namespace MarkovGrove.Reporting;

/// <summary>The stretches that one sentence tells of.</summary>
/// <param name="Strongest">The largest against the spread, whose size is given.</param>
/// <param name="Others">The rest, from left to right.</param>
internal sealed record Mention(Stretch Strongest, IReadOnlyList<Stretch> Others)
{
    public static Mention Of(IEnumerable<Stretch> alike)
    {
        Stretch[] ranked = [.. alike.OrderByDescending(stretch => Math.Abs(stretch.RelativeSize))];
        return new Mention(ranked[0], [.. ranked.Skip(1).OrderBy(stretch => stretch.From)]);
    }
}
