namespace MarkovGrove.Cli;

/// <summary>The flags behind <see cref="ModelOptions"/>.</summary>
/// <param name="command">The command that takes them.</param>
/// <param name="defaultWavelet">The command's default wavelet, as its help words it.</param>
/// <param name="defaultNoise">The same for the noise.</param>
/// <param name="withBands">Whether the command makes bands, and so takes their flags.</param>
internal sealed class ModelFlags(Command command, string defaultWavelet, string defaultNoise, bool withBands)
{
    private readonly Option<string> preset = command.Value(
        "--preset",
        "default|paper",
        "paper is Ma and Soriano's model exactly as published"
    );

    private readonly Option<string> wavelet = command.Value(
        "--wavelet",
        "NAME",
        $"haar, db1 to db10, la4 to la10 (or sym4 to sym10) [default: {defaultWavelet}; paper: la10]"
    );

    private readonly Option<string> boundary = command.Value(
        "--boundary",
        "interval|periodic",
        "periodic if the curve is a cycle, whose first point follows its last [default: interval; paper: periodic]"
    );

    private readonly Option<string> noise = command.Value(
        "--noise",
        "by-scale|pooled",
        $"by-scale allows for smooth, correlated noise [default: {defaultNoise}]"
    );

    private readonly Option<string> transition = command.Value(
        "--transition",
        "NAME",
        "markov, additive (as R's grove) or independent [default: markov]"
    );

    private readonly Option<string> nu = command.Value(
        "--nu",
        "NU",
        "Hold nu at a value; inf for one known variance [default: estimated]"
    );

    private readonly Option<string> seed = command.Value(
        "--seed",
        "N",
        "The same seed gives the same files on any number of threads [default: 1]"
    );

    private readonly Option<string>? draws = withBands
        ? command.Value("--draws", "N", "Posterior draws; 0 for no bands [default: 2000]")
        : null;

    private readonly Option<string>? level = withBands
        ? command.Value("--level", "P", "The level of the bands [default: 0.95]")
        : null;

    public Option<string> Hyper { get; } =
        command.Value("--hyper", "FILE", "Take the hyperparameters from a JSON file or a summary.json");

    public Option<string> Threads { get; } = command.Threads();

    /// <summary>The flags with the defaults of <see cref="AnovaOptions"/>.</summary>
    public static ModelFlags ForAnova(Command command, bool withBands) =>
        new ModelFlags(command, defaultWavelet: "la4", defaultNoise: "by-scale; paper: pooled", withBands);

    /// <summary>The flags with the defaults of <see cref="DenoiseOptions"/>.</summary>
    public static ModelFlags ForDenoising(Command command) =>
        new ModelFlags(command, "several, weighted by the data", defaultNoise: "pooled", withBands: true);

    public T Read<T>(Invocation run)
        where T : ModelOptions, new()
    {
        var defaults = new T();
        return new T
        {
            Preset = run.Choice<Preset>(preset) ?? defaults.Preset,
            Wavelet = run.Choice<Wavelet>(wavelet),
            Boundary = run.Choice<Boundary>(boundary),
            Noise = run.Choice<Noise>(noise),
            Transition = run.Choice<Transition>(transition) ?? defaults.Transition,
            Nu = run.Number(nu),
            Hyperparameters = run.Text(Hyper) is { } file ? HyperparameterFile.Read(file) : null,
            Draws = draws is null ? 0 : (run.Whole(draws) ?? defaults.Draws),
            Level = level is null ? defaults.Level : (run.Number(level) ?? defaults.Level),
            Seed = run.Long(seed) ?? defaults.Seed,
            Threads = run.Whole(Threads),
        };
    }
}
