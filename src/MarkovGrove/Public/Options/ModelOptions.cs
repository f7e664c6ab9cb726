namespace MarkovGrove;

/// <summary>The options that fitting and denoising share. One left null takes its preset's value.</summary>
public abstract record ModelOptions
{
    internal const int MostDraws = 1_000_000;

    // A band needs a draw beyond each of its edges.
    private const int FewestDrawsOutside = 2;

    /// <summary>The model, which also supplies every option that is left null.</summary>
    public Preset Preset { get; init; }

    /// <summary>The wavelet. The paper's is la10.</summary>
    public Wavelet? Wavelet { get; init; }

    /// <summary>The treatment of the ends: interval, or under the paper's preset, periodic.</summary>
    public Boundary? Boundary { get; init; }

    /// <summary>How the noise may vary: by scale for the default analysis of variance, and otherwise pooled.</summary>
    public Noise? Noise { get; init; }

    /// <summary>How a node's state depends on its parent's.</summary>
    public Transition Transition { get; init; }

    /// <summary>Holds nu at a value; infinity means one known variance. By default it is estimated.</summary>
    public double? Nu { get; init; }

    /// <summary>Hyperparameters to use in place of estimated ones.</summary>
    public Hyperparameters? Hyperparameters { get; init; }

    /// <summary>The number of posterior draws; 0 gives no bands.</summary>
    public int Draws { get; init; } = 2000;

    /// <summary>The probability that bands are to hold.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>The same seed gives the same results on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads to use. The default is one for each core.</summary>
    public int? Threads { get; init; }

    internal bool IsPaper => Preset == Preset.Paper;

    internal Boundary ChosenBoundary =>
        Boundary ?? (IsPaper ? MarkovGrove.Boundary.Periodic : MarkovGrove.Boundary.Interval);

    internal virtual void Validate()
    {
        RequireProbability(Level, nameof(Level));
        ValidateDraws();
        if (Threads <= 0)
        {
            throw new InputException($"{Spelling.Name(nameof(Threads))} is {Threads}. Give 1 or more.");
        }

        ValidateNu();
    }

    private protected static void RequireProbability(double value, string option)
    {
        if (value is not (> 0 and < 1))
        {
            throw new InputException(
                $"{Spelling.Name(option)} is {Words.Number(value)}. Give a probability strictly between 0 and 1."
            );
        }
    }

    private void ValidateDraws()
    {
        if (Draws is < 0 or > MostDraws)
        {
            throw new InputException(
                $"{Spelling.Name(nameof(Draws))} is {Draws}. Give a number from 0 to {Words.Count(MostDraws, "draw")}."
            );
        }

        // The small allowances are for rounding in 1 - Level.
        if (Draws > 0 && Draws * (1 - Level) < FewestDrawsOutside - 1e-9)
        {
            double fewest = Math.Ceiling((FewestDrawsOutside / (1 - Level)) - 1e-6);
            throw new InputException(
                $"{Words.Count(Draws, "draw")} cannot place a band at level {Words.Number(Level, 6)}. "
                    + $"Give {Spelling.Setting(nameof(Draws), fewest)} or more, or 0 for no bands."
            );
        }
    }

    private void ValidateNu()
    {
        if (Nu is not (null or (>= 1e-6 and <= 1e9) or double.PositiveInfinity))
        {
            throw new InputException(
                $"{Spelling.Name(nameof(Nu))} is out of range. Give a number from 1e-6 to 1e9, or inf."
            );
        }

        if (Nu is not null && Hyperparameters is not null)
        {
            throw new InputException(
                $"{Spelling.Name(nameof(Hyperparameters))} already sets nu. "
                    + $"Leave out {Spelling.Name(nameof(Nu))}, or change it in the file."
            );
        }
    }
}
