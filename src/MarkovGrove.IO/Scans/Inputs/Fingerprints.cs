using System.IO.Hashing;

namespace MarkovGrove.IO;

/// <summary>
/// Short digests of inputs, by content and not by path or date, so that a copy on another machine is the same input.
/// </summary>
internal static class Fingerprints
{
    // Every shard fingerprints the whole folder, so beyond this many bytes it reads only an even sample of the files.
    private const long MostBytesRead = 256 << 20;

    // A genome's files may hold terabytes. The tracks share this many bytes, and the variants have as many.
    private const long MostBytesSampled = 64 << 20;
    private const int FewestBytesSampled = 64 << 10;
    private const int Samples = 16;

    /// <summary>A file's digest; empty if there is none or it cannot be read, which reading it will report.</summary>
    public static string OfFile(string? path) => IfReadable(path, Digest.Of);

    /// <summary>
    /// The digest of files that may all be huge: of each one's length, and its content or even samples of it. The first
    /// and the last bytes are among those, and so are a bigWig's totals and a gzip file's checksum.
    /// </summary>
    public static string OfLargeFiles(string[] paths)
    {
        long share = Math.Max(FewestBytesSampled, MostBytesSampled / paths.Length);
        string OfOne(FileStream stream) => stream.Length <= share ? Digest.Of(stream) : Sampled(stream, share);
        return Digest.Of(string.Join(' ', paths.Select(path => IfReadable(path, OfOne))));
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

    private static string IfReadable(string? path, Func<FileStream, string> digest)
    {
        try
        {
            using FileStream stream = File.OpenRead(PipeCopies.PathOf(path ?? ""));
            return stream.CanSeek ? digest(stream) : "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "";
        }
    }

    private static string Sampled(FileStream stream, long bytes)
    {
        var hash = new XxHash128();
        byte[] sample = new byte[bytes / Samples];
        for (int i = 0; i < Samples; i++)
        {
            stream.Position = (stream.Length - sample.Length) * i / (Samples - 1);
            stream.ReadExactly(sample);
            hash.Append(sample);
        }

        return $"{stream.Length}/{hash.GetCurrentHashAsUInt128()}";
    }
}
