namespace MarkovGrove;

/// <summary>The options of <see cref="PowerAnalysis.Plan"/>.</summary>
public sealed record PowerOptions
{
    internal const int SmallestSize = 3;

    private const int LargestSize = 5000;
    private const int FewestRuns = 20;
    private const int MostRuns = 100_000;

    /// <summary>
    /// The effect to plan for, in the curves' units: a value for each point, or one for all. It is a factor's last
    /// level less its first, a covariate's slope, or an interaction's difference of those. By default it is the
    /// pilot's own, less its noise.
    /// </summary>
    public IReadOnlyList<double>? Effect { get; init; }

    /// <summary>The one term to plan for. With <see cref="Effect"/>, a formula of several terms needs it.</summary>
    public string? Term { get; init; }

    /// <summary>The subjects in each group. By default, sizes that bracket 80% and 90% power.</summary>
    public IReadOnlyList<int> Sizes { get; init; } = [];

    /// <summary>The studies to simulate at each size.</summary>
    public int Runs { get; init; } = 500;

    /// <summary>Makes the planned test one-sided, for every term with one direction.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>What the planned test is to assume about the spread.</summary>
    public Variances Variances { get; init; } = Variances.Unequal;

    /// <inheritdoc cref="ModelOptions.Seed"/>
    public long Seed { get; init; } = 1;

    /// <inheritdoc cref="ModelOptions.Threads"/>
    public int? Threads { get; init; }

    /// <summary>The options of the planned test.</summary>
    internal AnovaOptions OfTest() =>
        new AnovaOptions
        {
            Alternative = Alternative,
            Variances = Variances,
            Seed = Seed,
            Threads = Threads,
        }.Resolved();

    internal void Validate()
    {
        OfTest().Validate();
        InputException.Require(
            Runs is >= FewestRuns and <= MostRuns,
            $"{Spelling.Name(nameof(Runs))} is {Runs}. Give a number from {FewestRuns} to {MostRuns}."
        );
        InputException.Require(
            Sizes.All(size => size is >= SmallestSize and <= LargestSize),
            $"{Spelling.Name(nameof(Sizes))} counts the subjects in each group. "
                + $"Give numbers from {SmallestSize} to {LargestSize}."
        );
        InputException.Require(
            Effect is null || Effect.All(value => Math.Abs(value) <= CurveSet.LargestValue / 1e10),
            $"{Spelling.Name(nameof(Effect))} holds a value that is missing or too large. Correct it."
        );
    }
}
