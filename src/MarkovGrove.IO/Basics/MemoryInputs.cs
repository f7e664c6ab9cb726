namespace MarkovGrove.IO;

/// <summary>
/// The private folder of a client's call. Its files stand for objects in the client's memory, and their paths mean
/// nothing to the user, so while this is open they go by the names of the client's arguments.
/// </summary>
internal sealed class MemoryInputs : IDisposable
{
    private static readonly AsyncLocal<string?> Folder = new();

    private MemoryInputs() { }

    public static MemoryInputs Begin(string folder)
    {
        Folder.Value = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        return new MemoryInputs();
    }

    /// <summary>The name of a file or folder that lies directly in the call's folder; null for any other.</summary>
    public static string? NameOf(string path) =>
        Folder.Value is { } folder && IsPath(path) && Path.GetDirectoryName(Path.GetFullPath(path)) == folder
            ? Path.GetFileNameWithoutExtension(path)
            : null;

    /// <summary>Whether a path lies anywhere within the call's folder, and so will be thrown away with it.</summary>
    public static bool Holds(string path) =>
        Folder.Value is { } folder && path.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>An argument as a result records it: an input from memory as its name in angle brackets.</summary>
    public static string Recorded(string argument) => NameOf(argument) is { } name ? $"<{name}>" : argument;

    /// <summary>The name in an argument that was recorded for an input from memory; null for any other.</summary>
    public static string? NameIn(string recorded) => recorded is ['<', _, .., '>'] ? recorded[1..^1] : null;

    /// <summary>The names of a recorded command's inputs that were in memory.</summary>
    public static IEnumerable<string> NamesIn(IReadOnlyList<string> command)
    {
        bool IsFileFlag(string argument) =>
            argument.StartsWith(FlagNames.Prefix, StringComparison.Ordinal)
            && FlagNames.TakesFile(FlagNames.InSnakeCase(argument));
        IEnumerable<string> inputs = command.Where((_, at) => at == 1 || (at > 1 && IsFileFlag(command[at - 1])));
        return inputs.Select(NameIn).OfType<string>();
    }

    /// <summary>A message without the call's folder, which the system's own errors spell out.</summary>
    public static string Hidden(string message) =>
        Folder.Value is { } folder
            ? message.Replace(folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
            : message;

    public void Dispose() => Folder.Value = null;

    private static bool IsPath(string text) => Path.IsPathRooted(text) && !text.Contains('\0');
}
