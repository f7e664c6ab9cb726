using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes a folder of results so that it is one run's, whole, wherever the run stops.</summary>
/// <remarks>
/// The folder is locked while this is open. Files are written to a hidden folder, which becomes a
/// <see cref="PendingCommit"/> at the end. summary.json lists them, which is how the next run knows its own, and has
/// the digests by which a reader knows them to be the summary's.
/// </remarks>
internal sealed class OutputFolder : IDisposable
{
    public const string Summary = OutputTarget.Summary;
    public const string DigestsField = "digests";
    public const int FormatVersion = 3;

    private const string WorkName = ".mgrove-work";
    private const int BufferLength = 1 << 16;

    private readonly OutputTarget target;
    private readonly FolderLock folderLock;
    private readonly SortedDictionary<string, string?> digestsOfWritten = new(StringComparer.Ordinal);

    private OutputFolder(OutputTarget target, FolderLock folderLock)
    {
        this.target = target;
        this.folderLock = folderLock;
    }

    public static string Version => typeof(OutputFolder).Assembly.GetName().Version!.ToString(fieldCount: 3);

    /// <summary>The folder, as the user gave it.</summary>
    public string Location => target.Folder;

    /// <summary>A hidden folder for temporary files. This run removes it or, after a kill, the next.</summary>
    public string Scratch => target.At(WorkName);

    /// <summary>Is given a copy of each table, perhaps from several threads.</summary>
    public Action<TableCopy>? TableWritten { get; set; }

    private string Staging => Path.Combine(Scratch, "results");

    /// <summary>
    /// Locks a folder, and mends what a killed run left in it. Checks at once that the expected files can be written,
    /// so that no work is done in vain.
    /// </summary>
    public static OutputFolder Open(string path, IEnumerable<string> expected, IEnumerable<string?> inputFiles)
    {
        OutputTarget target = OutputTarget.For(path, inputFiles);
        var folder = new OutputFolder(target, FolderLock.Take(path));
        try
        {
            folder.Prepare(expected);
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Refuses names that files have which this run may not replace.</summary>
    public void RequireFree(IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            target.RequireFree(name);
        }
    }

    /// <summary>
    /// Writes a file that holds results, given its name within the folder. Safe to call from several threads.
    /// </summary>
    public void Add(string name, Action<Stream> write)
    {
        string? digest = null;
        Stage(name, stream =>
        {
            write(stream);
            digest = Digest.Of(stream);
        });
        Record(name, digest);
    }

    /// <summary>
    /// Writes a page or a figure, with / between the parts of its name. It gets no digest, since it depends on the
    /// machine's fonts and users may retouch it. Safe to call from several threads.
    /// </summary>
    public void AddDrawing(string name, byte[] content)
    {
        Stage(name, stream => stream.Write(content));
        Record(name, digest: null);
    }

    public void AddTable(string name, string header, Action<CsvWriter> rows)
    {
        string stem = Path.GetFileNameWithoutExtension(name);
        TableCopy? copy = TableWritten is null ? null : new TableCopy(stem, header.Split(','));
        Add(name, stream =>
        {
            using var csv = new CsvWriter(stream, header) { Copy = copy };
            rows(csv);
        });
        if (copy is not null)
        {
            TableWritten?.Invoke(copy);
        }
    }

    /// <summary>Writes summary.json, puts every file in place, and returns the summary.</summary>
    public byte[] Commit(string kind, Action<Utf8JsonWriter> fields, string? version = null)
    {
        byte[] summary = Json.Object(json =>
        {
            json.WriteNumber("formatVersion", FormatVersion);
            json.WriteString("kind", kind);
            json.WriteString("version", version ?? Version);
            fields(json);
            json.Strings("files", digestsOfWritten.Keys);
            json.Named(DigestsField, digestsOfWritten.Where(file => file.Value is not null), json.WriteString);
        });
        Stage(Summary, stream => stream.Write(summary));

        var commit = new PendingCommit(Location);
        commit.Begin(Staging, target.ReplacedFiles());
        commit.Finish(target.IsInput);
        return summary;
    }

    public void Dispose()
    {
        Disk.Tidy(() => Disk.DeleteTree(Scratch));
        folderLock.Dispose();
    }

    private void Prepare(IEnumerable<string> expected)
    {
        Disk.Change(Location, () => Disk.DeleteTree(Scratch));
        new PendingCommit(Location).Finish(target.IsInput);
        target.FindEarlierFiles();
        RequireFree(expected.Append(Summary));
        Disk.Change(Location, () => Directory.CreateDirectory(Staging));
    }

    private void Stage(string name, Action<FileStream> write)
    {
        target.RequireFree(name);
        string path = Path.Combine(Staging, name);
        Disk.Change(target.At(name), () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var stream = new FileStream(
                path,
                FileMode.CreateNew,
                FileAccess.ReadWrite,
                FileShare.None,
                BufferLength
            );
            write(stream);
            Disk.Flush(stream);
        });
    }

    private void Record(string name, string? digest)
    {
        lock (digestsOfWritten)
        {
            digestsOfWritten.Add(name, digest);
        }
    }
}
