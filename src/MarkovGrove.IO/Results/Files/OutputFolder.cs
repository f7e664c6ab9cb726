using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes a folder of results so that a failed run changes nothing.</summary>
/// <remarks>
/// Files are written to a hidden folder and renamed into place at the end. summary.json lists them, which is how the
/// next run knows its own.
/// </remarks>
internal sealed class OutputFolder : IDisposable
{
    public const string Summary = OutputTarget.Summary;
    public const int FormatVersion = 2;

    private const int BufferLength = 1 << 16;

    private readonly OutputTarget target;
    private readonly string staging;
    private readonly SortedSet<string> written = new(StringComparer.Ordinal);

    private OutputFolder(OutputTarget target)
    {
        this.target = target;
        staging = target.CreateStaging();
    }

    public static string Version => typeof(OutputFolder).Assembly.GetName().Version!.ToString(fieldCount: 3);

    /// <inheritdoc cref="OutputTarget.Inspect"/>
    public static OutputFolder Open(string path, IEnumerable<string> expected, IEnumerable<string?> inputFiles) =>
        new OutputFolder(OutputTarget.Inspect(path, expected, inputFiles));

    /// <summary>
    /// Writes a file, given its name within the folder with / between parts. Safe to call from several threads.
    /// </summary>
    public void Add(string name, Action<Stream> write)
    {
        target.RequireFree(name);
        string path = Path.Combine(staging, name);
        target.Writing(() =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferLength);
            write(stream);
        });
        lock (written)
        {
            written.Add(name);
        }
    }

    public void AddTable(string name, string header, Action<CsvWriter> rows)
    {
        Add(name, stream =>
        {
            using var csv = new CsvWriter(stream, header);
            rows(csv);
        });
    }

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
        target.Writing(() => target.TakeFrom(staging, names));
        return summary;
    }

    public void Dispose()
    {
        if (Directory.Exists(staging))
        {
            Directory.Delete(staging, recursive: true);
        }
    }
}
