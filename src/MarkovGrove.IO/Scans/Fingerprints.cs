using System.IO.Hashing;
using System.Text;

namespace MarkovGrove.IO;

/// <summary>Short digests of inputs, by content and not by path or date, so that a copy on another machine is the same input.</summary>
internal static class Fingerprints
{
    // Every shard fingerprints the whole folder, so beyond this many bytes it reads only an even sample of the files.
    private const long MostBytesRead = 256 << 20;

    public static string OfText(string text) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)));

    /// <summary>The digest of a file; empty if there is none or it cannot be read, which reading it will then report.</summary>
    public static string OfFile(string? path)
    {
        try
        {
            var hash = new XxHash128();
            using (FileStream stream = File.OpenRead(path ?? ""))
                hash.Append(stream);
            return Convert.ToHexStringLower(hash.GetCurrentHash());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "";
        }
    }

    /// <summary>The digest of every file's name and size, and of the content of all or a sample of them.</summary>
    public static string OfFiles(IEnumerable<string> paths)
    {
        (string Path, long Size)[] files =
        [
            .. paths.Select(path => (path, new FileInfo(path) is { Exists: true } file ? file.Length : 0)),
        ];
        long stride = 1 + (files.Sum(file => file.Size) / MostBytesRead);
        return OfText(
            string.Join(
                '\n',
                files.Select(
                    (file, i) =>
                        $"{Path.GetFileName(file.Path)}/{file.Size}/{(i % stride == 0 ? OfFile(file.Path) : "")}"
                )
            )
        );
    }
}
