namespace MarkovGrove.IO;

/// <summary>
/// Short digests of inputs, by content and not by path or date, so that a copy on another machine is the same input.
/// </summary>
internal static class Fingerprints
{
    // Every shard fingerprints the whole folder, so beyond this many bytes it reads only an even sample of the files.
    private const long MostBytesRead = 256 << 20;

    /// <summary>A file's digest; empty if there is none or it cannot be read, which reading it will report.</summary>
    public static string OfFile(string? path)
    {
        try
        {
            using FileStream stream = File.OpenRead(PipeCopies.PathOf(path ?? ""));
            return stream.CanSeek ? Digest.Of(stream) : "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "";
        }
    }

    /// <summary>The digest of every file's name and size, and of the content of all or a sample of them.</summary>
    public static string OfFiles(string[] paths)
    {
        long[] sizes = Array.ConvertAll(paths, SizeOf);
        long stride = 1 + (sizes.Sum() / MostBytesRead);
        string[] lines = new string[paths.Length];
        for (int i = 0; i < paths.Length; i++)
        {
            string content = i % stride == 0 ? OfFile(paths[i]) : "";
            lines[i] = $"{Path.GetFileName(paths[i])}/{sizes[i]}/{content}";
        }

        return Digest.Of(string.Join('\n', lines));
    }

    public static long SizeOf(string path) =>
        new FileInfo(PipeCopies.PathOf(path)) is { Exists: true } file ? file.Length : 0;
}
