namespace MarkovGrove;

/// <summary>The options of <see cref="FunctionalAnova.Fit"/>.</summary>
public sealed record AnovaOptions : ModelOptions
{
    internal const int MostPermutations = 1_000_000;

    private const int DefaultPermutations = 999;

    /// <summary>The paper's model.</summary>
    public static AnovaOptions Paper { get; } = new() { Preset = Preset.Paper };

    /// <summary>How factors are coded: sum, or under the paper's preset, treatment.</summary>
    public Coding? Coding { get; init; }

    /// <summary>The prior probability that a term has no effect on shape.</summary>
    public double PriorNull { get; init; } = 0.5;

    /// <summary>Sets the terms' eta directly, in place of solving it from <see cref="PriorNull"/>.</summary>
    public double? EtaKappa { get; init; }

    /// <summary>The probability that a term is on below a parent where it is on.</summary>
    public double GammaKappa { get; init; } = 0.4;

    /// <summary>
    /// Estimates the terms' eta and gamma. That suits estimation, but PJAP then has no fixed prior to be read against.
    /// </summary>
    public bool FitKappa { get; init; }

    /// <summary>The number of resamples for each p-value: 999, or under the paper's preset, 0 for no test.</summary>
    public int? Permutations { get; init; }

    /// <summary>
    /// What the test and the bands may assume about the spread: unequal, or under the paper's preset, equal.
    /// </summary>
    public Variances? Variances { get; init; }

    /// <summary>
    /// Makes the tests one-sided: of every term with one direction, of its contrasts, and of custom contrasts.
    /// </summary>
    public Alternative Alternative { get; init; }

    /// <summary>Contrasts to estimate besides the standard ones.</summary>
    public IReadOnlyList<Contrast> Contrasts { get; init; } = [];

    /// <summary>The Bayesian false discovery rate at which nodes are called.</summary>
    public double Fdr { get; init; } = 0.05;

    /// <summary>
    /// Adds the term <c>mean</c>, which asks whether the mean curve is this reference: one value, or one for each
    /// location.
    /// </summary>
    public IReadOnlyList<double>? Against { get; init; }

    /// <summary>For several signals, a reference for each by its name, in place of <see cref="Against"/>.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>>? AgainstBySignal { get; init; }

    /// <summary>The margin, in the curves' units, within which a contrast counts as no difference.</summary>
    public double? Equivalence { get; init; }

    /// <summary>
    /// In a scan, fits and tests every candidate by itself, and only counts p-values. By default a region's candidates
    /// share that work, which is many times faster.
    /// </summary>
    public bool RefitAll { get; init; }

    /// <summary>Only the benchmarks change these, to measure what each is worth.</summary>
    internal TestConstants Constants { get; init; } = TestConstants.Default;

    internal bool HasReference => Against is not null || AgainstBySignal is not null;

    internal Wavelet ChosenWavelet => Wavelet ?? (IsPaper ? MarkovGrove.Wavelet.La10 : MarkovGrove.Wavelet.La4);

    internal Noise ChosenNoise => Noise ?? (IsPaper ? MarkovGrove.Noise.Pooled : MarkovGrove.Noise.ByScale);

    internal Coding ChosenCoding => Coding ?? (IsPaper ? MarkovGrove.Coding.Treatment : MarkovGrove.Coding.Sum);

    internal Variances ChosenVariances =>
        Variances ?? (IsPaper ? MarkovGrove.Variances.Equal : MarkovGrove.Variances.Unequal);

    internal int ChosenPermutations => Permutations ?? (IsPaper ? 0 : DefaultPermutations);

    /// <summary>
    /// The options with the preset's values written out, which later changes of default cannot alter.
    /// </summary>
    internal AnovaOptions Resolved() =>
        this with
        {
            Wavelet = ChosenWavelet,
            Boundary = ChosenBoundary,
            Noise = ChosenNoise,
            Coding = ChosenCoding,
            Permutations = ChosenPermutations,
            Variances = ChosenVariances,
        };

    /// <summary>The reference of a signal, or of the only one; null if there is none.</summary>
    internal IReadOnlyList<double>? ReferenceOf(string? signal)
    {
        if (AgainstBySignal is null)
        {
            return Against;
        }

        InputException.Require(
            signal is not null,
            $"{Spelling.Name(nameof(AgainstBySignal))} is for several signals. Use {Spelling.Name(nameof(Against))}."
        );
        return AgainstBySignal.GetValueOrDefault(signal!)
            ?? Against
            ?? throw new InputException(
                $"There is no reference for the signal {Words.Quote(signal!)}. Give one for each."
            );
    }

    internal override void Validate()
    {
        base.Validate();
        InputException.Require(
            Equivalence is null or (> 0 and <= CurveSet.LargestValue),
            $"{Spelling.Name(nameof(Equivalence))} is out of range. Give a margin above 0, in the curves' units."
        );
        RequireProbability(PriorNull, nameof(PriorNull));
        RequireProbability(GammaKappa, nameof(GammaKappa));
        RequireProbability(Fdr, nameof(Fdr));
        if (EtaKappa is not (null or (>= 1e-12 and < 1)))
        {
            throw new InputException(
                $"{Spelling.Name(nameof(EtaKappa))} is out of range. "
                    + "Give a number above 0 and below 1; from 1 up, the null has no prior probability."
            );
        }

        if (ChosenPermutations is < 0 or > MostPermutations)
        {
            throw new InputException(
                $"{Spelling.Name(nameof(Permutations))} is {Permutations}. "
                    + $"Give a number from 0 to {Words.Count(MostPermutations, "permutation")}."
            );
        }

        if (FitKappa && Hyperparameters is not null)
        {
            string hyperparameters = Spelling.Name(nameof(Hyperparameters));
            string fitKappa = Spelling.Name(nameof(FitKappa));
            throw new InputException(
                $"{hyperparameters} leaves nothing to fit. Leave out {fitKappa} or {hyperparameters}."
            );
        }
    }
}
