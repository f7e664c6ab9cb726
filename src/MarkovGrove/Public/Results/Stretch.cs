namespace MarkovGrove;

/// <summary>What differs in a stretch. It also says what the stretch's size measures.</summary>
public enum StretchKind
{
    /// <summary>One curve lies higher. The size is the mean difference over the stretch.</summary>
    Level,

    /// <summary>One curve rises more. The size is the difference in the right half, less that in the left.</summary>
    Slope,

    /// <summary>One curve has more of a peak, or of a dip. The size is the middle third, less the outer two.</summary>
    Peak,

    /// <summary>A difference in level that is about the same along the whole curve, also outside the stretch.</summary>
    Offset,

    /// <summary>
    /// The shape differs, in no one place that the test can name. The size is the largest difference.
    /// </summary>
    Shape,
}

/// <summary>A stretch in which the test shows a difference. That does not say that there is none elsewhere.</summary>
/// <param name="Term">The term, or in a scan the candidate.</param>
/// <param name="Contrast">The term's contrast that shows the difference most clearly there.</param>
/// <param name="From">The first location.</param>
/// <param name="To">The last location. On a cycle, one below the first means that the stretch crosses the ends.</param>
/// <param name="Kind">What differs.</param>
/// <param name="Size">By how much, in the curves' units; for a covariate, per unit of it.</param>
/// <param name="RelativeSize">
/// The size in standard deviations of the curves there, about their fitted means; for a covariate, per standard
/// deviation of it.
/// </param>
/// <param name="PValue">
/// Adjusted for every stretch that the term could have had, and no less than the term's own.
/// </param>
/// <param name="IsPossibleArtefact">Whether it is tiny, a few points wide, and part of nothing larger.</param>
public sealed record Stretch(
    string Term,
    string Contrast,
    double From,
    double To,
    StretchKind Kind,
    double Size,
    double RelativeSize,
    double PValue,
    bool IsPossibleArtefact
)
{
    /// <summary>Of several signals, the one that shows it, or the combination that does; otherwise null.</summary>
    public string? Signal { get; init; }

    /// <summary>1 if the contrast is higher, rises more or has more of a peak there; otherwise -1.</summary>
    public int Sign => Size < 0 ? -1 : 1;
}
