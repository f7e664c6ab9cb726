using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes a folder of results so that a failed run changes nothing, and only files of an earlier run are ever replaced.</summary>
/// <remarks>Files are written to a hidden folder and renamed into place at the end. summary.json lists them, which is how the next run knows its own.</remarks>
internal sealed class OutputFolder : IDisposable
{
    public const string Summary = "summary.json";
    public const int FormatVersion = 2;

    private readonly string shown,
        target,
        staging;
    private readonly HashSet<string> earlier,
        inputs;
    private readonly SortedSet<string> written = new(StringComparer.Ordinal);

    /// <summary>Checks at once that <paramref name="expected"/> can be written, so that no work is done in vain.</summary>
    public OutputFolder(string path, IEnumerable<string> expected, IEnumerable<string?> inputFiles)
    {
        InputException.Require(
            !string.IsNullOrWhiteSpace(path),
            "The output folder's name is empty. Give one with --out."
        );
        (shown, target) = (path, Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        inputs = [.. inputFiles.OfType<string>().Where(File.Exists).Select(RealPath)];
        string nearest = NearestExisting(target);
        if (!Directory.Exists(nearest))
            throw Refusal("is a file, lies inside one, or is on no drive");
        earlier = EarlierFiles(target);
        foreach (string name in expected.Append(Summary))
            RequireFree(name);
        staging = Path.Combine(nearest, $".mgrove-{Path.GetRandomFileName()}");
        Writing(() => Directory.CreateDirectory(staging));
    }

    public static string Version => typeof(OutputFolder).Assembly.GetName().Version!.ToString(3);

    /// <summary>The path, or the nearest of its parents that exists: a place on the same file system.</summary>
    public static string NearestExisting(string path) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) is var full
        && !Path.Exists(full)
        && Path.GetDirectoryName(full) is { } parent
            ? NearestExisting(parent)
            : full;

    /// <summary>Writes a file, given its name within the folder with / between parts. Safe to call from several threads.</summary>
    public void Add(string name, Action<Stream> write)
    {
        RequireFree(name);
        string path = Path.Combine(staging, name);
        Writing(() =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
            write(stream);
        });
        lock (written)
            written.Add(name);
    }

    public void AddTable(string name, string header, Action<CsvWriter> rows) => Add(name, stream =>
        {
            using var csv = new CsvWriter(stream, header);
            rows(csv);
        });

    /// <summary>Writes summary.json, puts every file in place, and returns the summary.</summary>
    public byte[] Commit(string kind, Action<Utf8JsonWriter> fields, string? version = null)
    {
        string[] names = [.. written];
        byte[] summary = Json.Object(json =>
        {
            json.WriteNumber("formatVersion", FormatVersion);
            json.WriteString("kind", kind);
            json.WriteString("version", version ?? Version);
            fields(json);
            json.Strings("files", names);
        });
        Add(Summary, stream => stream.Write(summary));
        Writing(() =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target) ?? target);
            if (Directory.Exists(target))
                Replace(names);
            else
                Directory.Move(staging, target);
        });
        return summary;
    }

    public void Dispose()
    {
        if (Directory.Exists(staging))
            Directory.Delete(staging, recursive: true);
    }

    private static HashSet<string> EarlierFiles(string folder)
    {
        string path = Path.Combine(folder, Summary);
        try
        {
            if (!File.Exists(path))
                return [];
            JsonElement summary = Json.Parse(File.ReadAllBytes(path));
            summary.Field("formatVersion");

            // A name that leads out of the folder was not written by this program, and must not be deleted by it.
            return
            [
                Summary,
                .. summary
                    .Strings("files")
                    .Where(name =>
                        name.Split('/') is [_] or ["figures", _]
                        && !name.Contains("..", StringComparison.Ordinal)
                        && !name.AsSpan().ContainsAny('\\', ':')
                    ),
            ];
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            return [];
        }
    }

    private static string RealPath(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
            return full;
        full = Path.Combine(RealPath(parent), Path.GetFileName(full));
        return new FileInfo(full).LinkTarget is null
            ? full
            : RealPath(File.ResolveLinkTarget(full, returnFinalTarget: true)!.FullName);
    }

    private void Replace(string[] names)
    {
        // A spreadsheet that has one of the tables open would stop the renames halfway.
        foreach (
            string name in names
                .Select(name => Path.Combine(target, name))
                .Where(name => OperatingSystem.IsWindows() && File.Exists(name))
        )
            File.Open(name, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        foreach (string name in names.Append(Summary))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(target, name))!);
            File.Move(Path.Combine(staging, name), Path.Combine(target, name), overwrite: true);
        }

        foreach (
            string stale in earlier
                .Except(written)
                .Select(name => Path.Combine(target, name))
                .Where(path => File.Exists(path) && !inputs.Contains(RealPath(path)))
        )
            File.Delete(stale);
        string figures = Path.Combine(target, "figures");
        if (
            earlier.Any(name => name.Contains('/', StringComparison.Ordinal))
            && Directory.Exists(figures)
            && Directory.GetFileSystemEntries(figures).Length == 0
        )
            Directory.Delete(figures);
    }

    private void RequireFree(string name)
    {
        string path = Path.Combine(target, name);
        if (Path.GetDirectoryName(name) is { Length: > 0 } folder && File.Exists(Path.Combine(target, folder)))
            throw Refusal($"holds a file named {folder} that mgrove did not write");
        if (!Path.Exists(path))
            return;
        if (inputs.Contains(RealPath(path)))
            throw Refusal($"holds the input {name}, which the results would replace");
        if (!earlier.Contains(name) || Directory.Exists(path))
            throw Refusal($"holds a {name} that mgrove did not write");
    }

    private InputException Refusal(string problem, Exception? cause = null) =>
        InputFile.Named(shown, $"The output folder {problem}. Choose another with --out.", cause);

    private void Writing(Action write)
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
}
