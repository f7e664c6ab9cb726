using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The regions that a running scan has finished, appended as they come, so that a killed scan can resume.</summary>
/// <remarks>The first line is the scan's identity. A last line that was cut short is dropped. The open file is also the lock on the folder.</remarks>
internal sealed class ScanJournal : IDisposable
{
    public const string FileName = "scan-progress.jsonl";

    private readonly string folder,
        path;
    private readonly FileStream stream;

    public ScanJournal(string folder, ScanIdentity identity, bool restart)
    {
        (this.folder, path) = (folder, Path.Combine(Directory.CreateDirectory(folder).FullName, FileName));
        stream = Lock();
        try
        {
            List<JsonElement> lines = ReadLines(stream, out long whole);
            InputException.Require(
                stream.Length == 0 || (lines.Count > 0 && lines[0].Optional("optionsDigest") is not null),
                $"The folder holds a {FileName} that mgrove did not write. Choose another with --out."
            );
            bool resumes = lines.Count > 0 && !restart;
            if (resumes)
                RequireSame(ScanIdentity.From(lines[0]), identity);
            else if (!restart && ScanStore.IsIn(folder))
                Done.AddRange(Finished(identity));
            stream.SetLength(resumes ? whole : 0);
            stream.Seek(0, SeekOrigin.End);
            if (resumes)
                Done.AddRange(lines.Skip(1).Select(RegionRecord.From));
            else
                stream.Write([.. Json.Line(identity.Write), .. Done.SelectMany(region => region.ToLine())]);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public List<RegionRecord> Done { get; } = [];

    /// <summary>The lines up to the first that is not whole, and the bytes that they take.</summary>
    public static List<JsonElement> ReadLines(Stream stream, out long whole)
    {
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var lines = new List<JsonElement>();
        int at = 0;
        try
        {
            for (int end; (end = Array.IndexOf(bytes, (byte)'\n', at)) >= 0; at = end + 1)
                lines.Add(Json.Parse(bytes.AsSpan(at..end)));
        }
        catch (JsonException)
        {
            // A power cut can leave a hole. What follows it is done again.
        }

        whole = at;
        return lines;
    }

    public static InputException Changed(string how) =>
        new(
            $"The folder holds a scan that was begun with {how}, so it cannot be resumed. Use another --out, or add --restart to discard it."
        );

    public void Add(RegionRecord region)
    {
        stream.Write(region.ToLine());
        Done.Add(region);
    }

    /// <summary>Marks the journal as spent, once the results are in place.</summary>
    public void Finish() => stream.SetLength(0);

    public void Dispose()
    {
        bool empty = stream.Length == 0;
        stream.Dispose();
        if (empty)
            File.Delete(path);
    }

    private static void RequireSame(ScanIdentity earlier, ScanIdentity identity)
    {
        if ((earlier.Difference(identity) ?? (earlier.Shard != identity.Shard ? "another --shard" : null)) is { } how)
            throw Changed(how);
    }

    private IReadOnlyList<RegionRecord> Finished(ScanIdentity identity)
    {
        ScanRecord earlier = ScanStore.Read(folder);

        // A scan in which everything failed, as after a mistyped column, holds nothing to keep.
        if (earlier.Failed == earlier.Regions.Count)
            return [];
        RequireSame(earlier.Identity, identity);
        return earlier.Regions;
    }

    private FileStream Lock()
    {
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0);
        }
        catch (IOException error)
        {
            throw new InputException(
                "Another scan is writing to this folder. Wait for it, or give each its own --out.",
                error
            );
        }
    }
}
