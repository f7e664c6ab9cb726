namespace MarkovGrove.Cli;

/// <summary>What <c>fit</c> and <c>denoise</c> share: one file in, and one folder out.</summary>
internal abstract class FileCommand : Verb
{
    private readonly Argument<string> file;

    protected FileCommand(string name, string description, string example)
        : base(name, description, example) =>
        file = Command.Operand<string>("FILE", "The curves: text, Excel, Parquet or .npy; - for standard input");

    protected string Path(Invocation run) => run.Parsed.GetRequiredValue(file);

    /// <summary>The record of the run. Flags that change no result are left out, so that equal runs write equal files.</summary>
    protected Provenance Record(Invocation run, Study study, OutputFlags output, ModelFlags model) =>
        new(
            [Command.Name, Path(run), .. run.FlagsExcept(output.Out, output.Json, output.NoReport, model.Threads)],
            study.Notes,
            study.Dropped
        );
}
