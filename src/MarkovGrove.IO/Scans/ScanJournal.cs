namespace MarkovGrove.IO;

/// <summary>The regions that a running scan has finished, appended as they come, so that it can resume.</summary>
/// <remarks>
/// The first line is the scan's identity. A last line that was cut short is dropped. The open file is also the lock on
/// the folder.
/// </remarks>
internal sealed class ScanJournal : IDisposable
{
    public const string FileName = "scan-progress.jsonl";

    private readonly FileStream stream;
    private readonly List<RegionRecord> done = [];

    private ScanJournal(FileStream stream) => this.stream = stream;

    public IReadOnlyList<RegionRecord> Done => done;

    /// <summary>Locks the folder and, unless told to restart, takes up what the same scan has done there.</summary>
    public static ScanJournal Open(string folder, ScanIdentity identity, bool restart)
    {
        var journal = new ScanJournal(Lock(Path.Combine(Directory.CreateDirectory(folder).FullName, FileName)));
        try
        {
            JsonLines earlier = journal.ReadEarlier();
            if (restart)
            {
                journal.Begin(identity, finished: []);
            }
            else if (earlier.Lines.Count > 0)
            {
                journal.Resume(identity, earlier);
            }
            else
            {
                journal.Begin(identity, FinishedIn(folder, identity));
            }

            return journal;
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    public static string CannotResume(string begunWith) =>
        $"The folder holds a scan that was begun with {begunWith}, so it cannot be resumed. "
        + $"Use another {Spelled.Folder}, or add {Spelling.Name("Restart")} to discard it.";

    public void Add(RegionRecord region)
    {
        stream.Write(region.ToLine());
        done.Add(region);
    }

    /// <summary>Empties the journal once the results are in place, so that closing it deletes it.</summary>
    public void Finish() => stream.SetLength(0);

    public void Dispose()
    {
        bool isEmpty = stream.Length == 0;
        string path = stream.Name;
        stream.Dispose();
        if (isEmpty)
        {
            File.Delete(path);
        }
    }

    private static FileStream Lock(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (IOException error)
        {
            throw new InputException(
                $"Another scan is writing to this folder. Wait for it, or give each its own {Spelled.Folder}.",
                error
            );
        }
    }

    private static void RequireSame(ScanIdentity earlier, ScanIdentity identity)
    {
        if (earlier.Difference(identity) is { } difference)
        {
            throw new InputException(CannotResume(difference));
        }

        if (earlier.Shard != identity.Shard)
        {
            throw new InputException(CannotResume($"another {Spelling.Name(nameof(ScanIdentity.Shard))}"));
        }
    }

    /// <summary>The regions of a finished scan in the folder, if there is one.</summary>
    private static IReadOnlyList<RegionRecord> FinishedIn(string folder, ScanIdentity identity)
    {
        if (!ScanStore.IsIn(folder))
        {
            return [];
        }

        // A scan in which everything failed, as after a mistyped column, holds nothing to keep.
        ScanRecord earlier = ScanStore.Read(folder);
        if (earlier.Failed == earlier.Regions.Count)
        {
            return [];
        }

        RequireSame(earlier.Identity, identity);
        return earlier.Regions;
    }

    private JsonLines ReadEarlier()
    {
        JsonLines earlier = JsonLines.Read(stream);
        bool isOurs = stream.Length == 0 || (earlier.Lines.Count > 0 && ScanIdentity.IsIn(earlier.Lines[0]));
        InputException.Require(
            isOurs,
            $"The folder holds a {FileName} that mgrove did not write. Choose another with {Spelled.Folder}."
        );
        return earlier;
    }

    private void Resume(ScanIdentity identity, JsonLines earlier)
    {
        RequireSame(ScanIdentity.From(earlier.Lines[0]), identity);
        CutAt(earlier.WholeBytes);
        done.AddRange(earlier.Lines.Skip(1).Select(RegionRecord.From));
    }

    private void Begin(ScanIdentity identity, IReadOnlyList<RegionRecord> finished)
    {
        CutAt(length: 0);
        stream.Write([.. Json.Line(identity.Write), .. finished.SelectMany(region => region.ToLine())]);
        done.AddRange(finished);
    }

    private void CutAt(long length)
    {
        stream.SetLength(length);
        stream.Seek(0, SeekOrigin.End);
    }
}
