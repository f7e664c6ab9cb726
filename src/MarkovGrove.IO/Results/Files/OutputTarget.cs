using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The folder that the user chose for results, and which of its files a run may replace.</summary>
/// <remarks>Only the files of an earlier run are ever replaced or deleted. Its summary.json lists them.</remarks>
internal sealed class OutputTarget
{
    public const string Summary = "summary.json";

    private const string Figures = "figures";

    private readonly string shownPath;
    private readonly string fullPath;
    private readonly HashSet<string> earlierFiles;
    private readonly HashSet<string> realInputs;

    private OutputTarget(string shownPath, string fullPath, HashSet<string> earlierFiles, HashSet<string> realInputs)
    {
        this.shownPath = shownPath;
        this.fullPath = fullPath;
        this.earlierFiles = earlierFiles;
        this.realInputs = realInputs;
    }

    /// <summary>Checks at once that the expected files can be written, so that no work is done in vain.</summary>
    public static OutputTarget Inspect(string path, IEnumerable<string> expected, IEnumerable<string?> inputFiles)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException($"The output folder's name is empty. Give one with {Spelled.Folder}.");
        }

        string fullPath = FullPath(path);
        HashSet<string> realInputs = [.. inputFiles.OfType<string>().Where(File.Exists).Select(RealPath)];
        var target = new OutputTarget(path, fullPath, EarlierFiles(fullPath), realInputs);
        if (!Directory.Exists(NearestExisting(fullPath)))
        {
            throw target.Refusal("is a file, lies inside one, or is on no drive");
        }

        foreach (string name in expected.Append(Summary))
        {
            target.RequireFree(name);
        }

        return target;
    }

    /// <summary>The path, or the nearest of its parents that exists: a place on the same file system.</summary>
    public static string NearestExisting(string path)
    {
        string nearest = FullPath(path);
        while (!Path.Exists(nearest) && Path.GetDirectoryName(nearest) is { } parent)
        {
            nearest = parent;
        }

        return nearest;
    }

    /// <summary>Makes a hidden folder from which files can be renamed into this one.</summary>
    public string CreateStaging()
    {
        string staging = Path.Combine(NearestExisting(fullPath), $".mgrove-{Path.GetRandomFileName()}");
        Writing(() => Directory.CreateDirectory(staging));
        return staging;
    }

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

    /// <summary>Moves in the named files and then the summary, and deletes what is left of an earlier run.</summary>
    public void TakeFrom(string staging, string[] names)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(fullPath) ?? fullPath);
        if (!Directory.Exists(fullPath))
        {
            Directory.Move(staging, fullPath);
            return;
        }

        RequireNoneOpen(names);
        foreach (string name in names.Append(Summary))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
            File.Move(Path.Combine(staging, name), At(name), overwrite: true);
        }

        DeleteStale(current: [.. names, Summary]);
    }

    /// <summary>Runs a step that writes, and turns its failure into an error that names this folder.</summary>
    public void Writing(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal($"cannot be written ({error.Message.TrimEnd('.')})", error);
        }
    }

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
            return isOurs ? [Summary, .. summary.Strings("files").Where(StaysInside)] : [];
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

        foreach (string path in names.Select(At).Where(File.Exists))
        {
            File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        }
    }

    private void DeleteStale(string[] current)
    {
        foreach (string path in earlierFiles.Except(current).Select(At))
        {
            if (File.Exists(path) && !IsInput(path))
            {
                File.Delete(path);
            }
        }

        string figures = At(Figures);
        bool hadFigures = earlierFiles.Any(name => name.Contains('/', StringComparison.Ordinal));
        if (hadFigures && Directory.Exists(figures) && Directory.GetFileSystemEntries(figures).Length == 0)
        {
            Directory.Delete(figures);
        }
    }

    private string At(string name) => Path.Combine(fullPath, name);

    private bool IsInput(string path) => realInputs.Contains(RealPath(path));

    private InputException Refusal(string problem, Exception? cause = null) =>
        InputFile.Named(shownPath, $"The output folder {problem}. Choose another with {Spelled.Folder}.", cause);
}
