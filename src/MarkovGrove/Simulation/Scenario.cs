namespace MarkovGrove;

/// <summary>The size and noise of a simulation, with nothing left open.</summary>
/// <remarks>A member means what the option of the same name in <see cref="SimulationOptions"/> does.</remarks>
internal sealed record Scenario(int Length, double Rsnr, int Replicates, double EffectSize, long Seed = 1)
{
    /// <summary>The standard deviation of the noise.</summary>
    public double Noise => 1 / Rsnr;

    /// <summary>This scenario, with whatever the options set in place of its own values.</summary>
    public Scenario With(SimulationOptions? options)
    {
        if (options is null)
        {
            return this;
        }

        var chosen = new Scenario(
            options.Length ?? Length,
            options.Rsnr ?? Rsnr,
            options.Replicates ?? Replicates,
            options.EffectSize ?? EffectSize,
            options.Seed
        );
        chosen.Validate();
        return chosen;
    }

    private static void Require(bool condition, string option, string problem)
    {
        if (!condition)
        {
            throw new InputException($"{Spelling.Name(option)} {problem}");
        }
    }

    private void Validate()
    {
        Require(Length >= CurveSet.FewestPoints, nameof(Length), $"is {Length}. Give {CurveSet.FewestPoints} or more.");
        Require(Rsnr >= 1e-9, nameof(Rsnr), "is out of range. Give a positive number.");
        Require(Math.Abs(EffectSize) <= 1e9, nameof(EffectSize), "is out of range. Give a number up to 1e9.");
        Require(
            Replicates > 0 && (double)Replicates * Length <= 1e8,
            nameof(Replicates),
            "is out of range. Give 1 or more, with at most 100 million values in a cell."
        );
    }
}
