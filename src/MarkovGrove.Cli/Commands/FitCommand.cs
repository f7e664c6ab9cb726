namespace MarkovGrove.Cli;

/// <summary><c>mgrove fit</c>: from a file to findings.</summary>
internal sealed class FitCommand : Verb
{
    private readonly Argument<string> file;
    private readonly TermFlags terms;
    private readonly Option<string[]> contrasts;
    private readonly Option<string> fdr;
    private readonly OutputFlags output;
    private readonly InputFlags input;
    private readonly ModelFlags model;

    public FitCommand()
        : base("fit", "Test whether groups of curves differ, and estimate where and by how much.", "gait.csv --formula \"group * speed\" --subject subject")
    {
        file = Command.Operand<string>("FILE", "The curves: text, Excel, Parquet or .npy; - for standard input");
        terms = new(Command, "Permutations for each term's p-value; 0 for no test [default: 999; paper: 0]");
        contrasts = Command.Values("--contrast", "NAME: EXPR", "A further contrast, such as \"high: (dose[b] + dose[c]) / 2 - dose[a]\"; repeatable");
        fdr = Command.Value("--fdr", "Q", "The Bayesian false discovery rate for calling nodes [default: 0.05]");
        (output, input) = (new(Command), new(Command));
        model = new(Command, OptionNames.Of(new AnovaOptions().ChosenWavelet), "by-scale; paper: pooled", bands: true);
    }

    public override void Run(Invocation run)
    {
        string path = run.Parsed.GetRequiredValue(file), folder = output.Folder(run, path);
        ReadOptions layout = input.Read(run);
        AnovaOptions options = terms.Read(run, model.Read<AnovaOptions>(run));
        options = options with { Contrasts = [.. run.All(contrasts).Select(Contrast.Parse)], Fdr = run.Number(fdr) ?? options.Fdr };
        options.Validate();
        using var results = new OutputFolder(folder, AnovaStore.Files, [path, layout.DesignFile]);

        Study study = Study.Read(path, terms.Formula(run), layout, terms.Subject(run), run.Cancellation);
        Design design = InputFile.Reading(path, () => new Design(terms.Formula(run), study.Table, terms.Subject(run)));
        AnovaResult result = InputFile.Reading(path, () => FunctionalAnova.Fit(study.Curves, design, options, run.Screen, run.Cancellation)).WithWarnings(study.Warnings);

        var provenance = new Provenance([Command.Name, path, .. run.FlagsExcept(output.Out, output.Json, output.NoReport, model.Threads)], study.Notes, study.Dropped);
        var work = new Work(options.Threads, run.Screen, run.Cancellation);
        byte[] summary = AnovaStore.Commit(results, result, provenance, work);
        Summaries.Read(run.Screen, run.Has(output.Json), path, study, design);
        output.Finish(run, folder, summary, result.Warnings, () => Summaries.Findings(run.Screen, result));
    }
}
