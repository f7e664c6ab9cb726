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

    internal (int Length, double Noise, int Replicates, double EffectSize) Or(
        int length,
        double rsnr,
        int replicates,
        double effectSize
    )
    {
        (length, rsnr, replicates, effectSize) = (
            Length ?? length,
            Rsnr ?? rsnr,
            Replicates ?? replicates,
            EffectSize ?? effectSize
        );
        InputException.Require(
            length >= CurveSet.FewestPoints,
            $"--length is {length}. Give {CurveSet.FewestPoints} or more."
        );
        InputException.Require(rsnr >= 1e-9, "--rsnr is out of range. Give a positive number.");
        InputException.Require(Math.Abs(effectSize) <= 1e9, "--effect-size is out of range. Give a number up to 1e9.");
        InputException.Require(
            replicates > 0 && (double)replicates * length <= 1e8,
            "--replicates is out of range. Give 1 or more, with at most 100 million values in a cell."
        );
        return (length, 1 / rsnr, replicates, effectSize);
    }
}

/// <summary>Simulated curves, and the truth behind them.</summary>
public sealed class SimulatedStudy
{
    internal SimulatedStudy(CurveSet curves, CurveSet truth, Design design) =>
        (Curves, Truth, Design) = (curves, truth, design);

    /// <summary>The noisy curves.</summary>
    public CurveSet Curves { get; }

    /// <summary>The mean of each curve, with no noise.</summary>
    public CurveSet Truth { get; }

    /// <summary>Their labels, and the formula that made them.</summary>
    public Design Design { get; }
}
