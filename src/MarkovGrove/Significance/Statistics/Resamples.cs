namespace MarkovGrove;

/// <summary>The statistics of one hypothesis under every arrangement that was tried.</summary>
/// <param name="Statistics">
/// A row for each <see cref="Statistic"/>; a column for each arrangement, the observed first.
/// </param>
/// <param name="Kind">How the arrangements were made.</param>
/// <param name="IsExhaustive">Whether they are all that there can be.</param>
/// <param name="Ties">How many tie with the observed one whatever the data, itself included.</param>
/// <param name="Families">The families of windows.</param>
/// <param name="Freedom">The degrees of freedom of the null model.</param>
/// <param name="Discount">What the observed surprises are divided by, for <see cref="Skewness"/>.</param>
internal sealed record Resamples(
    Matrix Statistics,
    Resampling Kind,
    bool IsExhaustive,
    int Ties,
    WindowFamily[] Families,
    double Freedom,
    double Discount
)
{
    /// <summary>Statistics whose relative spread is below this differ only by rounding.</summary>
    public double Resolution { get; init; } = TailLine.ResolutionOfDoubles;

    /// <summary>Whether its scores meet other candidates', so that their size counts, and not just rank.</summary>
    public bool HasRivals { get; init; }

    /// <summary>Shares beyond this count as this, for the reason that <see cref="FewCarriers"/> gives.</summary>
    public double LargestShare { get; init; } = 1;

    /// <summary>Its <see cref="ScoreLimit"/>, which holds where it meets other candidates.</summary>
    public double LargestScore { get; init; } = double.PositiveInfinity;

    public int Count => Statistics.Columns;

    /// <summary>The smallest p-value that these arrangements allow.</summary>
    public double SmallestPValue => Ties / (double)Count;
}
