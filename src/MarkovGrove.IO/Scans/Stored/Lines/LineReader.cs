using Microsoft.Win32.SafeHandles;

namespace MarkovGrove.IO;

/// <summary>Reads the lines of regions in any order, from any number of files.</summary>
internal sealed class LineReader : IDisposable
{
    // A merge can have more shards than a process may have open files.
    private const int MostOpenFiles = 100;

    private const string Remedy = "Restore it, or run the analysis again.";

    private readonly Dictionary<string, SafeFileHandle> files = [];
    private byte[] buffer = [];

    public RegionRecord Record(RegionLine line) =>
        Json.ReadingFile(line.Path, Remedy, () => RegionRecord.From(Json.Parse(Read(line).Span)));

    /// <summary>A region as a whole line of JSON. The bytes last until the next one is read.</summary>
    public ReadOnlyMemory<byte> Bytes(RegionLine line) => InputFile.Reading(line.Path, () => Read(line));

    public void Dispose()
    {
        foreach (SafeFileHandle file in files.Values)
        {
            file.Dispose();
        }
    }

    private ReadOnlyMemory<byte> Read(RegionLine line)
    {
        int length = line.Length + JsonLines.Closing.Length;
        if (buffer.Length < length)
        {
            buffer = new byte[length];
        }

        Span<byte> fields = buffer.AsSpan(0, line.Length);
        InputException.Require(
            TryFill(fields, Open(line.Path), line.Offset) && line.Matches(fields),
            "The file changed while it was read. Run the command again once nothing else writes to it."
        );
        JsonLines.Closing.CopyTo(buffer.AsSpan(line.Length));
        return buffer.AsMemory(0, length);
    }

    private static bool TryFill(Span<byte> bytes, SafeFileHandle file, long offset)
    {
        int filled = 0;
        while (filled < bytes.Length && RandomAccess.Read(file, bytes[filled..], offset + filled) is > 0 and int added)
        {
            filled += added;
        }

        return filled == bytes.Length;
    }

    private SafeFileHandle Open(string path)
    {
        if (files.TryGetValue(path, out SafeFileHandle? open))
        {
            return open;
        }

        if (files.Count == MostOpenFiles && files.Remove(files.Keys.First(), out SafeFileHandle? other))
        {
            other.Dispose();
        }

        files[path] = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return files[path];
    }
}
