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
    private readonly List<RegionLine> done = [];

    private ScanJournal(string path)
    {
        this.path = path;
        stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
    }

    /// <summary>Where the finished regions are in the journal, in the order in which they came.</summary>
    public IReadOnlyList<RegionLine> Done => done;

    /// <summary>Whether anything was tested in any of them.</summary>
    public bool HasSuccess { get; private set; }

    /// <summary>Unless told to restart, takes up what the same scan has done in the folder.</summary>
    public static ScanJournal Open(OutputFolder folder, ScanIdentity identity, bool restart, Work work)
    {
        string path = Path.Combine(folder.Location, FileName);
        ScanJournal? journal = null;
        try
        {
            Disk.Change(path, () => journal = new ScanJournal(path));
            string remedy = $"Add {Spelling.Name("Restart")} to discard the scan.";
            return Json.ReadingFile(folder.Location, remedy, () =>
            {
                journal!.TakeUp(folder.Location, identity, restart, work);
                return journal;
            });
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
        byte[] line = region.ToLine();
        Disk.Change(path, () => Append(line));
        HasSuccess |= region.Succeeded;
    }

    /// <summary>Reads the finished regions back, one at a time.</summary>
    public IEnumerable<RegionRecord> Read()
    {
        using var reader = new LineReader();
        foreach (RegionLine line in done)
        {
            yield return reader.Record(line);
        }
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

    /// <summary>The finished scan in the folder, if there is one.</summary>
    private static ScanRecord? FinishedIn(string folder, ScanIdentity identity, Work work)
    {
        ScanRecord? earlier = ScanStore.IsIn(folder) ? ScanStore.Read(StoredFolder.Open(folder), work) : null;
        if (earlier is not { Survey.Tested: > 0 })
        {
            return null;
        }

        RequireSame(earlier.Identity, identity);
        return earlier;
    }

    /// <remarks>
    /// A scan in which nothing succeeded, as after a mistyped column, must not stand in the way of the corrected one.
    /// </remarks>
    private void TakeUp(string folder, ScanIdentity identity, bool restart, Work work)
    {
        RequireOurs();
        if (restart)
        {
            Begin(identity, finished: null);
            return;
        }

        (ScanIdentity? earlier, long intactLength) = FindIntactLines();
        HasSuccess = Read().Any(region => region.Succeeded);
        if (HasSuccess)
        {
            RequireSame(earlier!, identity);
            CutAt(intactLength);
        }
        else
        {
            bool wasBegun = earlier == identity;
            Begin(identity, finished: wasBegun ? null : FinishedIn(folder, identity, work));
        }
    }

    /// <summary>Notes the regions up to the first damaged line. A power cut can leave a hole anywhere.</summary>
    private (ScanIdentity? Identity, long IntactLength) FindIntactLines()
    {
        ScanIdentity? identity = null;
        long intactLength = 0;
        foreach (JsonLine line in JsonLines.Read(stream))
        {
            ReadOnlySpan<byte> fields = CheckedLine.FieldsOf(line.Bytes.Span);
            if (fields.IsEmpty)
            {
                break;
            }

            if (identity is null)
            {
                identity = ScanIdentity.From(Json.Parse(line.Bytes.Span));
            }
            else
            {
                done.Add(RegionLine.Of(fields, path, line.Offset));
            }

            intactLength = line.End;
        }

        return (identity, intactLength);
    }

    /// <summary>Knows a journal by its first bytes, since a full disk can cut even its first line short.</summary>
    private void RequireOurs()
    {
        byte[] head = new byte[Math.Min(stream.Length, ScanIdentity.LineStart.Length)];
        stream.ReadExactly(head);
        InputException.Require(
            ScanIdentity.LineStart.StartsWith(head),
            $"The folder holds a {FileName} that mgrove did not write. Choose another with {Spelled.Folder}."
        );
    }

    private void Begin(ScanIdentity identity, ScanRecord? finished)
    {
        CutAt(length: 0);
        done.Clear();
        Disk.Change(path, () =>
        {
            stream.Write(CheckedLine.From(JsonLines.FieldsOf(Json.Line(identity.Write))));
            foreach (ReadOnlyMemory<byte> line in finished?.Regions.ReadBytes() ?? [])
            {
                Append(line.Span);
            }
        });
        HasSuccess = finished is not null;
    }

    private void Append(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> fields = JsonLines.FieldsOf(line);
        long offset = stream.Position;
        stream.Write(CheckedLine.From(fields));
        done.Add(RegionLine.Of(fields, path, offset));
    }

    private void CutAt(long length)
    {
        Disk.Change(path, () => stream.SetLength(length));
        stream.Seek(0, SeekOrigin.End);
    }
}
