using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The folder that the user chose for results, and which of its files a run may replace.</summary>
/// <remarks>Only the files of an earlier run are ever replaced or deleted. Its summary.json lists them.</remarks>
internal sealed class OutputTarget
{
    public const string Summary = "summary.json";
    public const string Figures = "figures";

    private readonly HashSet<string> realInputs;
    private HashSet<string> earlierFiles = [];

    private OutputTarget(string folder, HashSet<string> realInputs)
    {
        Folder = folder;
        this.realInputs = realInputs;
    }

    /// <summary>The folder, as the user gave it.</summary>
    public string Folder { get; }

    /// <summary>Refuses a path at which there can be no folder.</summary>
    public static OutputTarget For(string path, IEnumerable<string?> inputFiles)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException($"The output folder's name is empty. Give one with {Spelled.Folder}.");
        }

        var target = new OutputTarget(path, RealPaths(inputFiles));
        if (!Directory.Exists(NearestExisting(path)))
        {
            throw target.Refusal("is a file, lies inside one, or is on no drive");
        }

        return target;
    }

    /// <summary>The files that a summary or a manifest lists.</summary>
    public static string[] FilesListedIn(JsonElement json) => [.. json.Strings("files").Where(StaysInside)];

    public static bool IsFigure(string name) => name.Split('/') is [Figures, _];

    /// <summary>Learns which files are an earlier run's. The folder must be locked, so that they stay so.</summary>
    public void FindEarlierFiles() => earlierFiles = EarlierFiles(Folder);

    /// <summary>Refuses a name that an input has, or a file that no earlier run wrote.</summary>
    public void RequireFree(string name)
    {
        if (Path.GetDirectoryName(name) is { Length: > 0 } folder && File.Exists(At(folder)))
        {
            throw Refusal($"holds a file named {folder} that mgrove did not write");
        }

        string path = At(name);
        if (!Path.Exists(path))
        {
            return;
        }

        if (IsInput(path))
        {
            throw Refusal($"holds the input {name}, which the results would replace");
        }

        if (!earlierFiles.Contains(name) || Directory.Exists(path))
        {
            throw Refusal($"holds a {name} that mgrove did not write");
        }
    }

    /// <summary>The earlier run's files that are to go: all but this run's inputs.</summary>
    public string[] ReplacedFiles()
    {
        string[] names = [.. earlierFiles.Where(name => File.Exists(At(name)) && !IsInput(At(name)))];
        RequireNoneOpen(names);
        return names;
    }

    public string At(string name) => Path.Combine(Folder, name);

    public bool IsInput(string path) => realInputs.Contains(RealPath(path));

    /// <summary>Whether a path leads to one of some files, by whatever links.</summary>
    public static bool IsAmong(string path, IEnumerable<string?> files) => RealPaths(files).Contains(RealPath(path));

    private static HashSet<string> RealPaths(IEnumerable<string?> files) =>
        [.. files.OfType<string>().Where(File.Exists).Select(RealPath)];

    private static HashSet<string> EarlierFiles(string folder)
    {
        string path = Path.Combine(folder, Summary);
        if (!File.Exists(path))
        {
            return [];
        }

        try
        {
            JsonElement summary = Json.Parse(File.ReadAllBytes(path));
            bool isOurs = summary.Optional("formatVersion") is not null;
            return isOurs ? [Summary, .. FilesListedIn(summary)] : [];
        }
        catch (Exception error) when (MeansUnreadable(error))
        {
            return [];
        }
    }

    private static bool MeansUnreadable(Exception error) =>
        error
            is JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or IOException
                or UnauthorizedAccessException;

    // A name that leads out of the folder was not written by this program, and must not be deleted by it.
    private static bool StaysInside(string name) =>
        name.Split('/') is [_] or [Figures, _]
        && !name.Contains("..", StringComparison.Ordinal)
        && !name.AsSpan().ContainsAny('\\', ':');

    private static string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>The path, or the nearest of its parents that exists.</summary>
    private static string NearestExisting(string path)
    {
        string nearest = FullPath(path);
        while (!Path.Exists(nearest) && Path.GetDirectoryName(nearest) is { } parent)
        {
            nearest = parent;
        }

        return nearest;
    }

    /// <summary>The path with every link in it resolved.</summary>
    private static string RealPath(string path)
    {
        string full = FullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string inRealParent = Path.Combine(RealPath(parent), Path.GetFileName(full));
        bool isLink = new FileInfo(inRealParent).LinkTarget is not null;
        return isLink
            ? RealPath(File.ResolveLinkTarget(inRealParent, returnFinalTarget: true)!.FullName)
            : inRealParent;
    }

    // On Windows, a spreadsheet that has one of the tables open would stop the renames halfway.
    private void RequireNoneOpen(string[] names)
    {
        if (!OperatingSystem.IsWindows())
        {
            return;
        }

        foreach (string path in names.Select(At))
        {
            Disk.Change(path, () => File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose());
        }
    }

    private InputException Refusal(string problem) =>
        InputFile.Named(Folder, $"The output folder {problem}. Choose another with {Spelled.Folder}.");
}
