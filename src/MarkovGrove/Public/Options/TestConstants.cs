namespace MarkovGrove;

/// <summary>
/// Every chosen number that moves a default p-value. docs/validation.md measures the test without each.
/// </summary>
/// <remarks>
/// The tree's prior comes from the options. Allowances for rounding stand where they are used, and
/// <see cref="Variances.Equal"/> has numbers of its own, which are frozen.
/// </remarks>
internal sealed record TestConstants
{
    public static TestConstants Default { get; } = new();

    /// <summary>Zellner's g: an effect is expected to be about three standard errors large.</summary>
    public double PriorScale { get; init; } = 9;

    /// <summary>
    /// The degrees of freedom that a window's variance borrows from its neighbours. Without them a window in which a
    /// few curves happen to agree would outweigh all others.
    /// </summary>
    public double BorrowedFreedom { get; init; } = 4;

    /// <summary>Those neighbours, on each side. Far more hide an effect that lies where curves vary least.</summary>
    public int Neighbours { get; init; } = 2;

    /// <summary>The cells to which curves are averaged before they are whitened; 0 leaves that part out.</summary>
    public int WhitenedCells { get; init; } = 64;

    /// <summary>
    /// The ridge of a whitening, times variables over degrees of freedom. It keeps correlations that few curves show by
    /// chance from being trusted.
    /// </summary>
    public double Ridge { get; init; } = 0.35;

    /// <summary>The weight of the tree's Bayes factor, where each other part has 1.</summary>
    public double TreeWeight { get; init; } = 1;

    /// <summary>
    /// The strength of the allowance for skew. Cramér's expansion gives 2/3 for a known skewness, but the very samples
    /// that mislead are those that lack the rare curves, and show only a small part of it.
    /// </summary>
    public double SkewAllowance { get; init; } = 6;

    /// <summary>
    /// The skewness that is put down to chance, in standard errors. Few normal curves often show one.
    /// </summary>
    public double ChanceSkew { get; init; } = 1;

    /// <summary>The skewness that a mean's whitened curves are taken to have, beyond what the curves show.</summary>
    public double HiddenSkew { get; init; } = 0.4;

    /// <summary>
    /// With fewer units in a group, sign flips lose most of their power: a few curves that all lie high may just be a
    /// group that varies widely.
    /// </summary>
    public int FewestUnits { get; init; } = 8;

    /// <summary>The arrangements that a test needs for each one of its family, so that 0.01 is within reach.</summary>
    public double FewestArrangements { get; init; } = 100;

    /// <summary>
    /// Curves are sparse counts if this share of their values lie on one floor. Flips then find little.
    /// </summary>
    public double SparseShare { get; init; } = 0.5;

    /// <summary>
    /// Under shuffles, how much a window is lowered for moving in jumps; 1 is Bernstein's bound at three standard
    /// errors. Without it the chance fits of one rare allele hide the effects of all other candidates.
    /// </summary>
    public double Steadying { get; init; } = 1;

    /// <summary>The pull of the rows' weights towards equal spread, in rows' worth of evidence.</summary>
    public double SpreadRidge { get; init; } = 0.25;

    /// <summary>The weight of each kind of combination of signals, where the signals themselves have 1.</summary>
    public double CombinationWeight { get; init; } = 1;

    /// <summary>
    /// In placing a finding, what a family of slopes or peaks weighs, where one level window weighs 1.
    /// </summary>
    public double PlacingWeight { get; init; } = 6;

    /// <summary>A scan stops resampling a region once more than this many arrangements reach the data.</summary>
    public double MostReaching { get; init; } = 16;

    /// <summary>The largest resampled scores to which a scan fits the tail that gives its smallest p-values.</summary>
    public int ScoresInTail { get; init; } = 50;

    /// <summary>
    /// Against a norm, a family's log Bayes factors are divided by their median among the curves, to this power; 0
    /// leaves that out. Otherwise a family in which every curve stands out somewhere would drown the others.
    /// </summary>
    public double NormScaling { get; init; } = 1;

    /// <summary>
    /// The least that this median counts for, or a family with few windows, in which most curves show nothing, would
    /// decide. Less favours broad changes, and more favours narrow ones.
    /// </summary>
    public double LeastUsualEvidence { get; init; } = 1.25;
}
