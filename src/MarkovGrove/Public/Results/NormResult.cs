namespace MarkovGrove;

/// <summary>What a norm's members have in one signal.</summary>
/// <param name="Mean">Their mean curve.</param>
/// <param name="Deviation">
/// Their standard deviation, raised to a tenth of its root mean square where it is less.
/// </param>
/// <param name="Prediction">The band that holds one new member's whole curve, in every signal at once.</param>
public sealed record NormCurve(IReadOnlyList<double> Mean, IReadOnlyList<double> Deviation, Band Prediction);

/// <summary>How one signal of an individual departs from the norm.</summary>
/// <param name="PValue">Adjusted for the other signals.</param>
/// <param name="LargestDeviation">
/// The largest distance from the norm's mean, in its standard deviations; signed.
/// </param>
/// <param name="LargestAt">The location of that.</param>
/// <param name="PointsOutsideBand">How many points lie outside the prediction band.</param>
public sealed record Departure(double PValue, double LargestDeviation, double LargestAt, int PointsOutsideBand);

/// <summary>One individual against the norm.</summary>
/// <param name="Name">The curve's name, or the subject's.</param>
/// <param name="Departures">One for each signal.</param>
/// <param name="ClearestSignal">The index of the signal that gives the p-value.</param>
/// <param name="Stretches">
/// Where it departs, if p is at most 0.05. Sizes are the individual less the norm's mean, and the term is the name.
/// </param>
public sealed record ComparedCurve(
    string Name,
    IReadOnlyList<Departure> Departures,
    int ClearestSignal,
    IReadOnlyList<Stretch> Stretches
)
{
    /// <summary>The share of the norm's members and this one that are at least as unusual, over all signals.</summary>
    public double PValue => Departures[ClearestSignal].PValue;

    /// <summary>Whether any point of any signal lies outside the prediction band.</summary>
    public bool LeavesBand => Departures.Any(departure => departure.PointsOutsideBand > 0);
}

/// <summary>Individuals compared to a norm, each on their own.</summary>
public sealed class NormResult
{
    internal NormResult(Cohort individuals, int normSize, NormCurve[] norm, double bandLevel, ComparedCurve[] compared)
    {
        Individuals = individuals;
        NormSize = normSize;
        Norm = norm;
        BandLevel = bandLevel;
        Compared = compared;
    }

    /// <summary>Those who were compared, with their signals in the norm's order.</summary>
    public Cohort Individuals { get; }

    /// <summary>The number of individuals in the norm.</summary>
    public int NormSize { get; }

    /// <summary>The norm in each signal.</summary>
    public IReadOnlyList<NormCurve> Norm { get; }

    /// <summary>The coverage of the prediction band: 0.95, or less if the norm is too small for that.</summary>
    public double BandLevel { get; }

    /// <summary>The result of each individual.</summary>
    public IReadOnlyList<ComparedCurve> Compared { get; }

    /// <summary>The smallest p-value that a norm of this size can give.</summary>
    public double SmallestPValue => 1.0 / (NormSize + 1);

    /// <summary>What casts doubt on the comparison.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>One of <see cref="TestVersions"/>.</summary>
    internal int TestVersion { get; init; } = TestVersions.Current;
}
