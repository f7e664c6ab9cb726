namespace MarkovGrove.Cli;

/// <summary><c>mgrove fit</c>: from a file to findings.</summary>
internal sealed class FitCommand : Verb
{
    private readonly TermFlags terms;
    private readonly Option<string[]> contrasts;
    private readonly AgainstFlag against;
    private readonly Option<string> equivalence;
    private readonly Option<string> fdr;
    private readonly OutputFlags output;
    private readonly AxisFlags axes;
    private readonly InputFlags input;
    private readonly ModelFlags model;
    private readonly HitFlags hit;

    public FitCommand()
        : base(
            name: "fit",
            description: "Test whether groups of curves differ, and estimate where and by how much.",
            example: "gait.csv --formula \"group * speed\" --subject subject"
        )
    {
        Command.CurvesFile();
        terms = new TermFlags(Command, "Resamples for each p-value; 0 for no test [default: 999; paper: 0]");
        contrasts = Command.Contrasts();
        against = new AgainstFlag(Command);
        equivalence = Command.Equivalence();
        fdr = Command.Value("--fdr", "Q", "The Bayesian false discovery rate for calling nodes [default: 0.05]");
        output = new OutputFlags(Command, needsFolder: false);
        axes = new AxisFlags(Command);
        input = new InputFlags(Command);
        model = ModelFlags.ForAnova(Command, withBands: true);
        hit = new HitFlags(Command);
    }

    public override void Run(Invocation run)
    {
        string file = run.Operand;
        Destination destination = output.Read(run, file);
        ReadOptions layout = input.Read(run);
        AnovaOptions options = Options(run);
        using OutputFolder folder = destination.Open(AnovaStore.FilesFor(options), InputFiles(run, layout));

        FitInput source = Source(run, layout);
        Study study = source.ReadStudy(run);
        SignalSet? signals = source.SignalsOf(study);
        Design design = source.DesignOf(study, signals);
        if (against.File(run) is { } reference)
        {
            var grid = new ReferenceGrid(study.Content, layout);
            options = ReferenceFile.AddTo(options, reference, grid, signals, run.Cancellation);
            study = new Study(grid.NotedStudy());
        }

        SignalsResult result = Fit(run, signals ?? SignalSet.Only(study.Curves, design.Table), design, options);
        result.Warnings = [.. study.Warnings, .. result.Warnings];
        string[] command = RecordedCommand(run, file, omitted: [.. output.All, model.Threads]);
        var provenance = new Provenance(command, study.Notes, study.Dropped);
        Committed done = Committed.Of(folder, result, provenance, destination.WithReport, run.WorkOn(options.Threads));

        destination.PrintInput(file, study, design, signals);
        destination.PrintOutcome(done.Summary, done.Warnings, done.Print);
    }

    private AnovaOptions Options(Invocation run)
    {
        AnovaOptions shared = terms.AddTo(model.Read<AnovaOptions>(run), run);
        AnovaOptions options = shared with
        {
            Contrasts = [.. run.All(contrasts).Select(Contrast.Parse)],
            Against = against.Constant(run),
            Equivalence = run.Number(equivalence),
            Fdr = run.Number(fdr) ?? shared.Fdr,
        };
        options.Validate();
        return options;
    }

    private string?[] InputFiles(Invocation run, ReadOptions layout) =>
        [
            run.Operand,
            layout.DesignFile,
            run.Text(model.Hyper),
            run.Text(hit.Candidates),
            run.Text(hit.Regions),
            against.File(run),
        ];

    private FitInput Source(Invocation run, ReadOptions layout) =>
        new FitInput(run.Operand, layout, terms.Formula(run), terms.Subject(run))
        {
            Signals = terms.Signals(run),
            Tracks = hit.Tracks(run),
            Region = hit.Region(run),
            Candidate = hit.Candidate(run),
        };

    private SignalsResult Fit(Invocation run, SignalSet signals, Design design, AnovaOptions options)
    {
        signals.Curves = [.. signals.Curves.Select(curves => axes.Labelled(run, curves))];

        // What the fit refuses is a fault of the file, so its message names the file.
        return InputFile.Reading(run.Operand, () =>
            FunctionalAnova.FitSignals(signals, design, options, run.Screen, run.Cancellation)
        );
    }
}
