namespace MarkovGrove.Cli;

/// <summary><c>mgrove denoise</c>: each curve on its own.</summary>
internal sealed class DenoiseCommand : FileCommand
{
    private readonly OutputFlags output;
    private readonly AxisFlags axes;
    private readonly InputFlags input;
    private readonly ModelFlags model;

    public DenoiseCommand()
        : base(
            "denoise",
            "Recover each curve from its noise, with a band. A single column is one curve.",
            "spectrum.csv --time wavelength --value absorbance"
        )
    {
        (output, axes, input) = (new(Command), new(Command), new(Command));
        model = new(Command, "several, weighted by the data", "pooled", bands: true);
    }

    public override void Run(Invocation run)
    {
        string path = Path(run),
            folder = output.Folder(run, path);
        ReadOptions layout = input.Read(run);
        DenoiseOptions options = model.Read<DenoiseOptions>(run);
        options.Validate();
        using OutputFolder results = output.Open(
            run,
            folder,
            DenoiseStore.Files,
            [path, layout.DesignFile, run.Text(model.Hyper)]
        );

        Study study = Study.Read(path, options: layout, cancellation: run.Cancellation);
        DenoiseResult result = InputFile.Reading(path, () =>
            Denoiser.Denoise(axes.Apply(run, study.Curves), options, run.Screen, run.Cancellation)
        );
        result.Warnings = [.. study.Warnings, .. result.Warnings];

        byte[] summary = Report.Commit(
            results,
            result,
            Record(run, study, output, model),
            !run.Has(output.NoReport),
            run.Work(options.Threads)
        );
        Summaries.Read(run.Screen, run.Has(output.Json), path, study, null);
        output.Finish(run, folder, summary, result.Warnings, () => Summaries.Findings(run.Screen, result));
    }
}
