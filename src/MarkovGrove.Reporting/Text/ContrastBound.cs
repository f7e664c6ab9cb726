namespace MarkovGrove.Reporting;

/// <summary>How close to zero a contrast is shown to lie.</summary>
internal sealed record ContrastBound(EffectCurve Effect, EquivalenceResult Result)
{
    /// <summary>The ranges in which it is shown to lie within the margin.</summary>
    public Extent[] Within => [.. Result.Within.Select(range => new Extent(range.From, range.To))];

    /// <summary>The bounds of some contrasts; none if there are no replicates.</summary>
    public static ContrastBound[] Of(AnovaResult result, IEnumerable<EffectCurve> effects)
    {
        ContrastBound? BoundOf(EffectCurve effect) =>
            result.Equivalence(effect.Name) is { } bound ? new ContrastBound(effect, bound) : null;
        return [.. effects.Select(BoundOf).OfType<ContrastBound>()];
    }
}
