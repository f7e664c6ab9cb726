using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Recognises what lies beside the data in a folder. Whatever it does not know is taken for data.</summary>
internal static class OtherFiles
{
    private const string Summary = "summary.json";
    private const string WorkingPrefix = ".mgrove-";

    private static readonly string[] Names = ["readme", "read_me", "license", "licence", "makefile"];

    private static readonly HashSet<string> Endings = new HashSet<string>(
        [
            .. ".md .rst .pdf .doc .docx .odt .rtf .ppt .pptx .html .htm .tex .log".Split(' '),
            .. ".png .jpg .jpeg .gif .bmp .tif .tiff .svg .eps .fig .heic .avi .mov .mp4".Split(' '),
            .. ".py .ipynb .r .rmd .qmd .rproj .m .sh .bat .ps1 .json .yaml .yml .toml .ini .lnk .db".Split(' '),
        ],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Whether a system or an editor made it: a hidden file, an Office lock or a backup.</summary>
    public static bool IsHidden(string name) => name is ['.', ..] or ['~', '$', ..] or [.., '~'] or "__MACOSX";

    /// <summary>Whether it is a README or the like, whatever its ending.</summary>
    public static bool IsDocument(FolderFile file) =>
        Names.Contains(Path.GetFileName(file.Source), StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether its ending is that of a document, a picture, a script or settings.</summary>
    public static bool HasDocumentEnding(FolderFile file) => Endings.Contains(file.Ending);

    /// <summary>Whether it is the lock or the unfinished work of a run that writes here.</summary>
    public static bool IsWorkingFile(string name) => name.StartsWith(WorkingPrefix, StringComparison.Ordinal);

    /// <summary>Whether a run has written, or is writing, its results in a folder.</summary>
    public static bool HoldsResults(string folder)
    {
        var readable = new EnumerationOptions { AttributesToSkip = FileAttributes.None };
        return Directory.EnumerateFileSystemEntries(folder, WorkingPrefix + "*", readable).Any()
            || ResultsIn(folder).Count > 0;
    }

    /// <summary>The names of the files and sub-folders that an earlier run wrote, as its summary lists them.</summary>
    public static HashSet<string> ResultsIn(string folder)
    {
        string path = Path.Combine(folder, Summary);
        if (!File.Exists(path))
        {
            return [];
        }

        try
        {
            using JsonDocument summary = JsonDocument.Parse(File.ReadAllBytes(path));
            JsonElement root = summary.RootElement;
            if (!root.TryGetProperty("formatVersion", out _) || !root.TryGetProperty("files", out JsonElement files))
            {
                return [];
            }

            return [Summary, .. files.EnumerateArray().Select(name => name.ToString().Split('/')[0])];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return [];
        }
    }
}
