using System.Globalization;

namespace MarkovGrove.Cli;

/// <summary><c>mgrove power</c>: from a pilot to the size of a study.</summary>
internal sealed class PowerCommand : Verb
{
    private readonly DesignFlags designFlags;
    private readonly Option<string> effect;
    private readonly Option<string> term;
    private readonly Option<string> sizes;
    private readonly Option<string> runs;
    private readonly Option<string> alternative;
    private readonly Option<string> variances;
    private readonly Option<string> seed;
    private readonly Option<string> threads;
    private readonly OutputFlags output;
    private readonly InputFlags input;

    public PowerCommand()
        : base(
            name: "power",
            description: "Find how many subjects a study needs, by simulating its test on a pilot's curves.",
            example: "pilot.csv --formula group --effect 2.5 --sizes 10,15,20"
        )
    {
        Command.CurvesFile();
        designFlags = new DesignFlags(Command, "As in fit; 1 plans two groups that differ by the given effect");
        effect = Command.Value(
            "--effect",
            "FILE|NUMBER",
            "The last level less the first, or a slope [default: the pilot's own, less its noise]"
        );
        term = Command.Value("--term", "TERM", "The one term to plan for, and so the one that has --effect");
        sizes = Command.Value("--sizes", "N,N,...", "Subjects in each group [default: around 80% and 90% power]");
        runs = Command.Value("--runs", "N", "Simulated studies of each size [default: 500]");
        alternative = Command.Alternative();
        variances = Command.Value("--variances", "unequal|equal", "As in the planned fit [default: unequal]");
        seed = Command.Value("--seed", "N", "The same seed gives the same files on any number of threads [default: 1]");
        threads = Command.Threads();
        output = new OutputFlags(Command, needsFolder: false);
        input = new InputFlags(Command);
    }

    /// <summary>Writes a result's folder.</summary>
    public static Committed Commit(OutputFolder folder, PowerResult result, Provenance provenance, bool withReport)
    {
        byte[] summary = PowerReport.Commit(folder, result, provenance, withReport);
        return new Committed(summary, result.Warnings, screen => Print(screen, result));
    }

    public override void Run(Invocation run)
    {
        string file = run.Operand;
        Destination destination = output.Read(run, file);
        ReadOptions layout = input.Read(run);
        PowerOptions options = Options(run);
        string? effectFile = options.Effect is null ? run.Text(effect) : null;
        using OutputFolder folder = destination.Open(PowerStore.Files, [file, layout.DesignFile, effectFile]);

        var source = new FitInput(file, layout, designFlags.Formula(run), designFlags.Subject(run));
        Study study = source.ReadStudy(run);
        Design design = source.DesignOf(study, signals: null);
        IReadOnlyList<double>? stated = effectFile is null
            ? options.Effect
            : EffectFile.Read(effectFile, study.Curves, layout.Range, run.Cancellation);
        PowerResult result = InputFile.Reading(file, () =>
            PowerAnalysis.Plan(study.Curves, design, options with { Effect = stated }, run.Screen, run.Cancellation)
        );
        result.Warnings = [.. study.Warnings, .. result.Warnings];

        string[] command = RecordedCommand(run, file, omitted: [.. output.All, threads]);
        var provenance = new Provenance(command, study.Notes, study.Dropped);
        Committed done = Commit(folder, result, provenance, destination.WithReport);
        destination.PrintInput(file, study, design);
        destination.PrintOutcome(done.Summary, done.Warnings, done.Print);
    }

    private static void Print(Screen screen, PowerResult result)
    {
        foreach (TermPower planned in result.Terms)
        {
            screen.Line();
            Summaries.PrintFinding(screen, PowerText.FindingOf(result, planned));
        }

        screen.Line();
        screen.Line($"The plan is for {PowerText.Design(result)}. In brackets are 95% Monte Carlo intervals.");
    }

    /// <summary>The options, with the effect if it is a number.</summary>
    private PowerOptions Options(Invocation run)
    {
        int Size(string text) =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int size)
                ? size
                : throw new InputException(
                    $"{sizes.Spelled()} holds {Words.Quote(text)}. Give whole numbers, such as 10,15,20."
                );

        var defaults = new PowerOptions();
        var options = new PowerOptions
        {
            Effect = run.Text(effect) is { } text && NaturalOrder.Number(text) is { } constant ? [constant] : null,
            Term = run.Text(term),
            Sizes = [.. run.Text(sizes)?.Split(',').Select(Size) ?? []],
            Runs = run.Whole(runs) ?? defaults.Runs,
            Alternative = run.Choice<Alternative>(alternative) ?? defaults.Alternative,
            Variances = run.Choice<Variances>(variances) ?? defaults.Variances,
            Seed = run.Long(seed) ?? defaults.Seed,
            Threads = run.Whole(threads),
        };
        options.Validate();
        return options;
    }
}
