namespace MarkovGrove.Cli;

/// <summary><c>mgrove denoise</c>: each curve on its own.</summary>
internal sealed class DenoiseCommand : Verb
{
    private readonly OutputFlags output;
    private readonly AxisFlags axes;
    private readonly InputFlags input;
    private readonly ModelFlags model;

    public DenoiseCommand()
        : base(
            name: "denoise",
            description: "Recover each curve from its noise, with a band. A single column is one curve.",
            example: "spectrum.csv --time wavelength --value absorbance"
        )
    {
        Command.CurvesFile();
        output = new OutputFlags(Command, needsFolder: false);
        axes = new AxisFlags(Command);
        input = new InputFlags(Command);
        model = ModelFlags.ForDenoising(Command);
    }

    public override void Run(Invocation run)
    {
        string file = run.Operand;
        Destination destination = output.Read(run, file);
        ReadOptions layout = input.Read(run);
        DenoiseOptions options = model.Read<DenoiseOptions>(run);
        options.Validate();
        string?[] inputFiles = [file, layout.DesignFile, run.Text(model.Hyper)];
        using OutputFolder folder = destination.Open(DenoiseStore.Files, inputFiles);

        Study study = Study.Read(file, options: layout, cancellation: run.Cancellation);
        DenoiseResult result = Denoise(run, study, options);
        byte[] summary = Write(run, study, result, folder, destination.WithReport);
        destination.PrintInput(file, study, design: null);
        destination.PrintOutcome(summary, result.Warnings, screen => Summaries.PrintFindings(screen, result));
    }

    private DenoiseResult Denoise(Invocation run, Study study, DenoiseOptions options)
    {
        DenoiseResult result = InputFile.Reading(run.Operand, () =>
            Denoiser.Denoise(axes.Labelled(run, study.Curves), options, run.Screen, run.Cancellation)
        );
        result.Warnings = [.. study.Warnings, .. result.Warnings];
        return result;
    }

    private byte[] Write(Invocation run, Study study, DenoiseResult result, OutputFolder folder, bool withReport)
    {
        string[] command = RecordedCommand(run, run.Operand, omitted: [.. output.All, model.Threads]);
        var provenance = new Provenance(command, study.Notes, study.Dropped);
        return Report.Commit(folder, result, provenance, withReport, run.WorkOn(result.Options.Threads));
    }
}
