namespace MarkovGrove.IO;

/// <summary>The regions that a running scan has finished, appended as they come, so that it can resume.</summary>
/// <remarks>
/// The first line is the scan's identity. Every line has a check, and from the first that is cut short or damaged the
/// work is done again.
/// </remarks>
internal sealed class ScanJournal : IDisposable
{
    public const string FileName = "scan-progress.jsonl";

    private readonly string path;
    private readonly FileStream stream;
    private readonly List<RegionRecord> done = [];

    private ScanJournal(string path)
    {
        this.path = path;
        stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
    }

    public IReadOnlyList<RegionRecord> Done => done;

    /// <summary>Unless told to restart, takes up what the same scan has done in the folder.</summary>
    public static ScanJournal Open(OutputFolder folder, ScanIdentity identity, bool restart)
    {
        string path = Path.Combine(folder.Location, FileName);
        ScanJournal? journal = null;
        try
        {
            Disk.Change(path, () => journal = new ScanJournal(path));
            InputFile.Reading(folder.Location, () => journal!.TakeUp(folder.Location, identity, restart));
            return journal!;
        }
        catch
        {
            journal?.Dispose();
            throw;
        }
    }

    public static string CannotResume(string begunWith) =>
        $"The folder holds a scan that was begun with {begunWith}, so it cannot be resumed. "
        + $"Use another {Spelled.Folder}, or add {Spelling.Name("Restart")} to discard it.";

    public void Add(RegionRecord region)
    {
        Append([region.ToLine()]);
        done.Add(region);
    }

    /// <summary>Empties the journal once it is of no more use, so that closing it deletes it.</summary>
    public void Finish() => CutAt(length: 0);

    public void Dispose()
    {
        bool isEmpty = stream.Length == 0;
        stream.Dispose();
        if (isEmpty)
        {
            Disk.Tidy(() => File.Delete(path));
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

        ScanRecord earlier = ScanStore.Read(folder);
        if (!IsWorthKeeping(earlier.Regions))
        {
            return [];
        }

        RequireSame(earlier.Identity, identity);
        return earlier.Regions;
    }

    // A scan in which nothing succeeded, as after a mistyped column, must not stand in the way of the corrected one.
    private static bool IsWorthKeeping(IEnumerable<RegionRecord> regions) => regions.Any(region => region.Succeeded);

    private void TakeUp(string folder, ScanIdentity identity, bool restart)
    {
        RequireOurs();
        if (restart)
        {
            Begin(identity, finished: []);
            return;
        }

        JsonLine[] lines = [.. JsonLines.Read(stream).TakeWhile(line => CheckedLine.IsIntact(line.Json))];
        RegionRecord[] regions = [.. lines.Skip(1).Select(line => RegionRecord.From(line.Json))];
        if (IsWorthKeeping(regions))
        {
            RequireSame(ScanIdentity.From(lines[0].Json), identity);
            CutAt(lines[^1].End);
            done.AddRange(regions);
        }
        else
        {
            bool wasBegun = lines.Length > 0 && ScanIdentity.From(lines[0].Json) == identity;
            Begin(identity, finished: wasBegun ? [] : FinishedIn(folder, identity));
        }
    }

    /// <summary>Knows a journal by its first bytes, since a full disk can cut even its first line short.</summary>
    private void RequireOurs()
    {
        byte[] head = new byte[Math.Min(stream.Length, ScanIdentity.LineStart.Length)];
        stream.ReadExactly(head);
        stream.Position = 0;
        InputException.Require(
            ScanIdentity.LineStart.StartsWith(head),
            $"The folder holds a {FileName} that mgrove did not write. Choose another with {Spelled.Folder}."
        );
    }

    private void Begin(ScanIdentity identity, IReadOnlyList<RegionRecord> finished)
    {
        CutAt(length: 0);
        Append([Json.Line(identity.Write), .. finished.Select(region => region.ToLine())]);
        done.AddRange(finished);
    }

    private void Append(IEnumerable<byte[]> lines)
    {
        byte[] bytes = [.. lines.SelectMany(CheckedLine.From)];
        Disk.Change(path, () => stream.Write(bytes));
    }

    private void CutAt(long length)
    {
        Disk.Change(path, () => stream.SetLength(length));
        stream.Seek(0, SeekOrigin.End);
    }
}
