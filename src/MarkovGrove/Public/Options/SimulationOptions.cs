namespace MarkovGrove;

/// <summary>The size and noise of a simulation. What is left null takes the scenario's own value.</summary>
public sealed record SimulationOptions
{
    /// <summary>The points on each curve: 1024, or for the gait example, 101.</summary>
    public int? Length { get; init; }

    /// <summary>The baseline's standard deviation over the noise's.</summary>
    public double? Rsnr { get; init; }

    /// <summary>The curves in each cell of the design.</summary>
    public int? Replicates { get; init; }

    /// <summary>The size of the effects, as each scenario defines it; 0 gives null data.</summary>
    public double? EffectSize { get; init; }

    /// <summary>The same seed gives the same curves.</summary>
    public long Seed { get; init; } = 1;
}
