namespace MarkovGrove.Cli;

/// <summary><c>mgrove denoise</c>: each curve on its own.</summary>
internal sealed class DenoiseCommand : Verb
{
    private readonly Argument<string> file;
    private readonly OutputFlags output;
    private readonly InputFlags input;
    private readonly ModelFlags model;

    public DenoiseCommand()
        : base("denoise", "Recover each curve from its noise, with a band.", "spectrum.csv --time wavelength --value absorbance")
    {
        file = Command.Operand<string>("FILE", "The curves, or a single column as one curve; - for standard input");
        (output, input) = (new(Command), new(Command));
        model = new(Command, "several, weighted by the data", "pooled", bands: true);
    }

    public override void Run(Invocation run)
    {
        string path = run.Parsed.GetRequiredValue(file), folder = output.Folder(run, path);
        ReadOptions layout = input.Read(run);
        DenoiseOptions options = model.Read<DenoiseOptions>(run);
        options.Validate();
        using var results = new OutputFolder(folder, DenoiseStore.Files, [path, layout.DesignFile]);

        Study study = Study.Read(path, options: layout, cancellation: run.Cancellation);
        DenoiseResult result = InputFile.Reading(path, () => Denoiser.Denoise(study.Curves, options, run.Screen, run.Cancellation));
        result = new(result.Curves, result.Options, result.Estimates, [.. study.Warnings, .. result.Warnings]);

        var provenance = new Provenance([Command.Name, path, .. run.FlagsExcept(output.Out, output.Json, output.NoReport, model.Threads)], study.Notes, study.Dropped);
        var work = new Work(options.Threads, run.Screen, run.Cancellation);
        byte[] summary = DenoiseStore.Commit(results, result, provenance, work);
        Summaries.Read(run.Screen, run.Has(output.Json), path, study, null);
        output.Finish(run, folder, summary, result.Warnings, () => Summaries.Findings(run.Screen, result));
    }
}
