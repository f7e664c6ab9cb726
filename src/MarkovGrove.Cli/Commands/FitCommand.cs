namespace MarkovGrove.Cli;

/// <summary><c>mgrove fit</c>: from a file to findings.</summary>
internal sealed class FitCommand : FileCommand
{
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
            "fit",
            "Test whether groups of curves differ, and estimate where and by how much.",
            "gait.csv --formula \"group * speed\" --subject subject"
        )
    {
        terms = new(Command, "Resamples for each p-value; 0 for no test [default: 999; paper: 0]");
        contrasts = Command.Contrasts();
        fdr = Command.Value("--fdr", "Q", "The Bayesian false discovery rate for calling nodes [default: 0.05]");
        (output, axes, input) = (new(Command), new(Command), new(Command));
        model = new(Command, "la4", "by-scale; paper: pooled", bands: true);
        hit = new(Command);
    }

    public override void Run(Invocation run)
    {
        string path = Path(run),
            folder = output.Folder(run, path);
        ReadOptions layout = input.Read(run);
        AnovaOptions options = terms.Read(run, model.Read<AnovaOptions>(run));
        options = options with
        {
            Contrasts = [.. run.All(contrasts).Select(Contrast.Parse)],
            Fdr = run.Number(fdr) ?? options.Fdr,
        };
        options.Validate();
        using OutputFolder results = output.Open(
            run,
            folder,
            AnovaStore.Files,
            [path, layout.DesignFile, run.Text(model.Hyper), run.Text(hit.Candidates)]
        );

        (Study study, Design design) = hit.Read(run, path, terms.Formula(run), terms.Subject(run), layout);
        AnovaResult result = InputFile.Reading(path, () =>
            FunctionalAnova.Fit(axes.Apply(run, study.Curves), design, options, run.Screen, run.Cancellation)
        );
        result.Warnings = [.. study.Warnings, .. result.Warnings];

        byte[] summary = Report.Commit(
            results,
            result,
            Record(run, study, output, model),
            !run.Has(output.NoReport),
            run.Work(options.Threads)
        );
        Summaries.Read(run.Screen, run.Has(output.Json), path, study, design);
        output.Finish(run, folder, summary, result.Warnings, () => Summaries.Findings(run.Screen, result));
    }
}
