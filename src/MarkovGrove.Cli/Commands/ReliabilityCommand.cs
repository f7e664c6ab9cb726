namespace MarkovGrove.Cli;

/// <summary><c>mgrove reliability</c>: from repeated measurements to their errors.</summary>
internal sealed class ReliabilityCommand : Verb
{
    private readonly Option<string> subject;
    private readonly Option<string> item;
    private readonly Option<string> method;
    private readonly Option<string> level;
    private readonly OutputFlags output;
    private readonly AxisFlags axes;
    private readonly InputFlags input;

    public ReliabilityCommand()
        : base(
            name: "reliability",
            description: "Measure how well curves repeat (ICC, SEM, detectable change), and how two methods agree.",
            example: "strides.csv --subject person --method device"
        )
    {
        Command.CurvesFile();
        subject = Command.Value("--subject", "COLUMN", "Whose each curve is", required: true);
        item = Command.Value("--item", "COLUMN", "Sessions or raters: the mean of each one's trials is a measurement");
        method = Command.Value("--method", "LABEL", "Two devices or methods, for their limits of agreement");
        level = Command.Value(
            "--level",
            "P",
            "The level of intervals, limits and the detectable change [default: 0.95]"
        );
        output = new OutputFlags(Command, needsFolder: false);
        axes = new AxisFlags(Command);
        input = new InputFlags(Command);
    }

    /// <summary>Writes a result's folder.</summary>
    public static Committed Commit(
        OutputFolder folder,
        ReliabilityResult result,
        Provenance provenance,
        bool withReport
    )
    {
        byte[] summary = ReliabilityReport.Commit(folder, result, provenance, withReport);
        return new Committed(summary, result.Warnings, screen => Print(screen, result));
    }

    public override void Run(Invocation run)
    {
        string file = run.Operand;
        Destination destination = output.Read(run, file);
        ReadOptions layout = input.Read(run);
        var options = new ReliabilityOptions(run.Text(subject)!) { Item = run.Text(item), Method = run.Text(method) };
        options = options with { Level = run.Number(level) ?? options.Level };
        using OutputFolder folder = destination.Open(ReliabilityStore.FilesFor(options), [file, layout.DesignFile]);

        // The reader needs to know which columns are labels, as a formula tells it.
        string labels = string.Join(
            " + ",
            new[] { options.Item, options.Method }.OfType<string>().Select(Scanner.Written).DefaultIfEmpty("1")
        );
        Study study = new FitInput(file, layout, labels, options.Subject).ReadStudy(run);
        ReliabilityResult result = InputFile.Reading(file, () =>
            Reliability.Measure(axes.Labelled(run, study.Curves), study.Table, options)
        );
        result = result with { Warnings = [.. study.Warnings, .. result.Warnings] };

        var provenance = new Provenance(
            RecordedCommand(run, file, omitted: [.. output.All]),
            study.Notes,
            study.Dropped
        );
        Committed done = Commit(folder, result, provenance, destination.WithReport);
        destination.PrintInput(file, study, design: null);
        destination.PrintOutcome(done.Summary, done.Warnings, done.Print);
    }

    private static void Print(Screen screen, ReliabilityResult result)
    {
        foreach (Finding finding in ReliabilityText.Findings(result))
        {
            screen.Line();
            Summaries.PrintFinding(screen, finding);
        }

        screen.Line();
        screen.Line($"From {ReliabilityText.Size(result)}. Typical is the median along the curve.");
    }
}
