namespace MarkovGrove;

/// <summary>Which model is fitted.</summary>
public enum Preset
{
    /// <summary>The model with the safeguards that real curves need.</summary>
    Default,

    /// <summary>Ma and Soriano's model exactly as published.</summary>
    Paper,
}

/// <summary>How the size of the noise may vary.</summary>
public enum Noise
{
    /// <summary>Each level of the tree has its own typical variance, which allows for noise that is smooth.</summary>
    ByScale,

    /// <summary>All levels share one typical variance.</summary>
    Pooled,
}

/// <summary>The options that fitting and denoising share. One left null takes its preset's value.</summary>
public abstract record ModelOptions
{
    internal const int MostDraws = 1_000_000;

    /// <summary>The model, which also supplies every option that is left null.</summary>
    public Preset Preset { get; init; }

    /// <summary>The wavelet. The paper's is la10.</summary>
    public Wavelet? Wavelet { get; init; }

    /// <summary>The treatment of the ends: interval, or under the paper's preset, periodic.</summary>
    public Boundary? Boundary { get; init; }

    /// <summary>How the noise may vary. It is by scale for the default analysis of variance, and otherwise pooled.</summary>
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

    internal static void RequireProbability(double value, string flag) =>
        InputException.Require(
            value is > 0 and < 1,
            $"{flag} is {Words.Number(value)}. Give a probability strictly between 0 and 1."
        );

    internal virtual void Validate()
    {
        RequireProbability(Level, "--level");
        InputException.Require(
            Draws is >= 0 and <= MostDraws,
            $"--draws is {Draws}. Give a number from 0 to {Words.Count(MostDraws, "draw")}."
        );
        InputException.Require(
            Draws == 0 || Draws * (1 - Level) >= 2 - 1e-9,
            $"{Words.Count(Draws, "draw")} cannot place a band at level {Words.Number(Level, 6)}. Give --draws {Math.Ceiling((2 / (1 - Level)) - 1e-6)} or more, or 0 for no bands."
        );
        InputException.Require(Threads is null or > 0, $"--threads is {Threads}. Give 1 or more.");
        InputException.Require(
            Nu is null or (>= 1e-6 and <= 1e9) or double.PositiveInfinity,
            "--nu is out of range. Give a number from 1e-6 to 1e9, or inf."
        );
        InputException.Require(
            Nu is null || Hyperparameters is null,
            "--hyper already sets nu. Leave out --nu, or change it in the file."
        );
    }
}
