namespace MarkovGrove.Cli;

/// <summary><c>mgrove fit</c>: from a file to findings.</summary>
internal sealed class FitCommand : Verb
{
    private readonly Argument<string> fileOperand;
    private readonly TermFlags terms;
    private readonly Option<string[]> contrasts;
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
        fileOperand = Command.CurvesFile();
        terms = new TermFlags(Command, "Resamples for each p-value; 0 for no test [default: 999; paper: 0]");
        contrasts = Command.Contrasts();
        fdr = Command.Value("--fdr", "Q", "The Bayesian false discovery rate for calling nodes [default: 0.05]");
        output = new OutputFlags(Command, needsFolder: false);
        axes = new AxisFlags(Command);
        input = new InputFlags(Command);
        model = ModelFlags.ForAnova(Command, withBands: true);
        hit = new HitFlags(Command);
    }

    public override void Run(Invocation run)
    {
        string file = run.Operand(fileOperand);
        Destination destination = output.Read(run, file);
        ReadOptions layout = input.Read(run);
        AnovaOptions options = Options(run);
        using OutputFolder folder = destination.Open(AnovaStore.Files, InputFiles(run, layout));

        (Study study, Design design) = Read(run, layout);
        AnovaResult result = Fit(run, study, design, options);
        byte[] summary = Write(run, study, result, folder, destination.WithReport);
        Print(destination, file, study, result, summary);
    }

    private AnovaOptions Options(Invocation run)
    {
        AnovaOptions shared = terms.AddTo(model.Read<AnovaOptions>(run), run);
        AnovaOptions options = shared with
        {
            Contrasts = [.. run.All(contrasts).Select(Contrast.Parse)],
            Fdr = run.Number(fdr) ?? shared.Fdr,
        };
        options.Validate();
        return options;
    }

    private string?[] InputFiles(Invocation run, ReadOptions layout) =>
        [run.Operand(fileOperand), layout.DesignFile, run.Text(model.Hyper), run.Text(hit.Candidates)];

    private (Study Study, Design Design) Read(Invocation run, ReadOptions layout)
    {
        var source = new FitInput(run.Operand(fileOperand), layout, terms.Formula(run), terms.Subject(run))
        {
            Region = hit.Region(run),
            Candidate = hit.Candidate(run),
        };
        Study study = source.ReadStudy(run);
        return (study, source.DesignOf(study));
    }

    private AnovaResult Fit(Invocation run, Study study, Design design, AnovaOptions options)
    {
        // What the fit refuses is a fault of the file, so its message names the file.
        AnovaResult result = InputFile.Reading(run.Operand(fileOperand), () =>
            FunctionalAnova.Fit(axes.Labelled(run, study.Curves), design, options, run.Screen, run.Cancellation)
        );
        result.Warnings = [.. study.Warnings, .. result.Warnings];
        return result;
    }

    private byte[] Write(Invocation run, Study study, AnovaResult result, OutputFolder folder, bool withReport)
    {
        string[] command = RecordedCommand(run, run.Operand(fileOperand), omitted: [.. output.All, model.Threads]);
        var provenance = new Provenance(command, study.Notes, study.Dropped);
        return Report.Commit(folder, result, provenance, withReport, run.WorkOn(result.Options.Threads));
    }

    private static void Print(Destination destination, string file, Study study, AnovaResult result, byte[] summary)
    {
        destination.PrintInput(file, study, result.Design);
        destination.PrintOutcome(summary, result.Warnings, screen => Summaries.PrintFindings(screen, result));
    }
}
