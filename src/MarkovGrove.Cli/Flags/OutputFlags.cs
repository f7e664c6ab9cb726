namespace MarkovGrove.Cli;

/// <summary>The flags that say where results go.</summary>
internal sealed class OutputFlags(Command command, bool needsFolder = false)
{
    public Option<string> Out { get; } =
        command.Value(
            "--out",
            "DIR",
            "The folder for the results" + (needsFolder ? "" : " [default: the input's name with -results]"),
            needsFolder
        );

    public Option<bool> Json { get; } = command.Json();

    public Option<bool> NoReport { get; } =
        command.Switch("--no-report", "Write the tables only, with no page or figures");

    public string Folder(Invocation run, string input) =>
        run.Text(Out) ?? $"{(input == InputFile.StandardInput ? "stdin" : RegionSource.NameOf(input))}-results";

    public OutputFolder Open(Invocation run, string folder, string[] tables, IEnumerable<string?> inputs) =>
        new(folder, run.Has(NoReport) ? tables : [.. tables, Report.FileName], inputs);

    /// <summary>Ends a run: with the summary as JSON, or with the findings and the place of the files.</summary>
    public void Finish(Invocation run, string folder, byte[] summary, IEnumerable<string> warnings, Action findings)
    {
        if (run.Has(Json))
            run.Screen.Json(summary);
        else
            findings();
        run.Screen.Warn(warnings);
        if (!run.Has(Json))
            Summaries.Files(run.Screen, folder, !run.Has(NoReport));
    }
}
