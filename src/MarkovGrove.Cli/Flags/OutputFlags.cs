namespace MarkovGrove.Cli;

/// <summary>The flags that say where results go.</summary>
internal sealed class OutputFlags(Command command, bool needsFolder)
{
    private readonly Option<string> folder = command.Value(
        "--out",
        "DIR",
        "The folder for the results" + (needsFolder ? "" : " [default: the input's name with -results]"),
        required: needsFolder
    );

    private readonly Option<bool> json = command.Json();

    private readonly Option<bool> noReport = command.Switch(
        "--no-report",
        "Write the tables only, with no page or figures"
    );

    public Option[] All => [folder, json, noReport];

    /// <summary>The destination of a command that needs a folder.</summary>
    public Destination Read(Invocation run) => To(run, run.Text(folder));

    /// <summary>The destination of a command whose folder is by default named after its input.</summary>
    public Destination Read(Invocation run, string input) =>
        To(run, run.Text(folder) ?? (run.Screen.Reply is null ? DefaultFolder(input) : null));

    private static string DefaultFolder(string input)
    {
        if (Directory.Exists(input))
        {
            // The full path has a name also where the input is "." or ends in a slash, unless it is a root.
            string folder = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(input)));
            return $"{(folder.Length > 0 ? folder : "folder")}-results";
        }

        string name = input == InputFile.StandardInput ? "stdin" : RegionSource.NameOf(input);
        return $"{name}-results";
    }

    /// <summary>Only a client may give no path. Its results are then thrown away, and need no report.</summary>
    private Destination To(Invocation run, string? path) =>
        new Destination(
            run.Screen,
            path ?? run.Screen.Reply!.OwnFolder,
            WithReport: path is not null && !run.Has(noReport),
            AsJson: run.Has(json)
        );
}
