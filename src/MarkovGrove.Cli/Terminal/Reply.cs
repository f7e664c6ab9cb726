using System.Text.Json;

namespace MarkovGrove.Cli;

/// <summary>What a run has to tell the client that called it, in place of a person at a terminal.</summary>
/// <param name="callFolder">The client's private folder.</param>
internal sealed class Reply(string callFolder)
{
    public const int Protocol = 1;

    private readonly SortedDictionary<string, FrameColumn[]> tables = new(StringComparer.Ordinal);

    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    public byte[]? Summary { get; set; }

    /// <summary>The folder that holds the results.</summary>
    public string? Folder { get; set; }

    /// <summary>Where results go that the user has chosen no folder for.</summary>
    public string OwnFolder => Path.Combine(callFolder, "results");

    /// <summary>Safe to call from several threads.</summary>
    public void AddTable(TableCopy table) => AddTable(table.Name, table.ToColumns());

    public void AddTable(string name, FrameColumn[] columns)
    {
        lock (tables)
        {
            tables[name] = columns;
        }
    }

    /// <summary>Writes the tables of a run that has succeeded, with those that its summary holds.</summary>
    public void WriteTables()
    {
        foreach (TableCopy table in Summary is null ? [] : SummaryTables.Of(Json.Parse(Summary)))
        {
            AddTable(table);
        }

        string folder = Path.Combine(callFolder, "tables");
        Disk.Writing("The temporary folder", "choose another with TMPDIR", () =>
        {
            Directory.CreateDirectory(folder);
            foreach ((string name, FrameColumn[] columns) in tables)
            {
                using FileStream file = File.Create(Path.Combine(folder, $"{name}.frame"));
                FrameFile.Write(file, columns);
            }
        });
    }

    /// <summary>Writes reply.json. After an error it has no results, since they may be half made.</summary>
    public void Write(string status, string? error, string text)
    {
        bool isDone = error is null;
        byte[] reply = Json.Line(json =>
        {
            json.WriteNumber("protocol", Protocol);
            json.WriteString("version", OutputFolder.Version);
            json.WriteString("status", status);
            json.WriteString("error", error);
            json.Strings("warnings", Warnings.Select(Words.Printable));
            json.Strings("notes", Notes.Select(Words.Printable));
            json.WriteString("text", text);
            WriteSummary(json, isDone ? Summary : null);
            json.WriteString("folder", isDone ? Folder : null);
            json.Strings("tables", isDone ? tables.Keys : []);
        });
        File.WriteAllBytes(Path.Combine(callFolder, "reply.json"), reply);
    }

    private static void WriteSummary(Utf8JsonWriter json, byte[]? summary)
    {
        json.WritePropertyName("summary");
        json.WriteRawValue(summary is null ? "null"u8 : summary, skipInputValidation: true);
    }
}
